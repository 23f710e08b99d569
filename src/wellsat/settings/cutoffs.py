"""The [cutoffs] section: what counts as net reservoir."""

from wellsat.petrolib.cutoffs import Cutoffs
from wellsat.settings.base import Fraction, Positive, Section


class CutoffSettings(Section):
    """What counts as net reservoir."""

    porosity: Fraction = 0.06
    """The least porosity of net rock."""
    shale: Fraction = 0.5
    """The greatest Vsh of net rock."""
    permeability: Positive | None = None
    """The least permeability of net rock, in mD. Unset, there is no such cut-off."""

    def limits(self) -> Cutoffs:
        return Cutoffs(self.porosity, self.shale, self.permeability)
