"""The [timelapse] section."""

from typing import Annotated

from pydantic import Field

from wellsat.petrolib.timelapse import Criteria
from wellsat.petrolib.timelapse.sweep import LEAST_CHANGE
from wellsat.settings.base import Length, Section


class TimelapseSettings(Section):
    """What counts as a movement of the contact."""

    fewest_wells: Annotated[int, Field(ge=4)] = Criteria.fewest_wells
    """Dated wells that must see the contact."""
    least_rise: Annotated[Length, Field(gt=0)] = Criteria.least_rise
    """A smaller rise is not reported."""
    tolerance: Annotated[Length, Field(gt=0)] = Criteria.tolerance
    """Wells that disagree by more contradict each other. Picks may scatter by half of it."""
    significance: Annotated[float, Field(ge=0.001, le=0.05)] = Criteria.significance
    """The p-value that a rise must beat."""
    shared_error: Annotated[Length, Field(ge=0)] | None = None
    """Standard deviation of the error that all picks share. Unset: from the transition zone's thickness."""
    least_sw_change: Annotated[float, Field(gt=0, lt=1)] = LEAST_CHANGE
    """The smallest rise in Sw that counts as sweep, however quiet the logs are."""
