"""How the picks are named and coloured: gas-oil contact, oil- or gas-down-to, and water-up-to."""

from collections.abc import Collection

from wellsat.petrolib.report.results import Field
from wellsat.petrolib.report.style import FLUID_INKS

PICKS = ("odt", "wut")


def pick_name(pick: str, field: Field) -> str:
    """ODT or WUT; in a gas field the result tables' odt is gas-down-to."""
    return "GDT" if pick == "odt" and field.hydrocarbon == "gas" else pick.upper()


def pick_ink(pick: str, field: Field) -> str:
    return FLUID_INKS[{"odt": field.hydrocarbon, "goc": "gas"}.get(pick, "water")]


def holding(field: Field, fluids: Collection[str]) -> Field:
    """The field as it is where these fluids were seen: oil lies under gas, so it is oil that sets an ODT."""
    return field._replace(hydrocarbon=next((f for f in ("oil", "gas") if f in fluids), field.hydrocarbon))


def pick_kind(pick: str, kind: str, field: Field) -> str:
    """To most readers a bare ODT says that the contact was not seen.

    >>> oil = Field("North", "m", "oil", False)
    >>> pick_kind("odt", "contact", oil), pick_kind("odt", "limit", oil), pick_kind("wut", "contact", oil)
    ('OWC seen', 'limit', 'contact')
    """
    if (pick, kind) == ("odt", "contact"):
        return "GWC seen" if field.hydrocarbon == "gas" else "OWC seen"
    return kind
