"""Water saturation from resistivity. Each model `name` has its forward model, `name_rt`."""

from wellsat.petrolib.saturation.clay import (
    cation_conductance,
    dual_water,
    dual_water_rt,
    juhasz,
    juhasz_rt,
    qv_from_cec,
    waxman_smits,
    waxman_smits_rt,
)
from wellsat.petrolib.saturation.clean import (
    ClassLaw,
    archie,
    archie_rt,
    by_rock_class,
    by_rock_class_rt,
    exponential,
    exponential_rt,
)
from wellsat.petrolib.saturation.laminated import (
    laminar_shale,
    poupon,
    poupon_rt,
    thomas_stieber,
    thomas_stieber_rt,
)
from wellsat.petrolib.saturation.models import SATURATION_MODELS
from wellsat.petrolib.saturation.rock import Rock, RockModel
from wellsat.petrolib.saturation.shale_switch import hamada, hamada_rt
from wellsat.petrolib.saturation.shaly import (
    doll,
    doll_rt,
    indonesia,
    indonesia_rt,
    modified_simandoux,
    modified_simandoux_rt,
    simandoux,
    simandoux_rt,
)

__all__ = [
    "SATURATION_MODELS",
    "ClassLaw",
    "Rock",
    "RockModel",
    "archie",
    "archie_rt",
    "by_rock_class",
    "by_rock_class_rt",
    "cation_conductance",
    "doll",
    "doll_rt",
    "dual_water",
    "dual_water_rt",
    "exponential",
    "exponential_rt",
    "hamada",
    "hamada_rt",
    "indonesia",
    "indonesia_rt",
    "juhasz",
    "juhasz_rt",
    "laminar_shale",
    "modified_simandoux",
    "modified_simandoux_rt",
    "poupon",
    "poupon_rt",
    "qv_from_cec",
    "simandoux",
    "simandoux_rt",
    "thomas_stieber",
    "thomas_stieber_rt",
    "waxman_smits",
    "waxman_smits_rt",
]
