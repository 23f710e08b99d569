"""The criteria that tell oil from water, cell by cell.

Each gives a wetness on the scale of `mobile_water`, NaN where it has no reading. All are then made into
layers in the same way, so that comparing them compares the criteria alone.
"""

from collections.abc import Callable, Collection
from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, filled
from wellsat.petrolib.fluids.bias import Bias, mobile_water
from wellsat.petrolib.fluids.column import OIL, WATER, Column
from wellsat.petrolib.fluids.rules import Rules
from wellsat.petrolib.saturation import Rock, RockModel


class FluidMethod(NamedTuple):
    wetness: Callable[[Column, Rules, Bias], Floats]
    curves: tuple[str, ...]  # that it reads from the column


def total_differential(column: Column, rules: Rules, error: Bias) -> Floats:
    """Where RTPW lies between RTSO and RTSW (Guo et al. 2023, Eq. 18-20).

    Porosity cancels in their ratios, which leaves the place of Sw between Swir and 1.
    """
    hidden = filled(column.curve("hidden_bound_water"))
    return (mobile_water(column.curves["sw"], column.curves["swir"], error) - hidden) / (1 - hidden)


def crossplot(column: Column, rules: Rules, error: Bias) -> Floats:
    """Oil lies near the diagonal of Sw against Swir, and water near Sw = 1 (Fig. 17b)."""
    sw, swir = column.curves["sw"], column.curves["swir"]
    return _verdict(sw - swir <= rules.crossplot_oil, sw >= rules.crossplot_water, sw + swir, rules)


def porosity_derivative(column: Column, rules: Rules, error: Bias) -> Floats:
    """DRTP against OLIP and WLIP (Eq. 12, 14 and 16)."""
    return _between_lines(column, ("drtp", "olip", "wlip"), rules)


def saturation_derivative(column: Column, rules: Rules, error: Bias) -> Floats:
    """DRTS against OLIS and WLIS (Eq. 13, 15 and 17)."""
    return _between_lines(column, ("drts", "olis", "wlis"), rules)


def invasion(column: Column, rules: Rules, error: Bias) -> Floats:
    """With fresh mud, Rt is above the flushed zone's Rxo in oil and below it in water (Fig. 17a)."""
    ratio = column.curves["rt"] / column.curves["rxo"]
    return _verdict(ratio >= rules.invasion_ratio, ratio <= 1 / rules.invasion_ratio, ratio, rules)


def spectrum(column: Column, rules: Rules, error: Bias) -> Floats:
    """The verdict of the water spectrum (Wang et al. 2024), given as fluid codes."""
    code = column.curves["spectrum_fluid"]
    return _verdict(code == OIL, code == WATER, code, rules)


def derivative_curves(
    model: RockModel, rock: Rock, sw: Floats, swir: Floats, wanted: Collection[str]
) -> dict[str, Floats]:
    """Those of the first derivatives, at Sw, at Swir and in water, that are wanted."""
    saturations = (sw.clip(max=1), swir, np.ones_like(sw))
    families = ((model.d_phi, ("drtp", "olip", "wlip")), (model.d_sw, ("drts", "olis", "wlis")))
    return {
        name: derivative(saturation, rock)
        for derivative, names in families
        for name, saturation in zip(names, saturations, strict=True)
        if name in wanted
    }


def _between_lines(column: Column, names: tuple[str, str, str], rules: Rules) -> Floats:
    """The paper asks for equality with a line: here, to within a factor, and the nearer line wins."""
    curve, oil_line, water_line = (column.curves[name] for name in names)
    with np.errstate(divide="ignore", invalid="ignore"):
        below_oil, above_water = np.abs(oil_line / curve), np.abs(curve / water_line)
    oil = (below_oil <= rules.derivative_ratio) & (below_oil < above_water)
    return _verdict(oil, above_water <= rules.derivative_ratio, below_oil + above_water, rules)


def _verdict(oil: Mask, water: Mask, source: Floats, rules: Rules) -> Floats:
    half_band = (rules.water_above - rules.oil_below) / 2
    wetness = np.select(
        [oil, water],
        [rules.oil_below - half_band, rules.water_above + half_band],
        rules.oil_below + half_band,
    )
    return np.where(np.isnan(source), np.nan, wetness)


METHODS = {
    "total_differential": FluidMethod(total_differential, ("sw", "swir")),
    "crossplot": FluidMethod(crossplot, ("sw", "swir")),
    "porosity_derivative": FluidMethod(porosity_derivative, ("drtp", "olip", "wlip")),
    "saturation_derivative": FluidMethod(saturation_derivative, ("drts", "olis", "wlis")),
    "invasion": FluidMethod(invasion, ("rt", "rxo")),
    "spectrum": FluidMethod(spectrum, ("spectrum_fluid",)),
}
