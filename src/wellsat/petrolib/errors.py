"""Faults that the user can mend. Anything else that is raised is a bug in wellsat."""

from os import PathLike


class WellsatError(Exception):
    """A fault whose message is written for the user."""

    exit_status = 1


class InputError(WellsatError):
    """A file that cannot be used: which, why, and what to do about it."""

    def __init__(self, file: str | PathLike[str], cause: str, remedy: str) -> None:
        super().__init__(str(file), cause, remedy)
        self.file = str(file)
        self.cause = cause
        self.remedy = remedy

    def __str__(self) -> str:
        return f"{self.file}: {self.cause.rstrip('.')}. {self.remedy}"


class SettingsError(InputError):
    """A field file, or a setting in the wells table, that is wrong."""

    exit_status = 2


class FitError(WellsatError):
    """Too few or degenerate data for a fit."""
