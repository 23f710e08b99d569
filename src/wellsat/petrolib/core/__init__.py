"""Core plugs against the logs: matching, depth shift and agreement."""

from wellsat.petrolib.core.agreement import check_porosity, porosity_bias
from wellsat.petrolib.core.matching import log_at
from wellsat.petrolib.core.shift import DepthShift, propose_shift

__all__ = ["DepthShift", "check_porosity", "log_at", "porosity_bias", "propose_shift"]
