"""The [cutoffs] section: what counts as net reservoir."""

from typing import Literal

from wellsat.petrolib.cutoffs import Cutoffs
from wellsat.settings.base import Fraction, Positive, Section

Lithology = Literal["sandstone", "limestone", "dolomite", "coal", "halite", "anhydrite", "igneous"]


class CutoffSettings(Section):
    """What counts as net reservoir."""

    porosity: Fraction = 0.06
    """The least porosity of net rock; with `porosity.method = "auto"`, the least effective porosity."""
    shale: Fraction = 0.5
    """The greatest Vsh of net rock."""
    permeability: Positive | None = None
    """The least permeability of net rock, in mD. Unset, there is no such cut-off."""
    exclude: tuple[Lithology, ...] = ("coal", "halite", "anhydrite", "igneous")
    """The lithologies that are never net, whatever their porosity."""

    def limits(self) -> Cutoffs:
        return Cutoffs(self.porosity, self.shale, self.permeability)
