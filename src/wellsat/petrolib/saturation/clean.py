"""Clean rock: Sw = (b F Rw / Rt)^(1/n), with three laws for the formation factor F.

Here and in the other models, resistivities are in ohm.m and volumes are fractions. Sw is not clipped: a
value above 1 says that Rt is below that of wet rock. Each `name_rt` is the forward model of `name`.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, keeps_first_index
from wellsat.petrolib.saturation.terms import floats, fraction, positive, power, wet_conductivity


@keeps_first_index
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
    """Water saturation by Archie's equation.

    ::

        Sw = (a b Rw / (phi^m Rt))^(1/n)

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Porosity, v/v.
    rw : array_like
        Water resistivity at formation temperature, ohm.m.
    a, m, n : array_like
        Tortuosity factor, cementation exponent and saturation exponent.
    b : array_like
        Resistivity index at Sw = 1.

    Returns
    -------
    ndarray
        Sw, v/v. It is not clipped at 1, and is NaN for a missing or impossible input.

    Notes
    -----
    For clean, water-wet rock with intergranular pores. It reads too high where clay conducts.

    References
    ----------
    Archie (1942), Trans. AIME 146, doi:10.2118/942054-G.

    Examples
    --------
    >>> round(float(archie(20.0, 0.25, 0.05)), 4)
    0.2
    """
    return power(positive(b) / (wet_conductivity(phi, rw, a, m) * positive(rt)), 1 / positive(n))


@keeps_first_index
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
    """The forward model of `archie`, which has the equation, its range and its reference.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, a, m, n, b
        As for `archie`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> round(float(archie_rt(0.5, 0.25, 0.05)), 4)
    3.2
    """
    return positive(b) / (wet_conductivity(phi, rw, a, m) * power(positive(sw), n))


def exponential_factor(phi: ArrayLike, c1: ArrayLike, c2: ArrayLike) -> Floats:
    """F = c1 exp(-c2 phi): Guo et al. (2023), Eq. 7."""
    return positive(c1) * np.exp(-floats(c2) * fraction(phi))


@keeps_first_index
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
    """Water saturation by an exponential formation factor.

    ::

        Sw = (b F Rw / Rt)^(1/n),  F = c1 exp(-c2 phi)

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Porosity, v/v.
    rw : array_like
        Water resistivity at formation temperature, ohm.m.
    c1, c2 : array_like
        Coefficients of F, for porosity as a fraction.
    n : array_like
        Saturation exponent.
    b : array_like
        Resistivity index at Sw = 1.

    Returns
    -------
    ndarray
        Sw, v/v. It is not clipped at 1, and is NaN for a missing or impossible input.

    Notes
    -----
    For carbonate, within the porosities that c1 and c2 were fitted on: 0.03 to 0.30 for the paper's, which
    give an impossible F < 1 / phi above 0.353.

    References
    ----------
    Guo et al. (2023), Processes 11, doi:10.3390/pr11041282, Eq. 7 and 10.

    Examples
    --------
    >>> round(float(exponential(10.0, 0.20, 0.02, c1=415.36, c2=14.13, n=1.89, b=1.04)), 6)
    0.207502
    """
    return power(positive(b) * exponential_factor(phi, c1, c2) * positive(rw) / positive(rt), 1 / positive(n))


@keeps_first_index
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
    """The forward model of `exponential`, which has the equation, its range and its reference.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, c1, c2, n, b
        As for `exponential`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> round(float(exponential_rt(0.5, 0.20, 0.02, c1=415.36, c2=14.13, n=1.89, b=1.04)), 4)
    1.8972
    """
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


@keeps_first_index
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
    """Water saturation by the F and n of each sample's rock class.

    ::

        Sw = (F Rw / Rt)^(1/n)

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Porosity, v/v.
    rw : array_like
        Water resistivity at formation temperature, ohm.m.
    rock_class : array_like of str
        Each sample's class.
    classes : mapping of str to ClassLaw
        F and n of each class.
    gr : array_like
        Gamma ray, gAPI, for a class whose F is linear in it.

    Returns
    -------
    ndarray
        Sw, v/v. It is not clipped at 1, and is NaN for a missing or impossible input.

    Notes
    -----
    For rock like the plugs that each class was fitted on. NaN where a sample's class is not in `classes`.

    References
    ----------
    B. Wang et al. (2024), Processes 12, doi:10.3390/pr12020271, Table 3.

    Examples
    --------
    >>> classes = {"II": ClassLaw(a=1.223, m=1.465, n=1.6034, n_ln_f=0.0755)}
    >>> round(float(by_rock_class(20.0, 0.13, 0.13, rock_class="II", classes=classes)), 4)
    0.3676
    """
    factor, exponent = class_factor_and_exponent(phi, rock_class, classes, gr)
    return power(factor * positive(rw) / positive(rt), 1 / exponent)


@keeps_first_index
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
    """The forward model of `by_rock_class`, which has the equation, its range and its reference.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, rock_class, classes, gr
        As for `by_rock_class`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> classes = {"II": ClassLaw(a=1.223, m=1.465, n=1.6034, n_ln_f=0.0755)}
    >>> round(float(by_rock_class_rt(0.5, 0.13, 0.13, rock_class="II", classes=classes)), 4)
    11.3402
    """
    factor, exponent = class_factor_and_exponent(phi, rock_class, classes, gr)
    return factor * positive(rw) / power(positive(sw), exponent)
