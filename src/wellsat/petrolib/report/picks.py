"""How oil-down-to and water-up-to picks are named and coloured."""

from wellsat.petrolib.report.results import Field
from wellsat.petrolib.report.style import FLUID_INKS

PICKS = ("odt", "wut")


def pick_name(pick: str, field: Field) -> str:
    """ODT or WUT; in a gas field the result tables' odt is gas-down-to."""
    return "GDT" if pick == "odt" and field.hydrocarbon == "gas" else pick.upper()


def pick_ink(pick: str, field: Field) -> str:
    return FLUID_INKS[field.hydrocarbon if pick == "odt" else "water"]
