"""First guesses, from the logs themselves, at the parameters that no file states."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wellsat.petrolib.porosity import POROSITY_METHODS
from wellsat.project.init.choices import Choices
from wellsat.settings.porosity import PorositySettings

_MATRICES = {"sandstone": 2.65, "limestone": 2.71}
_METHODS = ("neutron_density", "density", "sonic", "neutron")
_MOST_WELLS = 0.8
_SHALE_GR = 60.0  # API
_CLEAN_SHARE = 0.4
_POROUS = (0.1, 0.45)
_LEAST_SAMPLES = 20
_LEAST_PLUGS = 8
_SAME_WATER = 1.6  # apparent Rw within this factor of the lowest is scatter, not oil
_USUAL_RW = 0.05


@dataclass(frozen=True)
class Setting:
    """`assumed` says on what grounds, for a value that the user has to check."""

    key: str
    value: str | float | bool
    assumed: str = ""


def assume(choices: Choices) -> list[Setting]:
    wells = {well: pd.concat([log.sample for log in logs]) for well, logs in choices.logs.items()}
    method = _porosity_method(list(wells.values()))
    clean = {well: _clean_rock(curves) for well, curves in wells.items()}
    matrix = _matrix_of_core(choices) or _matrix_of_logs(list(clean.values()))
    porosity = PorositySettings(method=method, matrix_density=float(matrix.value))
    plugs = _calibration_plugs(choices)
    archie = [
        Setting("saturation.model", "archie"),
        Setting("saturation.a", 1.0),
        Setting("saturation.m", 2.0, "the textbook value"),
        Setting("saturation.n", 2.0, "the textbook value"),
    ]
    return [
        _shale(list(wells.values())),
        Setting("porosity.method", method),
        matrix,
        Setting("porosity.fluid_density", porosity.fluid_density),
        _rw(clean, porosity, plugs),
        *(archie if plugs is None else []),
        Setting("swir.method", "buckles"),
        Setting("swir.bulk_volume_water", 0.03, "a usual value; take porosity times Sw high in the oil leg"),
        Setting("cutoffs.porosity", 0.08, "a usual value"),
    ]


def _porosity_method(wells: Sequence[pd.DataFrame]) -> str:
    """The best that nearly as many wells can use as any other."""
    able = {
        name: sum(
            all(curves[role].notna().any() for role in POROSITY_METHODS[name].curves) for curves in wells
        )
        for name in _METHODS
    }
    return next(name for name in _METHODS if able[name] >= _MOST_WELLS * max(able.values()))


def _shale(wells: Sequence[pd.DataFrame]) -> Setting:
    hottest = [curves["gr"].quantile(0.95) for curves in wells if curves["gr"].notna().any()]
    if 2 * len(hottest) < len(wells):
        return Setting("shale.method", "none", "most wells have no gamma ray, so all rock is taken as clean")
    if (high := np.median(hottest)) < _SHALE_GR:
        return Setting(
            "shale.method", "none", f"the gamma ray seldom passes {high:.0f} API, so there is no shale"
        )
    return Setting("shale.method", "linear")


def _clean_rock(curves: pd.DataFrame) -> pd.DataFrame:
    return curves[~(curves["gr"] > curves["gr"].quantile(_CLEAN_SHARE))]


def _porosity(curves: pd.DataFrame, settings: PorositySettings) -> pd.Series:
    method = POROSITY_METHODS[settings.method]
    parameters = {name: getattr(settings, name) for name in method.parameters}
    phi = pd.Series(method.function(*(curves[role].to_numpy(float) for role in method.curves), **parameters))
    return phi.where(phi.between(*_POROUS))


def _matrix_of_core(choices: Choices) -> Setting | None:
    densities = [value for core in choices.frames["core"] for value in core["grain_density"].dropna()]
    if len(densities) < _LEAST_PLUGS or not 2 < np.median(densities) < 3.5:
        return None
    grounds = f"the median grain density of {len(densities)} core plugs"
    return Setting("porosity.matrix_density", round(float(np.median(densities)), 2), grounds)


def _matrix_of_logs(wells: Sequence[pd.DataFrame]) -> Setting:
    """Oil and gas pull the neutron below the density porosity, so the wells where it reads highest decide."""

    def separation(density: float) -> float:
        settings = PorositySettings(method="density", matrix_density=density)
        gaps = [(curves["nphi"].to_numpy() - _porosity(curves, settings)).dropna() for curves in wells]
        return abs(pd.Series([gap.median() for gap in gaps if len(gap)], dtype=float).quantile(0.75))

    separations = {rock: separation(density) for rock, density in _MATRICES.items()}
    if np.isnan(list(separations.values())).any():
        return Setting("porosity.matrix_density", _MATRICES["sandstone"], "sandstone; the logs cannot tell")
    rock = min(separations, key=separations.__getitem__)
    grounds = f"{rock}, with which density and neutron agree best in the cleanest rock"
    return Setting("porosity.matrix_density", _MATRICES[rock], grounds)


def _calibration_plugs(choices: Choices) -> pd.DataFrame | None:
    """Formation factors, if the laboratory tables are enough for the run to fit its own parameters."""
    points = choices.frames["resistivity_index"]
    if not points or sum(map(len, points)) < _LEAST_PLUGS:
        return None
    tables = [*choices.frames["formation_factor"], *points]
    plugs = pd.concat([table[["phi", "formation_factor"]] for table in tables]).dropna().query("phi > 0")
    return plugs.drop_duplicates() if plugs["phi"].nunique() >= _LEAST_PLUGS else None


def _rw(wells: Mapping[str, pd.DataFrame], porosity: PorositySettings, plugs: pd.DataFrame | None) -> Setting:
    """Oil only raises the apparent Rw = Rt / F, so the lowest level that the logs keep to is the water's."""
    law = (
        [-2.0, 0.0]
        if plugs is None
        else np.polyfit(np.log(plugs["phi"]), np.log(plugs["formation_factor"]), 1)
    )
    levels = {}
    for well, curves in wells.items():
        apparent = curves["rt"] / np.exp(np.polyval(law, np.log(_porosity(curves, porosity).to_numpy())))
        if len(apparent := apparent[apparent > 0]) >= _LEAST_SAMPLES:
            levels[well] = apparent[apparent <= _SAME_WATER * apparent.quantile(0.1)].median()
    if not levels:
        return Setting("water.rw", _USUAL_RW, "a mere placeholder: no log shows porous rock with resistivity")
    ranked = pd.Series(levels).sort_values()
    wet = ranked[ranked <= _SAME_WATER * ranked.quantile(0.1)]
    names = ", ".join(wet.index[:3]) + (f" and {len(wet) - 3} more" if len(wet) > 3 else "")
    grounds = (
        f"the lowest apparent Rw in clean, porous rock ({names}). "
        "It is too high unless that rock holds only water"
    )
    return Setting("water.rw", float(f"{np.clip(wet.median(), 0.005, 20):.2g}"), grounds)
