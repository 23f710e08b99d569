"""The one rule for which logging run of a well a dated row, such as a test or a pressure, belongs to."""

from collections.abc import Sequence

from wellsat.engine.inputs import TablePart
from wellsat.engine.store import digest


def run_of(date: str, logging_dates: Sequence[str]) -> str:
    """The latest logging run that is not after the date; for an undated row, or one before all, the first.

    ISO dates are compared as far as the rougher one goes.

    >>> [run_of(date, ["2015-06", "2011"]) for date in ("2015", "2015-05-31", "2009", "")]
    ['2015-06', '2011', '2011', '2011']
    """
    ordered = sorted(logging_dates)
    earlier = [logged for logged in ordered if date and logged[: len(date)] <= date[: len(logged)]]
    return earlier[-1] if earlier else ordered[0]


def own_rows(parts: Sequence[TablePart], logged: str, logging_dates: Sequence[str]) -> list[TablePart]:
    """A well's table parts, those of dated tables cut down to the rows of one logging run."""
    own = []
    for part in parts:
        if not part.date_column:
            own.append(part)
        elif dates := tuple(date for date in part.dates if run_of(date, logging_dates) == logged):
            own.append(part._replace(dates=dates, digest=digest(part.digest, dates)))
    return own
