"""Units as the headers of tables give them: "m RKB", "% PV", "meq/l", "Rw at 77 F"."""

import re
from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.io.tables.header import REFERENCED_LENGTH
from wellsat.petrolib.io.tables.vocabulary import InputColumn
from wellsat.petrolib.io.units import Unit, find_unit

_OF_BULK = re.compile(r"\s*(of\s*)?\b(bv|vb|bulk( vol(ume|\.)?)?)$", re.IGNORECASE)
_OF_PORES = re.compile(r"\s*(of\s*)?\b(pv|vp|pore (vol(ume|\.)?|space))$", re.IGNORECASE)
_BULK_FRACTIONS = ("phi", "bvi", "ffi", "mercury_volume")
_AT_TEMPERATURE = re.compile(
    r"[\s_,]*(?:@|(?<![a-z])at)[\s_]*(\d+(?:[.,]\d+)?)[\s_]*((?:°|º|deg\.?)?\s*[cf])(?![a-z])", re.IGNORECASE
)
# Milligrams in a milliequivalent: molar mass over charge.
_EQUIVALENT_WEIGHTS = {
    "na": 22.990, "k": 39.098, "ca": 20.039, "mg": 12.153, "cl": 35.453,
    "so4": 48.03, "hco3": 61.017, "co3": 30.004,
}  # fmt: skip
# A sodium chloride brine's density at room temperature is close to 1 + 0.73 w, for a weight fraction w.
_BRINE_DENSITY_SLOPE = 0.73e-6


@dataclass(frozen=True)
class _PerLitre(Unit):
    """Salinity by volume. A strong brine weighs a fifth more than water, so mg/l is not ppm."""

    def convert(self, values: Floats) -> Floats:
        per_litre = values * self.scale
        return 2 * per_litre / (1 + np.sqrt(1 + 4 * _BRINE_DENSITY_SLOPE * np.abs(per_litre)))


def column_unit(text: str, column: InputColumn) -> Unit | None:
    """The unit that `text` spells for this column. None also where it shows the column to be another."""
    if column.quantity == "length" and (found := REFERENCED_LENGTH.fullmatch(text.strip())):
        return (
            None if _other_reference(found.group(2).lower(), column) else find_unit(found.group(1), "length")
        )
    if column.quantity == "fraction":
        text = (_OF_BULK if column.name in _BULK_FRACTIONS else _OF_PORES).sub("", text)
    if column.quantity == "salinity" and (by_volume := find_unit(text, "concentration")):
        return _PerLitre(by_volume.name, "", by_volume.scale)
    if column.quantity == "concentration" and text.lower().replace(" ", "") == "meq/l":
        return Unit("meq/l", "", _EQUIVALENT_WEIGHTS[column.name])
    if column.quantity == "concentration" and text.lower() == "ppm":
        return Unit("ppm", "")
    return find_unit(text, column.quantity)


def spells_unit(text: str, column: InputColumn) -> bool:
    return bool(text) and column_unit(text, column) is not None


def split_temperature(header: str) -> tuple[str, float]:
    """A header without the temperature it states, and that temperature in degC (NaN if none).

    >>> split_temperature("Rw @ 77 F (ohm.m)")
    ('Rw (ohm.m)', 25.0)
    """
    found = _AT_TEMPERATURE.search(header)
    if not found:
        return header, np.nan
    degrees = float(found.group(1).replace(",", "."))
    celsius = degrees if found.group(2)[-1] in "cC" else (degrees - 32) / 1.8
    return (header[: found.start()] + header[found.end() :]).replace("()", "").strip(), celsius


def _other_reference(reference: str, column: InputColumn) -> bool:
    if column.name == "kb":
        return False
    from_sea_level = bool(re.search("ss|sl", reference))
    return from_sea_level or ("tvd" in reference and "tvd" not in column.name)
