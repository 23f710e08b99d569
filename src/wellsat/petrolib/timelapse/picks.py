"""What each record says of a contact: where it is, or only between which depths it must lie."""

from dataclasses import dataclass, fields
from typing import Literal, Self

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats, Mask

Contact = Literal["odt", "wut"]


@dataclass(frozen=True)
class Picks:
    """The contact lies between `shallowest` and `deepest` (TVDSS), which are equal where it was seen."""

    row: np.ndarray  # of the contacts table
    well: np.ndarray
    logged: np.ndarray
    region: np.ndarray
    year: Floats
    shallowest: Floats
    deepest: Floats
    east: Floats
    north: Floats

    def __len__(self) -> int:
        return len(self.row)

    def __getitem__(self, chosen: np.ndarray) -> Self:
        return type(self)(*(getattr(self, field.name)[chosen] for field in fields(self)))

    @property
    def seen(self) -> Mask:
        return self.shallowest == self.deepest

    @property
    def wells(self) -> int:
        return len(set(self.well))

    def label(self, index: int) -> str:
        return f"{self.well[index]} ({self.logged[index]})"


def depth_range(contacts: pd.DataFrame, contact: Contact) -> tuple[Floats, Floats]:
    """The shallowest and deepest that the contact can be, given a record's two picks.

    Oil down to a limit puts both contacts at or below it; water up to a limit puts both at or above it.
    """
    odt, wut = contacts["odt_tvdss"].to_numpy(float), contacts["wut_tvdss"].to_numpy(float)
    own = odt if contact == "odt" else wut
    # Water above the oil belongs to another system, and says nothing of this one.
    crossed = wut < odt
    shallowest = np.where(np.isnan(odt) | (crossed & (contact == "wut")), -np.inf, odt)
    deepest = np.where(np.isnan(wut) | (crossed & (contact == "odt")), np.inf, wut)
    seen = (contacts[f"{contact}_kind"] == "contact").to_numpy(bool) & ~np.isnan(own)
    # Two limits at one depth are still no sighting of the contact.
    deepest = np.where(shallowest == deepest, np.nextafter(deepest, np.inf), deepest)
    return np.where(seen, own, shallowest), np.where(seen, own, deepest)


def picks_of(contacts: pd.DataFrame, contact: Contact) -> Picks:
    """Of the records that bound the contact on at least one side."""
    shallowest, deepest = depth_range(contacts, contact)
    other = "wut" if contact == "odt" else "odt"
    east, north = (
        contacts[f"{contact}_{axis}"].fillna(contacts[f"{other}_{axis}"]).to_numpy(float)
        for axis in ("east", "north")
    )
    well, logged, region = (contacts[name].to_numpy(object) for name in ("well", "logged", "region"))
    picks = Picks(
        contacts.index.to_numpy(),
        well,
        logged,
        region,
        contacts["year"].to_numpy(float),
        shallowest,
        deepest,
        east,
        north,
    )
    return picks[np.isfinite(shallowest) | np.isfinite(deepest)]
