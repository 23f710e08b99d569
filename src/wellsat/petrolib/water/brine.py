"""The resistivity of brine, from its temperature and what is dissolved in it."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, keeps_first_index
from wellsat.petrolib.saturation.terms import floats, positive

REFERENCE_TEMPERATURE = 25.0
SATURATED_PPM = 300_000.0  # a little above what hot water dissolves

_ARPS_OFFSET = 21.5
_CHART_TEMPERATURE = (75 - 32) / 1.8
_DENSITY_PER_PPM = 0.73e-6  # g/cm3 that each ppm of NaCl adds to water
_SODIUM_WEIGHT = 22.99
# For each ion: Dunlap's multiplier to NaCl, and its charge in meq per mg.
_IONS = {
    "na": (1.0, 1 / _SODIUM_WEIGHT),
    "k": (1.0, 1 / 39.10),
    "ca": (0.95, 2 / 40.08),
    "mg": (2.0, 2 / 24.31),
    "cl": (1.0, -1 / 35.45),
    "so4": (0.5, -2 / 96.06),
    "hco3": (0.27, -1 / 61.02),
    "co3": (1.26, -2 / 60.01),
}
IONS = tuple(_IONS)


@keeps_first_index
def arps(rw: ArrayLike, from_temperature: ArrayLike, to_temperature: ArrayLike) -> Floats:
    """Water resistivity at another temperature.

    ::

        Rw2 = Rw1 (T1 + 21.5) / (T2 + 21.5)

    Parameters
    ----------
    rw : array_like
        Water resistivity, ohm.m.
    from_temperature : array_like
        The temperature of `rw`, degC.
    to_temperature : array_like
        The temperature wanted, degC.

    Returns
    -------
    ndarray
        Rw, ohm.m.

    Notes
    -----
    For NaCl brine, from about 0 to 160 degC.

    References
    ----------
    Arps (1953), J. Pet. Tech. 5, doi:10.2118/327-G.

    Examples
    --------
    >>> round(float(arps(0.07, 20.0, 111.0)), 5)
    0.02192
    """
    start, end = (positive(floats(degrees) + _ARPS_OFFSET) for degrees in (from_temperature, to_temperature))
    return positive(rw) * start / end


@keeps_first_index
def rw_from_salinity(ppm: ArrayLike, temperature: ArrayLike) -> Floats:
    """Resistivity of NaCl brine.

    ::

        Rw at 75 F = 0.0123 + 3647.5 / ppm^0.955

    Parameters
    ----------
    ppm : array_like
        NaCl, parts per million by weight.
    temperature : array_like
        Temperature, degC.

    Returns
    -------
    ndarray
        Rw at that temperature, ohm.m.

    Notes
    -----
    A fit to the chart, poorest near saturation. The constants agree with public programs that cite the
    paper; the paper itself was not opened.

    References
    ----------
    Bateman and Konen (1977), The Log Analyst 18(5).

    Examples
    --------
    >>> round(float(rw_from_salinity(35_000, 25.0)), 3)
    0.175
    """
    return arps(0.0123 + 3647.5 / positive(ppm) ** 0.955, _CHART_TEMPERATURE, temperature)


def equivalent_salinity(ions: Mapping[str, ArrayLike]) -> Floats:
    """The salinity of the NaCl brine that conducts as these ions do.

    ::

        NaCl = sum(multiplier ion) / density

    Parameters
    ----------
    ions : mapping
        Concentrations in mg/l, by the keys na, k, ca, mg, cl, so4, hco3 and co3.

    Returns
    -------
    ndarray
        NaCl, ppm; NaN without chloride.

    Notes
    -----
    Missing ions count as none, but for sodium, which balances the charge. The fixed multipliers overrate
    calcium and magnesium in strong brine. They have not been checked against a source.

    References
    ----------
    Dunlap and Hawthorne (1951), Trans. AIME 192.

    Examples
    --------
    >>> round(float(equivalent_salinity({"cl": 20_000})), -2)
    32200.0
    """
    measured = {ion: floats(ions.get(ion, np.nan)) for ion in _IONS}
    amounts = {ion: values if ion == "cl" else np.nan_to_num(values) for ion, values in measured.items()}
    charge = sum(amounts[ion] * per_mg for ion, (_, per_mg) in _IONS.items())
    amounts["na"] = np.where(np.isnan(measured["na"]), np.maximum(-charge, 0) * _SODIUM_WEIGHT, amounts["na"])
    dissolved = sum(amounts.values())
    # A litre of brine weighs more than a kilogram: mg/l = ppm (1 + k ppm), solved for the density.
    density = (1 + np.sqrt(1 + 4 * _DENSITY_PER_PPM * dissolved)) / 2
    return sum(amounts[ion] * multiplier for ion, (multiplier, _) in _IONS.items()) / density


def rw_from_sp(static_sp: ArrayLike, rmf: ArrayLike, temperature: ArrayLike) -> Floats:
    """Rw at 25 degC from the static SP in mV, Rmf at 25 degC and the formation temperature in degC.

    SSP = -(65 + 0.24 T) log10(Rmfe / Rwe), with Bateman and Konen's (1977) fits between the true and the
    equivalent resistivities. Hydrocarbon hardly changes it, but it is seldom good to a factor of 1.5.

    >>> round(float(rw_from_sp(-80.0, 1.0, 70.0)), 3)
    0.103
    """
    filtrate = positive(rmf)
    with np.errstate(all="ignore"):
        equivalent = np.where(filtrate > 0.1, 0.85 * filtrate, (146 * filtrate - 5) / (337 * filtrate + 77))
        rwe = positive(equivalent) * 10 ** (floats(static_sp) / (65 + 0.24 * floats(temperature)))
        return np.where(rwe > 0.12, 10 ** (0.69 * rwe - 0.24) - 0.58, (77 * rwe + 5) / (146 - 337 * rwe))[()]
