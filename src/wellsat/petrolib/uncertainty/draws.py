"""One zone interpreted again, with each input moved by a draw of its error."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from statistics import NormalDist

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.fluids import METHODS, Rules, interpret
from wellsat.petrolib.fluids.column import HIGHEST_SW, Column
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.fluids.methods import derivative_curves
from wellsat.petrolib.saturation import Rock, RockModel

# Each input's steady errors, the same all down the zone. Log noise has none: it changes from bed to bed.
INPUTS = {
    "log_noise": (),
    "porosity": ("porosity",),
    "rw": ("rw",),
    "calibration": ("m", "n"),
    "swir": ("swir",),
    "thresholds": ("oil_below", "water_above"),
}
_BED = 1.0  # m over which the errors of neighbouring samples go together
_NARROWEST_TRANSITION = 0.05


@dataclass(frozen=True)
class Errors:
    """Standard deviations. Those of Rt and Rw are relative, and the others absolute."""

    resistivity_noise: float = 0.05
    porosity_noise: float = 0.005
    porosity: float = 0.01
    rw: float = 0.10
    m: float = 0.05
    n: float = 0.10
    swir: float = 0.05
    oil_below: float = 0.04
    water_above: float = 0.07  # less sure, since it moves with the residual oil


@dataclass(frozen=True)
class Subject:
    """A zone as interpreted, and what its Sw was computed from, cell by cell."""

    zone: Interpretation
    model: RockModel
    rock: Rock
    rt: Floats
    porosity_cutoff: float
    passes_other_cutoffs: Mask


def draws(
    subject: Subject, errors: Errors, varied: Collection[str], count: int, rng: np.random.Generator
) -> Iterator[Interpretation]:
    """`count` interpretations in which the inputs named in `varied` are wrong."""
    steady = {
        part: _stratified(count, rng) if name in varied else np.zeros(count)
        for name, parts in INPUTS.items()
        for part in parts
    }
    zone = subject.zone
    for number in range(count):
        z = {part: float(values[number]) for part, values in steady.items()}
        column = _column(subject, errors, varied, z, rng)
        yield interpret(column, _rules(zone.rules, errors, z), zone.method, zone.overrides)


def _column(
    subject: Subject, errors: Errors, varied: Collection[str], z: dict[str, float], rng: np.random.Generator
) -> Column:
    column = subject.zone.column

    def by_bed(name: str) -> Floats | float:
        return _bed_noise(column, rng) if name in varied else 0.0

    rt = subject.rt * np.exp(errors.resistivity_noise * by_bed("log_noise"))
    phi = subject.rock.phi + errors.porosity * z["porosity"] + errors.porosity_noise * by_bed("log_noise")
    rock = replace(subject.rock, phi=phi.clip(0, 1), rw=subject.rock.rw * np.exp(errors.rw * z["rw"]))
    model = _model(subject.model, errors, z, rng) if "calibration" in varied else subject.model
    sw = np.minimum(model.sw(rt, rock, clip=False), HIGHEST_SW)
    # A held-out error does not say how much of it a whole well shares, so half the variance is taken to be.
    swir = (column.curves["swir"] + errors.swir * (z["swir"] + by_bed("swir")) / np.sqrt(2)).clip(0.01, 1)
    lines = derivative_curves(model, rock, sw, swir, METHODS[subject.zone.method].curves)
    net = subject.passes_other_cutoffs & (rock.phi >= subject.porosity_cutoff)
    return replace(
        column.with_curves(phi=rock.phi, sw=sw, swir=swir, rt=rt, **lines),
        net=net,
        tight=(column.net | column.tight) & ~net,
    )


def _model(model: RockModel, errors: Errors, z: dict[str, float], rng: np.random.Generator) -> RockModel:
    """Fitted parameters come from one resample, which keeps a and m in step; given ones get a spread."""
    fitted = {name.rpartition(".")[2] for name in model.fitted}
    m = 0.0 if fitted - {"b", "n", "n_ln_f"} else errors.m * z["m"]
    return model.draw(rng).shifted(m=m, n=0.0 if "n" in fitted else errors.n * z["n"])


def _rules(rules: Rules, errors: Errors, z: dict[str, float]) -> Rules:
    oil_below = rules.oil_below + errors.oil_below * z["oil_below"]
    water_above = rules.water_above + errors.water_above * z["water_above"]
    gap = min(_NARROWEST_TRANSITION, rules.water_above - rules.oil_below)
    return replace(rules, oil_below=oil_below, water_above=max(water_above, oil_below + gap))


def _stratified(count: int, rng: np.random.Generator) -> Floats:
    """Standard normal values, one from each slice of equal chance: a Latin hypercube's margin."""
    return rng.permutation([NormalDist().inv_cdf((rank + 0.5) / count) for rank in range(count)])


def _bed_noise(column: Column, rng: np.random.Generator) -> Floats:
    bed = (np.cumsum(column.bed_thickness) / _BED + rng.random()).astype(np.intp)
    return rng.standard_normal(bed[-1] + 1)[bed]
