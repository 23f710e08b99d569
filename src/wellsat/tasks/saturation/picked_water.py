"""Rw that no setting gives, picked from the logs in the run, with the words that say where it came from."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from wellsat.engine.stage import WellInputs, Zone
from wellsat.petrolib.arrays import METRES_PER, Floats, Mask, filled
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.picking import rw as picking
from wellsat.petrolib.saturation import RockModel
from wellsat.petrolib.water.brine import REFERENCE_TEMPERATURE, arps
from wellsat.tasks.rock_model import rock_of
from wellsat.tasks.saturation.neighbours import neighbours, own_legs

_REMEDY = "used; set water.rw, or name a water table under [inputs], if it is known"
_GROUNDS = {
    picking.SP: "the SP, since no water leg is near",
    picking.SHALE: "the shale nearby, since no water leg is near",
    picking.SEA: "sea water, since the logs show neither a water leg nor shale",
}
_WELLS_NAMED = 3


class PickedZone(NamedTuple):
    rw: Floats  # in place, for the zone's model
    error: Floats
    without_a_leg: Mask
    source: str
    grounds: str


class PickedWater:
    """One well's. `findings` says at the end how its zones came by their Rw."""

    def __init__(self, inputs: WellInputs) -> None:
        self.inputs = inputs
        self._with_reservoir: dict[str, tuple[bool, float, str]] = {}

    @cached_property
    def _picker(self) -> picking.RwPicker:
        return picking.RwPicker(own_legs(self.inputs), neighbours(self.inputs))

    def of_zone(self, zone: Zone, model: RockModel) -> PickedZone:
        md, burial, in_shale, by_sp, temperature, net = (
            self.inputs.curve(name)[zone.mask]
            for name in ("md", "_burial", "_rw_in_shale", "_rw_by_sp", "_temperature", "net")
        )
        picked = self._picker.along(zone.name, md, burial, in_shale, by_sp)
        rw = arps(picked.rw, REFERENCE_TEMPERATURE, temperature)
        # The legs were read with a = 1 and m = 2. They must read as water with the zone's own law too.
        factor = model.formation_factor(replace(rock_of(self.inputs, zone.mask), phi=picked.porosity))
        rw = rw / filled(factor * model.parameters.get("b", 1.0) * picked.porosity**2, 1.0)
        source = int(np.bincount(picked.source[net] if net.any() else picked.source).argmax())
        grounds = self._grounds(picked, source)
        if net.any():
            self._with_reservoir[zone.name] = (source == picking.OWN, float(np.mean(rw[net])), grounds)
        return PickedZone(
            rw,
            picked.error,
            picked.source > picking.BORROWED,
            "default" if source == picking.SEA else "picked",
            grounds,
        )

    def _grounds(self, picked: picking.PickedRw, source: int) -> str:
        if source == picking.OWN:
            leg, unit = picked.legs[0], self.inputs.settings.field.depth_unit
            top, base = (depth / METRES_PER[unit] for depth in (leg.top_md, leg.base_md))
            return f"the water leg at {top:.0f}-{base:.0f} {unit} MD"
        if source == picking.BORROWED:
            return f"borrowed from the water legs of {', '.join(picked.wells[:_WELLS_NAMED])}"
        return _GROUNDS[source]

    def findings(self) -> list[Finding]:
        """One warning for the well; a row for each zone with reservoir."""
        zones = self._with_reservoir
        if not zones:
            return []
        low, high = (f"{extreme(rw for _, rw, _ in zones.values()):.2g}" for extreme in (min, max))
        message = f"Rw of {low if low == high else f'{low} to {high}'} ohm.m is estimated from the logs"
        if elsewhere := [name for name, (own, _, _) in zones.items() if not own]:
            message += (
                f"; with no water leg of its own in {', '.join(elsewhere)}, it is borrowed or assumed there"
            )
        rows = [
            Finding("info", f"zone {name}: Rw = {rw:.3g} ohm.m, estimated: {grounds}", _REMEDY, "rw")
            for name, (_, rw, grounds) in zones.items()
        ]
        return [Finding("warning", message, _REMEDY, "rw"), *rows]
