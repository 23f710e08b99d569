"""The [qc] section."""

from wellsat.settings.base import Length, Positive, Section


class QcSettings(Section):
    despike: bool = True
    flat_length: Length = 10.0
    fill_gaps: Length = 0.0
    bit_size: Positive | None = None
    washout: Positive = 2.0
    density_correction: Positive = 0.15
