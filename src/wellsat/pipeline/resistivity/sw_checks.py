"""Where a zone's Sw is not to be trusted, and why. The findings count net reservoir only."""

from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.saturation import Rock
from wellsat.petrolib.saturation.terms import positive
from wellsat.pipeline.resistivity.zone_model import ZoneModel

_FAR_ABOVE_ONE = 1.25
_IMPLAUSIBLY_DRY = 0.02


@dataclass(frozen=True)
class SwChecks:
    resolved: ZoneModel
    rock: Rock
    rt: Floats
    sw: Floats  # unclipped
    net: Mask
    md: Floats

    def run(self) -> Mask:
        """Adds the findings to the zone's, and gives the samples that are outside the calibration."""
        self._missing()
        self._implausible()
        return self._outside() & np.isfinite(self.sw)

    def _missing(self) -> None:
        if np.isnan(self.rt).all():
            action = "Sw is left missing; if the log has one, name it as rt under [curves]"
            self.resolved.parameters.note("warning", "there is no deep resistivity", action)
            return
        self._count(np.isnan(self.rt), "have no deep resistivity", "Sw is left missing", 0.05)
        model = self.resolved.model
        if not np.isnan(self.rock.rw).all():
            self._count(np.isnan(self.rock.rw), "have no Rw, or no temperature", "Sw is left missing", 0.05)
        why = (
            "their class has no law, or its F is below 1"
            if model.classes
            else "they are too shaly for it, or too cold"
        )
        unexplained = np.isnan(self.sw) & np.isfinite(self.rt * self.rock.rw)
        self._count(unexplained, f"get no Sw from {model.name}: {why}", "Sw is left missing", 0.0)

    def _implausible(self) -> None:
        model = self.resolved.model
        above = self.sw > _FAR_ABOVE_ONE
        if (above & self.net).sum() > 0.2 * self.net.sum():
            action = "set to 1; Rw, a or m is too high, or porosity too low, so Sw reads high in the oil too"
            self._count(above, f"have Sw above {_FAR_ABOVE_ONE}", action, 0.0)
        floored = np.zeros(len(self.sw), bool)
        if model.equation.shaly:
            floored = (self.sw < 1) & ~np.isclose(model.rt(self.sw, self.rock), self.rt, rtol=0.01)
            action = (
                "Sw is the lowest that the model allows, and is too low; check rsh, or choose another model"
            )
            self._count(floored, f"are more resistive than {model.name} allows with their shale", action, 0.0)
        dry = (self.sw < _IMPLAUSIBLY_DRY) & ~floored
        self._count(
            dry, f"have Sw below {_IMPLAUSIBLY_DRY}", "kept; check Rw, n and the resistivity log", 0.2
        )

    def _outside(self) -> Mask:
        phi, action = self.rock.phi, "computed all the same, and flagged in outside_calibration"
        outside = self.resolved.model.formation_factor(self.rock) * positive(phi) < 1 - 1e-9
        self._count(outside, "have F below 1 / porosity, which no clean rock has", action, 0.05)
        if span := self.resolved.phi_range:
            beyond = (phi < span[0]) | (phi > span[1])
            fit = self.resolved.parameters.fit
            for name, (low, high) in fit.class_ranges.items() if fit else ():
                beyond |= (self.rock.rock_class == name) & ((phi < low) | (phi > high))
            where = "of their class" if fit and fit.class_ranges else f"of {span[0]:.3f} to {span[1]:.3f}"
            self._count(beyond, f"are outside the calibrated porosities {where}", action, 0.25)
            outside |= beyond
        if span := self.resolved.sw_range:
            beyond = self.sw < span[0]
            self._count(beyond, f"have a lower Sw than any plug reached, {span[0]:.3f}", action, 0.25)
            outside |= beyond
        return outside

    def _count(self, samples: Mask, what: str, action: str, warn_above: float) -> None:
        """`warn_above` is the share of the net samples above which the finding is a warning."""
        depths, total = self.md[samples & self.net], self.net.sum()
        if len(depths):
            self.resolved.parameters.note(
                "warning" if len(depths) > warn_above * total else "info",
                f"{len(depths)} of {total} net samples {what}",
                action,
                top_md=float(depths[0]),
                base_md=float(depths[-1]),
            )
