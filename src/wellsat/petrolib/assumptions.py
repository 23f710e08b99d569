"""How far the pay moves when one assumption is changed: Sw, net rock and the fluids are worked out again."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.cutoffs import Cutoffs
from wellsat.petrolib.depth_windows import distance_to
from wellsat.petrolib.fluids import METHODS, Rules, interpret
from wellsat.petrolib.fluids.classification import read_fluids
from wellsat.petrolib.fluids.column import HIGHEST_SW, TIGHT, TRANSITION, Column
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.fluids.methods import derivative_curves
from wellsat.petrolib.saturation import Rock, RockModel


class Assumption(NamedTuple):
    """How far it may well be off, as a `factor` or a difference: if it is a guess, and if it was measured.

    A cut-off that somebody chose is their definition of pay, and cannot be off.
    """

    label: str
    guessed: float
    measured: float | None
    factor: bool = False
    lower_is_more_pay: bool = True

    def step(self, source: str) -> float | None:
        return self.measured if source in ("given", "fitted") else self.guessed

    def in_words(self, step: float) -> str:
        return f"{step:g} times" if self.factor else f"{step:g}"


ASSUMPTIONS = {
    "rw": Assumption("Rw", 1.5, 1.2, factor=True),
    "m": Assumption("Cementation exponent m", 0.2, 0.1),
    "n": Assumption("Saturation exponent n", 0.3, 0.2),
    "porosity": Assumption("Porosity", 0.02, 0.01, lower_is_more_pay=False),
    "swir": Assumption("Swir", 1.6, 1.2, factor=True, lower_is_more_pay=False),
    "porosity_cutoff": Assumption("Porosity cut-off", 0.02, None),
    "shale_cutoff": Assumption("Vsh cut-off", 0.1, None, lower_is_more_pay=False),
    "swn_oil": Assumption("Swn cut-off for pay", 0.1, None, lower_is_more_pay=False),
}
_STRONGEST = ("rw", "n", "swir", "shale_cutoff")
_WETTEST_HOPE = 0.6  # Swn; no step above brings wetter rock down to the cut-off for pay
_SURROUNDINGS = 25.0  # m either side of possible pay, which hold its seal and enough of its water leg
_WORTH_ABRIDGING = 0.7  # share of the zone


@dataclass(frozen=True)
class PayZone:
    """A zone as interpreted, with what its Sw and its net rock came from, cell by cell.

    `judged_porosity` is the one that the cut-off applies to; `excluded` rock is never net. An Rw that was
    picked from water legs follows m and porosity, for the legs would still have to read as water.
    """

    zone: Interpretation
    model: RockModel
    rock: Rock
    rt: Floats
    cutoffs: Cutoffs
    judged_porosity: Floats
    perm: Floats
    excluded: Mask
    rw_is_picked: bool

    @cached_property
    def usual_porosity(self) -> float:
        net = self.zone.column.net
        return float(np.median(self.rock.phi[net])) if net.any() else np.nan


def has_allowance(zone: Interpretation) -> bool:
    """Whether the cut-offs are widened for bound water that a default Swir may miss."""
    return bool((zone.column.curve("hidden_bound_water")[zone.column.net] > 0).any())


def around_possible_pay(zone: Interpretation) -> Interpretation | None:
    """The zone without its long stretches that one step cannot make pay; None if that is all of it."""
    column, rules, reading = zone.column, zone.rules, zone.reading
    possible = (reading.fluid <= TRANSITION) | reading.doubted
    if possible.any() and rules.pay_sw is None:
        possible &= METHODS[zone.method].wetness(column, rules, reading.error) < _WETTEST_HOPE
    if not zone.pay.any() and column.bed_thickness[possible].sum() < rules.thinnest_bed:
        return None
    near = distance_to(column.along, possible | zone.pay) <= _SURROUNDINGS
    if near.mean() > _WORTH_ABRIDGING or _is_overridden(zone):
        return zone
    return _reread(zone, _abridged(column, near), rules)


def _abridged(column: Column, kept: Mask) -> Column:
    """Each stretch that is left out becomes one cell outside the zone."""
    cells = np.flatnonzero(kept | np.append(True, kept[:-1]))
    edges, inside = np.append(cells, len(kept)), kept[cells]
    return Column(
        rows=np.where(inside, column.rows[cells], -1),
        md=column.md[edges],
        tvdss=column.tvdss[edges],
        outside=column.outside[cells] | ~inside,
        **{name: getattr(column, name)[cells] & inside for name in ("net", "tight", "bad_hole")},
        curves={name: np.where(inside, curve[cells], np.nan) for name, curve in column.curves.items()},
    )


def _is_overridden(zone: Interpretation) -> bool:
    return bool(zone.overrides.layers) or zone.overrides.moves_picks


def _reread(zone: Interpretation, column: Column, rules: Rules) -> Interpretation:
    """Only its pay may be used: that needs no layers and no picks, which are half the work."""
    if _is_overridden(zone):
        return interpret(column, rules, zone.method, zone.overrides)
    return replace(zone, column=column, rules=rules, reading=read_fluids(column, rules, zone.method))


def pay_changes(subject: PayZone, steps: Mapping[str, float]) -> dict[str, tuple[float, float]]:
    """The change of vertical pay (m) with each named assumption alone a step lower, and a step higher."""
    lower = {name: 1 / step if ASSUMPTIONS[name].factor else -step for name, step in steps.items()}
    if central := _thickness(subject.zone):
        return {
            name: (_pay_with(subject, name, lower[name]) - central, _pay_with(subject, name, step) - central)
            for name, step in steps.items()
        }
    # Without pay only a hopeful step can change anything. If the strongest give none, the rest are spared.
    changes = dict.fromkeys(steps, (0.0, 0.0))
    for name in sorted(steps, key=lambda name: name not in _STRONGEST):
        if name in _STRONGEST or np.any(list(changes.values())):
            down = ASSUMPTIONS[name].lower_is_more_pay
            gain = _pay_with(subject, name, lower[name] if down else steps[name])
            changes[name] = (gain, 0.0) if down else (0.0, gain)
    return changes


def _thickness(zone: Interpretation) -> float:
    return float(zone.column.height_once(zone.pay).sum()) if zone.pay.any() else 0.0


def _pay_with(subject: PayZone, name: str, by: float) -> float:
    zone, cutoffs = subject.zone, subject.cutoffs
    column, rules = zone.column, zone.rules
    if name == "swn_oil":
        rules = replace(rules, oil_below=min(rules.oil_below + by, rules.water_above))
    elif name == "porosity_cutoff":
        column = _with_net(subject, column, cutoffs._replace(porosity=cutoffs.porosity + by))
    elif name == "shale_cutoff":
        column = _with_net(subject, column, cutoffs._replace(shale=cutoffs.shale + by))
    elif name == "porosity":
        column = _with_net(subject, _with_saturation(subject, name, by), cutoffs, by)
    else:
        column = _with_saturation(subject, name, by)
    unchanged = column is zone.column and rules is zone.rules
    return _thickness(zone if unchanged else _reread(zone, column, rules))


def _with_net(subject: PayZone, column: Column, cutoffs: Cutoffs, more_porosity: float = 0.0) -> Column:
    known = column.net | column.tight
    passes = cutoffs.net(subject.judged_porosity + more_porosity, column.curves["vsh"], subject.perm)
    net = known & passes & ~subject.excluded
    return column if np.array_equal(net, column.net) else replace(column, net=net, tight=known & ~net)


def _with_saturation(subject: PayZone, name: str, by: float) -> Column:
    model, rock, column = subject.model, subject.rock, subject.zone.column
    sw, swir = column.curves["sw"], column.curves["swir"]
    if name == "swir":
        # Rock whose water is all bound stays so: an error of Swir in the reservoir says nothing of it.
        swir = np.where(column.net & (subject.zone.reading.fluid == TIGHT), swir, np.minimum(swir * by, 1.0))
        column = column.with_curves(hidden_bound_water=0 * swir)  # as when Swir is set
    else:
        model = model.shifted(**{name: by}) if name in ("m", "n") else model
        if name == "porosity":
            rock = replace(rock, phi=np.clip(rock.phi + by, 0, 1))
        rock = replace(rock, rw=rock.rw * (by if name == "rw" else _following(subject, name, by)))
        sw = np.minimum(model.sw(subject.rt, rock, clip=False), HIGHEST_SW)
    lines = derivative_curves(model, rock, sw, swir, METHODS[subject.zone.method].curves)
    return column.with_curves(phi=rock.phi, sw=sw, swir=swir, **lines)


def _following(subject: PayZone, name: str, by: float) -> float:
    """The factor on a picked Rw that keeps F Rw as it was in the zone's usual rock, with m = 2."""
    phi = subject.usual_porosity
    if not subject.rw_is_picked or not phi > 0:
        return 1.0
    return {"m": phi**by, "porosity": (max(phi + by, phi / 2) / phi) ** 2}.get(name, 1.0)
