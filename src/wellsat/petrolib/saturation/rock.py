"""A saturation model with its parameters: one interface to every model, and the derivatives of its Rt."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, keeps_first_index
from wellsat.petrolib.saturation.clay import cation_conductance, qv_from_cec, shale_water_resistivity
from wellsat.petrolib.saturation.clean import ClassLaw, class_factor_and_exponent, exponential_factor
from wellsat.petrolib.saturation.models import SATURATION_MODELS, Model
from wellsat.petrolib.saturation.terms import floats, fraction, positive

FAR_ABOVE_ONE = 1.25
IMPLAUSIBLY_DRY = 0.02
HIGHEST_M_DEGREE = 3
_STEP = 1e-4  # relative; it balances the truncation and the rounding of a mixed difference at about 1e-7


@dataclass(frozen=True, kw_only=True)
class Rock:
    """What the logs say of each sample, but for Rt. The arrays need only broadcast together.

    `phi` and `vsh` are v/v, `rw` is ohm.m at the formation's `temperature` (degrees C), and `gr` is gAPI.
    """

    phi: Any
    rw: Any
    vsh: Any = 0.0
    temperature: Any = np.nan
    gr: Any = np.nan
    rock_class: Any = ""


@dataclass(frozen=True)
class RockModel:
    """A row of `SATURATION_MODELS` and its parameters, named as that model's arguments.

    Some arguments may be laws instead: `m0`..`m3` (m as a polynomial in porosity, held level outside
    `m_from`..`m_to`); `shale_cec` with `grain_density`, or `qv_factor` with `qv_exponent` (for qv);
    `CLASS.key` (for classes). `conductance` defaults to its value at the rock's temperature, and `rwb` to
    that of the shale.

    >>> model = RockModel("exponential", {"c1": 415.36, "c2": 14.13, "b": 1.04, "n": 1.89})
    >>> round(float(model.d_phi_sw(1.0, Rock(phi=0.20, rw=0.02))), 4)
    13.6702
    """

    name: str
    parameters: Mapping[str, float]
    resamples: Mapping[str, Floats] = field(default_factory=dict, compare=False, repr=False)
    # Porosity comes and Sw goes as effective, also for a model that works in total porosity.
    effective_porosity: bool = False
    m_shift: float = 0.0

    @property
    def equation(self) -> Model:
        return SATURATION_MODELS[self.name]

    @property
    def fitted(self) -> frozenset[str]:
        return frozenset(self.resamples)

    @keeps_first_index
    @np.errstate(all="ignore")
    def sw(self, rt: ArrayLike, rock: Rock, *, clip: bool = True) -> Floats:
        """Water saturation (v/v) of `rock` at `rt` (ohm.m); at most 1, unless `clip` is off."""
        arguments = self._arguments(rock)
        sw = self.equation.sw(rt, **arguments)
        if self._converts:
            sw = np.maximum(1 - (1 - sw) * arguments["phi"] / floats(rock.phi), 0.0)
        # Rock without pores holds no oil, whatever each equation makes of it.
        known = np.isfinite(
            positive(rt) * positive(rock.rw) * (floats(rock.vsh) if self.equation.shaly else 1)
        )
        sw = np.where((floats(rock.phi) == 0) & known, 1.0, sw)
        return np.minimum(sw, 1.0) if clip else sw[()]

    @keeps_first_index
    @np.errstate(all="ignore")
    def rt(self, sw: ArrayLike, rock: Rock) -> Floats:
        """The resistivity (ohm.m) of `rock` at the saturation `sw` (v/v)."""
        arguments = self._arguments(rock)
        if self._converts:
            sw = 1 - (1 - floats(sw)) * floats(rock.phi) / arguments["phi"]
        return self.equation.rt(sw, **arguments)

    @keeps_first_index
    @np.errstate(all="ignore")
    def d_phi(self, sw: ArrayLike, rock: Rock) -> Floats:
        """dRt/dphi, negative: DRTP, OLIP and WLIP of Guo et al. (2023) at Sw, Swir and 1."""
        above, below, width = _either_side(rock)
        return (self.rt(sw, above) - self.rt(sw, below)) / width

    @keeps_first_index
    @np.errstate(all="ignore")
    def d_sw(self, sw: ArrayLike, rock: Rock) -> Floats:
        """dRt/dSw, negative: DRTS, OLIS and WLIS at Sw, Swir and 1."""
        sw = positive(sw)
        return (self.rt(sw * (1 + _STEP), rock) - self.rt(sw * (1 - _STEP), rock)) / (2 * _STEP * sw)

    @keeps_first_index
    @np.errstate(all="ignore")
    def d_phi_sw(self, sw: ArrayLike, rock: Rock) -> Floats:
        """The "total differential" d2Rt/(dphi dSw): RTPW, RTSO and RTSW at Sw, Swir and 1."""
        sw, phi = positive(sw), positive(rock.phi)
        shape = np.broadcast_shapes(*map(np.shape, (sw, *vars(rock).values(), *self.parameters.values())))
        # The four corners in one call, on two leading axes, so that each power is taken only once.
        sides = np.reshape([1 + _STEP, 1 - _STEP], (2, *[1] * len(shape)))
        corners = self.rt(sides[:, None] * sw, replace(rock, phi=sides * phi))
        wetter, drier = np.broadcast_to(corners, (2, 2, *shape))
        above, below = (wetter - drier) / (2 * _STEP * sw)
        return (above - below) / (2 * _STEP * phi)

    @np.errstate(all="ignore")
    def formation_factor(self, rock: Rock) -> Floats:
        """F of the clean rock, without b."""
        phi = fraction(rock.phi)
        if self.equation.law == "power":
            return self.parameters.get("a", 1.0) / phi ** self._m(phi)
        if self.equation.law == "exponential":
            factor = exponential_factor(phi, self.parameters["c1"], self.parameters["c2"])
        else:
            factor, _ = class_factor_and_exponent(phi, rock.rock_class, self.classes, rock.gr)
        return factor / phi**self.m_shift

    @np.errstate(all="ignore")
    def cementation_exponent(self, rock: Rock) -> Floats:
        """m; where F is no power law, the m that gives the same F with a = 1."""
        phi = fraction(rock.phi)
        if self.equation.law == "power":
            return self._m(phi) + 0 * phi
        return -np.log(self.formation_factor(rock)) / np.log(positive(phi))

    def saturation_exponent(self, rock: Rock) -> Floats:
        if self.equation.law == "class":
            return class_factor_and_exponent(rock.phi, rock.rock_class, self.classes, rock.gr)[1]
        return self.parameters.get("n", 2.0) + 0 * floats(rock.phi)

    def draw(self, rng: np.random.Generator) -> Self:
        """The model with the fitted parameters of one resample of the plugs, which keeps a and m in step."""
        if not self.resamples:
            return self
        row = rng.integers(len(next(iter(self.resamples.values()))))
        drawn = {name: float(values[row]) for name, values in self.resamples.items()}
        return replace(self, parameters={**self.parameters, **drawn})

    def shifted(self, m: float = 0.0, n: float = 0.0) -> Self:
        """The model with `m` added to its cementation exponent (F times phi^-m) and `n` to its n."""
        keys = [f"{name}.n" for name in self.classes] or ["n"]
        moved = {key: self.parameters.get(key, 2.0) + n for key in keys}
        return replace(self, parameters={**self.parameters, **moved}, m_shift=self.m_shift + m)

    @property
    def classes(self) -> dict[str, ClassLaw]:
        laws: dict[str, dict[str, float]] = {}
        for key, value in self.parameters.items():
            name, dot, parameter = key.rpartition(".")
            if dot:
                laws.setdefault(name, {})[parameter] = value
        return {name: ClassLaw(**law) for name, law in laws.items()}

    @property
    def _converts(self) -> bool:
        return self.effective_porosity and self.equation.total_porosity

    def _m(self, phi: Floats) -> Any:
        given = self.parameters
        if "m0" not in given:
            return given.get("m", 2.0) + self.m_shift
        held = np.clip(phi, given.get("m_from", 0.0), given.get("m_to", 1.0))
        return sum(given.get(f"m{k}", 0.0) * held**k for k in range(HIGHEST_M_DEGREE + 1)) + self.m_shift

    def _qv(self, phi: Floats, vsh: ArrayLike) -> Floats:
        given = self.parameters
        if "shale_cec" in given:
            return qv_from_cec(given["shale_cec"] * fraction(vsh), phi, given["grain_density"])
        return given["qv_factor"] * positive(phi) ** given["qv_exponent"]

    def _arguments(self, rock: Rock) -> dict[str, Any]:
        takes, phi = self.equation.takes, floats(rock.phi)
        known: dict[str, Any] = {**vars(rock), **self.parameters}
        if self._converts:
            known["phi"] = phi = phi + floats(rock.vsh) * known["shale_porosity"]
        if "m" in takes:
            known["m"] = self._m(phi)
        elif self.m_shift:
            known["rw"] = rock.rw / phi**self.m_shift
        if "a" in takes and "b" not in takes:
            known["a"] = known.get("a", 1.0) * known.get("b", 1.0)
        if "classes" in takes:
            known["classes"] = self.classes
        if "qv" in takes and "qv" not in known:
            known["qv"] = self._qv(phi, rock.vsh)
        if "conductance" in takes and "conductance" not in known:
            known["conductance"] = cation_conductance(rock.temperature, rock.rw)
        if "rwb" in takes and "rwb" not in known:
            known["rwb"] = shale_water_resistivity(
                known["rsh"], known["shale_porosity"], known["a"], known["m"]
            )
        return {name: value for name, value in known.items() if name in takes}


def _either_side(rock: Rock) -> tuple[Rock, Rock, Floats]:
    phi = positive(rock.phi)
    return replace(rock, phi=phi * (1 + _STEP)), replace(rock, phi=phi * (1 - _STEP)), 2 * _STEP * phi
