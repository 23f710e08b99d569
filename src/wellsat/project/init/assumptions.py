"""What a draft says of the parameters that no file states. It guesses none: each run picks them anew."""

from dataclasses import dataclass

from wellsat.project.init.choices import Choices


@dataclass(frozen=True)
class Setting:
    """`assumed` says on what grounds, for a value that the user has to check."""

    key: str
    value: str | float | bool
    assumed: str = ""


# For each section, what happens while it is empty, and the keys that are most often known.
_UNSET = {
    "shale": (
        "Unset, Vsh comes from gamma ray, neutron-density and SP, with end points from the logs.",
        ['method = "linear"', "gr_clean = 20  # API", "gr_shale = 120"],
    ),
    "porosity": (
        '"auto" uses the logs that each sample has, on the bed\'s own matrix.',
        ["matrix_density = 2.65  # g/cm3"],
    ),
    "water": (
        "Unset, Rw comes from a water table, or else from each well's water legs or its neighbours'.",
        ["rw = 0.05  # ohm.m, at formation temperature"],
    ),
    "saturation": (
        "Unset, a, m and n are fitted to the laboratory tables, or else are 1, 2 and 2.",
        ['model = "archie"', "a = 1.0", "m = 2.0", "n = 2.0"],
    ),
    "swir": (
        'Unset, porosity times Swir is a usual value. With core, try method = "auto" and labels = "core_sw".',
        ["bulk_volume_water = 0.03  # porosity times Sw, high in the oil leg"],
    ),
    "cutoffs": ("Net reservoir.", ["porosity = 0.06", "shale = 0.5"]),
}
# So that it stays when a key is added beside it.
_WRITTEN = {"porosity": ['method = "auto"']}


def unset_sections() -> list[str]:
    return [
        line
        for name, (meaning, keys) in _UNSET.items()
        for line in ("", f"[{name}]", f"# {meaning}", *_WRITTEN.get(name, ()), *(f"# {key}" for key in keys))
    ]


def left_to_the_run(choices: Choices) -> list[str]:
    """The assumptions that the user should know of before the first run."""
    assumed = []
    if not choices.inputs["water"]:
        assumed.append(
            "water.rw: picked in each run from the water legs, so too high where there is no water"
        )
    if not choices.inputs["formation_factor"] and not choices.inputs["resistivity_index"]:
        assumed.append("saturation.a, m and n: 1, 2 and 2, the textbook values")
    return [
        *assumed,
        "swir.bulk_volume_water: a usual value",
        "lithology, Vsh, porosity and gas: from the logs",
    ]
