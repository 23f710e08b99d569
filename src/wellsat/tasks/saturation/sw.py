"""Rw, Sw and the three curves of the total differential, zone by zone, and where not to trust them."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.stage import Output, WellInputs, WellStage, Zone
from wellsat.petrolib.arrays import Floats, Mask, quantile
from wellsat.petrolib.findings import Severity
from wellsat.petrolib.saturation import Rock, RockModel
from wellsat.petrolib.saturation.comparison import sweep
from wellsat.petrolib.saturation.rock import FAR_ABOVE_ONE, IMPLAUSIBLY_DRY
from wellsat.petrolib.saturation.terms import positive
from wellsat.tasks.rock_model import rock_of
from wellsat.tasks.saturation.picked_water import PickedWater
from wellsat.tasks.saturation.zone_model import MODEL_NEEDS, MODEL_SETTINGS, ZoneModel, zone_model
from wellsat.tasks.saturation.zone_water import ZoneWater, zone_water

_FLOAT_CURVES = ("rw", "sw", "rtpw", "rtso", "rtsw", "_sw_unclipped", "_rw_error", "_rw_without_a_leg")


@dataclass(frozen=True)
class SwChecks:
    resolved: ZoneModel
    rock: Rock
    rt: Floats
    sw: Floats  # unclipped
    net: Mask
    md: Floats
    logged_elsewhere: bool  # the well has an Rt; the fluids then say what its gaps cost
    rw_is_picked: bool

    def run(self) -> Mask:
        """Adds the findings to the zone's, and gives the samples that are outside the calibration."""
        self._missing()
        self._implausible()
        return self._outside() & np.isfinite(self.sw)

    def _missing(self) -> None:
        if np.isnan(self.rt).all():
            action = "Sw is left missing; if the log has one, name it as rt under [curves]"
            severity: Severity = "info" if self.logged_elsewhere else "warning"
            self.resolved.parameters.note(severity, "there is no deep resistivity", action)
            return
        self._count(np.isnan(self.rt), "have no deep resistivity", "Sw is left missing", 1.0)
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
        above = self.sw > FAR_ABOVE_ONE
        if (above & self.net).sum() > 0.2 * self.net.sum():
            action = "set to 1; Rw, a or m is too high, or porosity too low, so Sw reads high in the oil too"
            self._count(above, f"have Sw above {FAR_ABOVE_ONE}", action, float(self.rw_is_picked))
        floored = np.zeros(len(self.sw), bool)
        if model.equation.shaly:
            floored = (self.sw < 1) & ~np.isclose(model.rt(self.sw, self.rock), self.rt, rtol=0.01)
            action = (
                "Sw is the lowest that the model allows, and is too low; check rsh, or choose another model"
            )
            self._count(floored, f"are more resistive than {model.name} allows with their shale", action, 0.0)
        dry = (self.sw < IMPLAUSIBLY_DRY) & ~floored
        self._count(dry, f"have Sw below {IMPLAUSIBLY_DRY}", "kept; check Rw, n and the resistivity log", 0.2)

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
        if len(depths := self.md[samples & self.net]):
            total = self.net.sum()
            self.resolved.parameters.note(
                "warning" if len(depths) > warn_above * total else "info",
                f"{len(depths)} of {total} net samples {what}",
                action,
                top_md=float(depths[0]),
                base_md=float(depths[-1]),
            )


def _compute(inputs: WellInputs) -> Output:
    samples = len(inputs.curve("md"))
    curves: dict[str, Any] = {name: np.full(samples, np.nan) for name in _FLOAT_CURVES}
    curves["outside_calibration"] = np.zeros(samples, bool)
    facts, findings, sweeps = {}, [], []
    has_rt = bool(np.isfinite(inputs.curve("rt")).any())
    picker = PickedWater(inputs)
    for zone in inputs.zones():
        resolved = zone_model(inputs, zone)
        water = zone_water(inputs, zone, resolved.model, picker)
        rock = replace(rock_of(inputs, zone.mask), rw=water.rw)
        rt, swir, net = (inputs.curve(name)[zone.mask] for name in ("rt", "swir", "net"))
        computed = _zone_curves(resolved.model, rock, rt, swir)
        checks = SwChecks(
            resolved,
            rock,
            rt,
            computed["_sw_unclipped"],
            net,
            inputs.curve("md")[zone.mask],
            has_rt,
            water.method == "auto",
        )
        for name, values in (
            computed
            | {
                "outside_calibration": checks.run(),
                "_rw_error": water.error,
                "_rw_without_a_leg": water.without_a_leg,
            }
        ).items():
            curves[name][zone.mask] = values
        facts[zone.name] = _facts(resolved, water, net)
        findings += [*water.findings, *resolved.parameters.findings]
        sweeps += _sweeps(zone, resolved.model, rock, rt, net & np.isfinite(computed["sw"]))
    tables = {"results/sweep": pd.DataFrame(sweeps)} if sweeps else {}
    return Output(curves=curves, tables=tables, facts={"zones": facts}, findings=findings + picker.findings())


def _facts(resolved: ZoneModel, water: ZoneWater, net: Mask) -> dict[str, Any]:
    facts, rw = resolved.facts(), water.rw[net] if net.any() else water.rw
    rw = rw[np.isfinite(rw)]
    return facts | {
        "rw_method": water.method,
        "rw": quantile(rw, 0.5) if len(rw) else None,
        "sources": {**facts["sources"], "rw": water.source},
        "grounds": facts.get("grounds", {}) | ({"rw": water.grounds} if water.grounds else {}),
    }


def _zone_curves(model: RockModel, rock: Rock, rt: Floats, swir: Floats) -> dict[str, Floats]:
    unclipped = model.sw(rt, rock, clip=False)
    sw = np.minimum(unclipped, 1.0)
    (rtpw, rtso), rtsw = model.d_phi_sw(np.stack([sw, swir]), rock), model.d_phi_sw(1.0, rock)
    return {"rw": rock.rw, "sw": sw, "_sw_unclipped": unclipped, "rtpw": rtpw, "rtso": rtso, "rtsw": rtsw}


def _sweeps(zone: Zone, model: RockModel, rock: Rock, rt: Floats, net: Mask) -> list[dict[str, Any]]:
    settings, rows = zone.settings.saturation, []
    for parameter in ("m", "n"):
        if (values := getattr(settings, f"sweep_{parameter}")) and net.any():
            means = np.average(
                sweep(model, rt, rock, parameter, values)[:, net], axis=1, weights=rock.phi[net]
            )
            rows += [
                {"zone": zone.name, "parameter": parameter, "value": value, "sw": sw}
                for value, sw in zip(values, means, strict=True)
            ]
    return rows


STAGE = WellStage(
    name="saturation",
    compute=_compute,
    needs=(*MODEL_NEEDS, "water"),
    settings=(*MODEL_SETTINGS, "water", "field.depth_unit"),
    tables=("water",),
    curves=(*_FLOAT_CURVES, "outside_calibration"),
)
