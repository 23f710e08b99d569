"""Reading wellsat's own CSV results back, so that a well named 007 or NA keeps its name."""

from pathlib import Path

import pandas as pd

from wellsat.petrolib.errors import InputError

# Columns of users' words and dates, which may look like numbers.
_TEXT = ("well", "logged", "before", "after", "zone", "region", "test", "plug", "rock_class", "file", "curve")
_NOTES = ("note", "flags", "message", "action", "source", "odt_kind", "wut_kind", "odt_source", "wut_source")


def read_result_table(path: Path) -> pd.DataFrame:
    return with_plain_text(read_csv_as_written(path))


def read_csv_as_written(path: Path) -> pd.DataFrame:
    """Only an empty cell is missing."""
    try:
        return pd.read_csv(
            path, dtype=dict.fromkeys(_TEXT + _NOTES, "str"), keep_default_na=False, na_values=[""]
        )
    except pd.errors.EmptyDataError:
        return pd.DataFrame()
    except (pd.errors.ParserError, UnicodeDecodeError) as error:
        raise InputError(path, "is damaged", "Write the results again with `wellsat run`.") from error


def with_plain_text(frame: pd.DataFrame) -> pd.DataFrame:
    """The table with "" wherever text is missing."""
    text = [name for name in frame if name in _TEXT + _NOTES or frame[name].dtype == "str"]
    return frame.assign(**{name: frame[name].astype("str").fillna("") for name in text})
