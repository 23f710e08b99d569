"""What a log's header says of how it was run: bit, mud, temperature, casing, and the porosities' matrix."""

import re
from collections.abc import Mapping

import numpy as np

from wellsat.petrolib.io import units
from wellsat.petrolib.io.logs.header import number_of, text_of
from wellsat.petrolib.io.logs.model import Header, RawCurve

HeaderValues = dict[str, float | str]

# Our name: mnemonics, quantity, and the values that can be true, in the inside unit.
_NUMBERS = {
    "bit_size": ("BS BIT BITSIZE BIT_SIZE BS1 BSIZ", "diameter", (2.0, 45.0)),
    "bht": ("BHT TMAX MRT MRT1 MAXT BHT1 MAXTEMP", "temperature", (1.0, 350.0)),
    "bht_md": ("BHTD BHTDEP TDL TDD TD", "length", (10.0, 15_000.0)),
    "rmf": ("RMF RMFS RMF1", "resistivity", (0.005, 100.0)),
    "rmf_temperature": ("RMFT MFST MFT TRMF", "temperature", (1.0, 200.0)),
    "matrix_density": ("MDEN RHOMA RHOM DMAT DMA MATD", "density", (2.0, 3.2)),
    "fluid_density": ("FD FDEN RHOF RHOFL DFL", "density", (0.6, 1.4)),
    "casing_shoe_md": ("CSGL CBL CBLO CSGD CBD CBDR", "length", (1.0, 15_000.0)),
}
_MATRICES = {
    "sandstone": r"sand|\bsst?\b|quartz|^spu$",
    "dolomite": r"dolo|\bdol\b|^dpu$",
    "limestone": r"lime|\bls\b|calcite|^lpu$",
}
_MATRIX_SUFFIXES = {
    "sandstone": r"(SAN|SAND|SS|P[HR]S)$",
    "dolomite": r"(DOL|DOLO|P[HR]D)$",
    "limestone": r"(LIM|LIME|LS|P[HR]L)$",
}
# The densities, in g/cm3, on which service companies scale density porosity.
_SCALE_DENSITIES = {"sandstone": 2.65, "limestone": 2.71, "dolomite": 2.87}
_SAME_MATRIX = 0.035
_OIL_MUD = re.compile(r"\b(lt)?[os]bm\b|oil|synthetic|invert|diesel", re.IGNORECASE)
_WATER_MUD = re.compile(r"\bwbm\b|water|gel|kcl|polymer|brine|salt|chem|ligno|bentonite", re.IGNORECASE)


def header_values(header: Header, curves: Mapping[str, RawCurve], depth_unit: units.Unit) -> HeaderValues:
    """Only what is stated and possible, in the inside units. `curves` are those in use, by type."""
    numbers = {
        name: value
        for name, (mnemonics, quantity, limits) in _NUMBERS.items()
        if (value := _first(header, mnemonics, quantity, limits, depth_unit)) is not None
    }
    fluid_density = numbers.pop("fluid_density", None)
    if "bht" not in numbers:
        numbers.pop("bht_md", None)
    found: HeaderValues = dict(numbers)
    of_header = _matrix_in(text_of(header, "MATR", "NMAT", "MATRIX", "NMATR"))
    if "nphi" in curves and (matrix := _matrix_of(curves["nphi"]) or of_header):
        found["neutron_matrix"] = matrix
    if "dphi" in curves:
        if density := _dphi_matrix(curves["dphi"], numbers.get("matrix_density"), of_header):
            found["dphi_matrix_density"] = density
        if fluid_density:
            found["dphi_fluid_density"] = fluid_density
    mud = text_of(header, "MUD", "DFT", "MUDT", "MUD_TYPE")
    if _OIL_MUD.search(mud) or _WATER_MUD.search(mud):
        found["mud"] = "oil" if _OIL_MUD.search(mud) and "water base" not in mud.lower() else "water"
    return found


def _matrix_of(curve: RawCurve) -> str:
    """The rock that a porosity curve is scaled on, by its own description, unit or name; "" if unsaid."""
    name = re.sub(r"[\W_]|:\d+$", "", curve.mnemonic.upper())
    by_name = (rock for rock, suffix in _MATRIX_SUFFIXES.items() if re.search(suffix, name))
    return _matrix_in(curve.description) or _matrix_in(curve.unit) or next(by_name, "")


def _matrix_in(text: str) -> str:
    named = [rock for rock, pattern in _MATRICES.items() if re.search(pattern, text, re.IGNORECASE)]
    return named[0] if len(named) == 1 else ""


def _dphi_matrix(curve: RawCurve, stated: float | None, of_header: str) -> float | None:
    """The curve's own word comes first, as a file may hold one such curve for each rock."""
    if number := re.search(r"\b2\.?([678]\d)0?\b", curve.description):
        return float(f"2.{number[1]}")
    own = _SCALE_DENSITIES.get(_matrix_of(curve))
    if own and not (stated and abs(stated - own) < _SAME_MATRIX):
        return own
    return stated or _SCALE_DENSITIES.get(of_header)


def _first(
    header: Header, mnemonics: str, quantity: str, limits: tuple[float, float], depth_unit: units.Unit
) -> float | None:
    for name in mnemonics.split():
        if not (number := number_of(header, name)):
            continue
        item = header[name]
        unit = units.find_unit(item.unit, quantity) or units.unit_in(item.description, quantity)
        for each in [unit] if unit else _unstated(item.unit, quantity, depth_unit):
            value = float(each.convert(np.array([number]))[0])
            if limits[0] <= value <= limits[1]:
                return round(value, 4)
    return None


def _unstated(label: str, quantity: str, depth_unit: units.Unit) -> list[units.Unit]:
    """The units to try for a bare number. A temperature's range does not tell, so it is left out."""
    if not units.is_blank(label) or quantity == "temperature":
        return []
    if quantity == "length":
        return [depth_unit] if depth_unit.name in ("m", "ft") else []
    return list(units.UNITS[quantity][: 1 if quantity == "resistivity" else 2])
