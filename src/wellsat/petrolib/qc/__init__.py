"""Quality control of one well's logs: small checks, and `check_logs`, which applies them all."""

from wellsat.petrolib.qc.checks import estimate_bit_size, flat_lines, out_of_range, spikes
from wellsat.petrolib.qc.review import Flag, Limits, check_logs

__all__ = [
    "Flag",
    "Limits",
    "check_logs",
    "estimate_bit_size",
    "flat_lines",
    "out_of_range",
    "spikes",
]
