"""One row of qc.csv: what is wrong, where, how serious it is, and what was done about it."""

from dataclasses import dataclass
from typing import Literal

Severity = Literal["info", "warning", "error"]


@dataclass(frozen=True)
class Finding:
    """Depths go in `top_md` and `base_md`, in metres, so that results can give them in the field's unit."""

    severity: Severity
    message: str
    action: str
    curve: str = ""
    file: str = ""
    well: str = ""
    top_md: float | None = None
    base_md: float | None = None
