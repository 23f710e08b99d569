"""Net and non-net rock, defined once. A sample that lacks the logs to tell is neither."""

from typing import NamedTuple

from wellsat.petrolib.arrays import Floats, Mask


class Cutoffs(NamedTuple):
    """The least porosity and most shale (fractions), and the least permeability (mD), of net reservoir."""

    porosity: float
    shale: float
    permeability: float | None = None

    def net(self, phi: Floats, vsh: Floats, perm: Floats) -> Mask:
        return (phi >= self.porosity) & (phi > 0) & self.met_apart_from_porosity(vsh, perm)

    def non_net(self, phi: Floats, vsh: Floats, perm: Floats) -> Mask:
        return (phi < self.porosity) | (vsh > self.shale) | (perm < (self.permeability or 0))

    def met_apart_from_porosity(self, vsh: Floats, perm: Floats) -> Mask:
        clean = vsh <= self.shale
        return clean if self.permeability is None else clean & (perm >= self.permeability)
