"""The [cutoffs] section: what counts as net reservoir."""

from wellsat.petrolib.cutoffs import Cutoffs
from wellsat.settings.base import Fraction, Positive, Section


class CutoffSettings(Section):
    porosity: Fraction = 0.06
    shale: Fraction = 0.5
    permeability: Positive | None = None

    def limits(self) -> Cutoffs:
        return Cutoffs(self.porosity, self.shale, self.permeability)
