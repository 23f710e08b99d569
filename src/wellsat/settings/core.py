"""The [core] section."""

from typing import Annotated

from pydantic import Field

from wellsat.settings.base import Length, Section


class CoreSettings(Section):
    """How core is laid against the logs."""

    shift: Length = 0.0
    """Added to the core's depths; usually a `core.shift` column of the wells table."""
    apply_shift: bool = False
    """Also apply the shift that the run proposes."""
    max_shift: Annotated[Length, Field(gt=0, le=100)] = 3.0
    """How far from `shift` to search."""
    tolerance: Annotated[float, Field(gt=0, lt=1)] = 0.05
    """The difference between log and core porosity that is warned of. The only key here that a zone can
    change.
    """
