"""The [qc] section."""

from wellsat.petrolib.qc import Limits
from wellsat.settings.base import Length, Positive, Section


class QcSettings(Section):
    """The limits of the checks on the logs."""

    despike: bool = Limits.despike
    """Replace spikes from their neighbours."""
    flat_length: Length = Limits.flat_length
    """The shortest flat line."""
    fill_gaps: Length = Limits.fill_gaps
    """Interpolate across gaps up to this long."""
    bit_size: Positive | None = Limits.bit_size
    """In inches. Unset, the log's own, else an estimate from the caliper."""
    washout: Positive = Limits.washout
    """Inches over gauge from which the hole is bad."""
    density_correction: Positive = Limits.density_correction
    """The DRHO, in g/cm3 and of either sign, from which the hole is bad."""
    find_casing: bool = True
    """Leave uninterpreted what the logs, or the casing table, show to have been logged inside casing."""

    def limits(self) -> Limits:
        return Limits(**{key: value for key, value in self if key != "find_casing"})
