"""Clean rock: Sw = (b F Rw / Rt)^(1/n), with three laws for the formation factor F.

Here and in the other models, resistivities are in ohm.m and volumes are fractions. Sw is not clipped: a
value above 1 says that Rt is below that of wet rock. Each `name_rt` is the forward model of `name`.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.saturation.terms import floats, fraction, positive, power, wet_conductivity


@np.errstate(all="ignore")
def archie(
    rt: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
    b: ArrayLike = 1.0,
) -> Floats:
    """Sw = (a b Rw / (phi^m Rt))^(1/n).

    >>> round(float(archie(20.0, 0.25, 0.05)), 6)
    0.2
    """
    return power(positive(b) / (wet_conductivity(phi, rw, a, m) * positive(rt)), 1 / positive(n))


@np.errstate(all="ignore")
def archie_rt(
    sw: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
    b: ArrayLike = 1.0,
) -> Floats:
    return positive(b) / (wet_conductivity(phi, rw, a, m) * power(positive(sw), n))


def exponential_factor(phi: ArrayLike, c1: ArrayLike, c2: ArrayLike) -> Floats:
    """F = c1 exp(-c2 phi): Guo et al. (2023), Eq. 7."""
    return positive(c1) * np.exp(-floats(c2) * fraction(phi))


@np.errstate(all="ignore")
def exponential(
    rt: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    c1: ArrayLike,
    c2: ArrayLike,
    n: ArrayLike = 2.0,
    b: ArrayLike = 1.0,
) -> Floats:
    """Sw = (b c1 exp(-c2 phi) Rw / Rt)^(1/n): Guo et al. (2023), Eq. 10.

    >>> round(float(exponential(10.0, 0.20, 0.02, c1=415.36, c2=14.13, n=1.89, b=1.04)), 6)
    0.207502
    """
    return power(positive(b) * exponential_factor(phi, c1, c2) * positive(rw) / positive(rt), 1 / positive(n))


@np.errstate(all="ignore")
def exponential_rt(
    sw: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    c1: ArrayLike,
    c2: ArrayLike,
    n: ArrayLike = 2.0,
    b: ArrayLike = 1.0,
) -> Floats:
    return positive(b) * exponential_factor(phi, c1, c2) * positive(rw) / power(positive(sw), n)


@dataclass(frozen=True, kw_only=True)
class ClassLaw:
    """F and n of one rock class: Wang et al. (2024), Table 3, without its EXP and with phi a fraction.

    F = a / phi^m where `m` is set, else f_intercept + f_gr GR + f_porosity phi. n = `n` + `n_ln_f` ln F.
    """

    a: float = 1.0
    m: float | None = None
    f_intercept: float = 0.0
    f_gr: float = 0.0
    f_porosity: float = 0.0
    n: float = 2.0
    n_ln_f: float = 0.0

    @np.errstate(all="ignore")
    def formation_factor(self, phi: ArrayLike, gr: ArrayLike = np.nan) -> Floats:
        """NaN where the straight line falls below 1, for no rock conducts better than its water."""
        if self.m is not None:
            return self.a / fraction(phi) ** self.m
        line = self.f_intercept + self.f_porosity * fraction(phi) + _term(self.f_gr, gr)
        return np.where(line >= 1, line, np.nan)

    @np.errstate(all="ignore")
    def exponent(self, formation_factor: ArrayLike) -> Floats:
        return positive(self.n + _term(self.n_ln_f, np.log(floats(formation_factor))))


def _term(coefficient: float, values: ArrayLike) -> Floats:
    """A law that leaves a variable out holds where that variable is missing."""
    return np.where(coefficient == 0, 0.0, coefficient * floats(values))


def class_factor_and_exponent(
    phi: ArrayLike, rock_class: ArrayLike, classes: Mapping[str, ClassLaw], gr: ArrayLike = np.nan
) -> tuple[Floats, Floats]:
    """F and n of each sample; NaN where its class has no law."""
    factor = exponent = floats(np.nan)
    for name, law in classes.items():
        member = np.asarray(rock_class) == name
        own = law.formation_factor(phi, gr)
        factor, exponent = np.where(member, own, factor), np.where(member, law.exponent(own), exponent)
    return factor, exponent


@np.errstate(all="ignore")
def by_rock_class(
    rt: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    rock_class: ArrayLike,
    classes: Mapping[str, ClassLaw],
    gr: ArrayLike = np.nan,
) -> Floats:
    """Sw = (F Rw / Rt)^(1/n), with F and n by the law of each sample's class."""
    factor, exponent = class_factor_and_exponent(phi, rock_class, classes, gr)
    return power(factor * positive(rw) / positive(rt), 1 / exponent)


@np.errstate(all="ignore")
def by_rock_class_rt(
    sw: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    rock_class: ArrayLike,
    classes: Mapping[str, ClassLaw],
    gr: ArrayLike = np.nan,
) -> Floats:
    factor, exponent = class_factor_and_exponent(phi, rock_class, classes, gr)
    return factor * positive(rw) / power(positive(sw), exponent)
