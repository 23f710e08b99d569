"""The [cutoffs] section: what counts as net reservoir."""

from wellsat.settings.base import Fraction, Positive, Section


class CutoffSettings(Section):
    porosity: Fraction = 0.06
    shale: Fraction = 0.5
    permeability: Positive | None = None
