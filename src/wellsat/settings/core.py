"""The [core] section."""

from typing import Annotated

from pydantic import Field

from wellsat.settings.base import Length, Section


class CoreSettings(Section):
    shift: Length = 0.0
    apply_shift: bool = False
    max_shift: Annotated[Length, Field(gt=0, le=100)] = 3.0
    tolerance: Annotated[float, Field(gt=0, lt=1)] = 0.05
