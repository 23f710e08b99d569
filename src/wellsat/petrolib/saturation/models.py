"""The table of saturation models.

A new one is two functions and a row here. Any parameter of its own is a key of [saturation] by the same name.
"""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.saturation import clay, clean, laminated, shaly
from wellsat.petrolib.saturation.shale_switch import hamada, hamada_rt

# The form of the formation factor: a / phi^m, c1 exp(-c2 phi), or one law for each rock class.
Law = Literal["power", "exponential", "class"]


# Arguments that come from the logs, the calibration or the clay's properties.
_SUPPLIED = frozenset(
    {"phi", "rw", "vsh", "gr", "rock_class", "a", "b", "m", "n", "c1", "c2", "classes", "qv", "conductance"}
)


@dataclass(frozen=True)
class Model:
    sw: Callable[..., Floats]
    rt: Callable[..., Floats]
    law: Law = "power"
    total_porosity: bool = False

    @cached_property
    def takes(self) -> frozenset[str]:
        """The names of its arguments, after Rt or Sw."""
        return frozenset(list(inspect.signature(self.sw).parameters)[1:])

    @cached_property
    def own_parameters(self) -> dict[str, bool]:
        """The arguments that are keys of [saturation] by the same name, and whether each must be given."""
        return {
            name: argument.default is argument.empty and name != "rwb"
            for name, argument in list(inspect.signature(self.sw).parameters.items())[1:]
            if name not in _SUPPLIED
        }

    @property
    def shaly(self) -> bool:
        return bool(self.takes & {"vsh", "qv"})


SATURATION_MODELS = {
    "archie": Model(clean.archie, clean.archie_rt),
    "exponential": Model(clean.exponential, clean.exponential_rt, law="exponential"),
    "rock_class": Model(clean.by_rock_class, clean.by_rock_class_rt, law="class"),
    "simandoux": Model(shaly.simandoux, shaly.simandoux_rt),
    "modified_simandoux": Model(shaly.modified_simandoux, shaly.modified_simandoux_rt),
    "indonesia": Model(shaly.indonesia, shaly.indonesia_rt),
    "doll": Model(shaly.doll, shaly.doll_rt),
    "poupon": Model(laminated.poupon, laminated.poupon_rt),
    "hamada": Model(hamada, hamada_rt),
    "waxman_smits": Model(clay.waxman_smits, clay.waxman_smits_rt, total_porosity=True),
    "juhasz": Model(clay.juhasz, clay.juhasz_rt, total_porosity=True),
    "dual_water": Model(clay.dual_water, clay.dual_water_rt, total_porosity=True),
    "thomas_stieber": Model(laminated.thomas_stieber, laminated.thomas_stieber_rt, total_porosity=True),
}
