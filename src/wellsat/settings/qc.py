"""The [qc] section."""

from wellsat.petrolib.qc import Limits
from wellsat.settings.base import Length, Positive, Section


class QcSettings(Section):
    despike: bool = Limits.despike
    flat_length: Length = Limits.flat_length
    fill_gaps: Length = Limits.fill_gaps
    bit_size: Positive | None = Limits.bit_size
    washout: Positive = Limits.washout
    density_correction: Positive = Limits.density_correction

    def limits(self) -> Limits:
        return Limits(**dict(self))
