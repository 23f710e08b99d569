"""Finds the record that a user names."""

from difflib import get_close_matches

from wellsat.petrolib.errors import WellsatError
from wellsat.petrolib.io.names import NameMatcher
from wellsat.petrolib.report.results import DatedWell, ResultFiles


class NotInResults(WellsatError):
    exit_status = 2


def find_record(files: ResultFiles, name: str, logged: str | None = None) -> DatedWell:
    """The well's latest record, or the one whose date starts with `logged`."""
    wells = list(files.run["wells"])
    well = name if name in wells else NameMatcher(wells).match(name)
    if well is None:
        nearest = get_close_matches(name, wells, n=8, cutoff=0)
        raise NotInResults(f"The results have no well {name}. The nearest names are {', '.join(nearest)}.")
    records = sorted(record for record in files.records if record.well == well)
    if well in files.failed_wells and not (records and logged):
        others = " Name a log that did come through with --logged." if records else ""
        raise WellsatError(f"{well} failed in this run. {files.failed_wells[well]}{others}")
    if logged is None:
        return records[-1]
    dated = [record for record in records if record.logged == logged]
    dated = dated or [record for record in records if record.logged.startswith(logged)]
    if len(dated) != 1:
        dates = ", ".join(record.logged or "(no date)" for record in records)
        raise NotInResults(
            f"{well} has {'several logs' if dated else 'no log'} of {logged}. Its dates: {dates}."
        )
    return dated[0]
