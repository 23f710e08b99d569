"""The one place that decides a well's vertical depth, from its survey, its curves and its elevations."""

from wellsat.petrolib.vertical_depth.datum import choose_elevation, is_elevation
from wellsat.petrolib.vertical_depth.decision import VerticalDepth, vertical_depth

__all__ = ["VerticalDepth", "choose_elevation", "is_elevation", "vertical_depth"]
