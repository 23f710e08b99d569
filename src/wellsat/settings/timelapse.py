"""The [timelapse] section."""

from typing import Annotated

from pydantic import Field

from wellsat.petrolib.timelapse import Criteria
from wellsat.settings.base import Length, Section


class TimelapseSettings(Section):
    fewest_wells: Annotated[int, Field(ge=4)] = Criteria.fewest_wells
    least_rise: Annotated[Length, Field(gt=0)] = Criteria.least_rise
    tolerance: Annotated[Length, Field(gt=0)] = Criteria.tolerance
    significance: Annotated[float, Field(ge=0.001, le=0.05)] = Criteria.significance
