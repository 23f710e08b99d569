"""The one table of units: how files spell them, and how each becomes the unit used inside."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from wellsat.petrolib.arrays import FOOT, Floats


@dataclass(frozen=True)
class Unit:
    """inside = scale * value + offset, or scale / value for a reciprocal such as conductivity."""

    name: str
    spellings: str
    scale: float = 1.0
    offset: float = 0.0
    reciprocal: bool = False

    def convert(self, values: Floats) -> Floats:
        if self.reciprocal:
            return self.scale / np.where(values > 0, values, np.nan)
        return values * self.scale + self.offset


_METRE = "meter meters metre metres mtr mtrs м метр метер 米"
_FOOT = "f feet foot ' фт"
_INCH = 'inch inches ins "'

# The first unit of each quantity is the one used inside. Spellings are compared by `_key`.
UNITS: dict[str, tuple[Unit, ...]] = {
    "length": (
        Unit("m", _METRE),
        Unit("ft", _FOOT, FOOT),
        Unit("ftUS", "usft", 1200 / 3937),
        Unit("0.1 in", ".1in 0.1inch .1inch in/10", 0.00254),
        Unit("in", _INCH, 0.0254),
        Unit("cm", "", 0.01),
        Unit("mm", "", 0.001),
        Unit("0.5 mm", ".5mm", 0.0005),
        Unit("km", "", 1000.0),
    ),
    "diameter": (
        Unit("in", _INCH),
        Unit("mm", "\u043c\u043c", 1 / 25.4),
        Unit("cm", "\u0441\u043c", 1 / 2.54),
        Unit("m", _METRE, 1 / 0.0254),
    ),
    "fraction": (
        Unit("v/v", "v/v_decimal dec decp decimal frac fraction fract m3/m3 ft3/ft3 cfcf cf/cf vol/vol cc/cc "
             "cm3/cm3 v/vdec"),
        Unit("%", "pu percent percentage pct perc prcnt v/v_percent %pv pv% vol% %vol lpu spu dpu", 0.01),
    ),
    "density": (
        Unit("g/cm3", "g/cc g/c3 gm/cc gr/cc gcc gm/cm3 gr/cm3 grm/cc gcm-3 gm/c3 g/cm gr/c g/ml "
             "kg/l kg/dm3 t/m3 sg"),
        Unit("kg/m3", "k/m3 k/m kgm3 kgm-3 g/l", 0.001),
        Unit("lb/ft3", "lbm/ft3", 0.01601846),
    ),
    "resistivity": (
        Unit("ohm.m", "ohm ohms ohmsm ohm/m ohmxm ohmmeter ohmmetre ohmmeters ohmm2/m ωm \u043e\u043c\u043c"),
        Unit("mS/m", "mmho/m mmhos/m mmho mmhos mmo/m mh/m mmh/m millimho/m", 1000.0, reciprocal=True),
        Unit("S/m", "mho/m mhos/m siemens/m 1/ohmm", 1.0, reciprocal=True),
    ),
    "slowness": (
        Unit("us/ft", "us/f usec/ft usec/f uspf usft usf μs/ft μs/f μsec/ft microsec/ft"),
        Unit("us/m", "usec/m us/м мкс/м uspm μs/m μsec/m microsec/m", FOOT),
        Unit("m/s", "m/sec", 1e6 * FOOT, reciprocal=True),
        Unit("km/s", "km/sec", 1e3 * FOOT, reciprocal=True),
        Unit("ft/s", "f/s ft/sec", 1e6, reciprocal=True),
    ),
    "temperature": (
        Unit("degC", "c °c oc celsius degreesc dc"),
        Unit("degF", "f °f of fahrenheit degreesf df", 5 / 9, -160 / 9),
        Unit("K", "degk kelvin", 1.0, -273.15),
    ),
    "permeability": (
        Unit("mD", "millidarcy millidarcies mdarcy 10-3um2 10-3μm2"),
        Unit("D", "darcy darcies", 1000.0),
        Unit("um2", "μm2", 1013.25),
    ),
    "pressure": (
        Unit("psia", "psi"),
        Unit("psig", "", 1.0, 14.696),
        Unit("bar", "bara bars", 14.503774),
        Unit("kPa", "", 0.14503774),
        Unit("MPa", "", 145.03774),
        Unit("atm", "", 14.695949),
    ),
    "formation_pressure": (
        Unit("bar", "bara bars"),
        Unit("psia", "psi", 0.06894757),
        Unit("kPa", "kpaa", 0.01),
        Unit("MPa", "mpaa", 10.0),
        Unit("barg", "", 1.0, 1.01325),
        Unit("psig", "", 0.06894757, 1.01325),
        Unit("atm", "", 1.01325),
        Unit("kgf/cm2", "kg/cm2", 0.980665),
    ),
    "mobility": (Unit("mD/cP", "md/mpas"), Unit("D/cP", "", 1000.0)),
    "capture": (Unit("cu", "captureunits 1e-3/cm 10-3cm-1"),),
    "salinity": (Unit("ppm", "ppmnacl mg/kg"), Unit("kppm", "ppk ppt g/kg", 1e3), Unit("wt%", "% %wt", 1e4)),
    "concentration": (Unit("mg/l", "mg/dm3 g/m3"), Unit("g/l", "kg/m3", 1e3)),
    "cec": (Unit("meq/100g", "cmol/kg mmol/100g meq/100gm"), Unit("meq/g", "mmol/g", 100.0)),
    "qv": (Unit("meq/cm3", "meq/cc meq/ml eq/l mmol/cm3 mol/l"),),
    "angle": (Unit("deg", "° degree degrees dega degs"), Unit("rad", "radian radians", 180 / np.pi)),
    "gamma": (Unit("gAPI", "api apigr apiu apiunits"),),
    "photoelectric": (Unit("b/e", "b/elec barn/e barns/e barns/electron barn barns b/el"),),
    "potential": (Unit("mV", "millivolt millivolts"), Unit("V", "volt volts", 1000.0)),
}  # fmt: skip

# Whatever a code page has made of the degree sign, or a word for it, before the scale's name.
_DEGREES = re.compile(
    r"(?:[^ -~]+|\?|deg(?:rees?|s)?|dg|grad)?[-/]?(?:(f(?:ahr\w*)?|c(?:elsius|entigrade)?)|([fc])(?:deg|°))"
)
_MULTIPLE = re.compile(r"(\d*\.?\d+(?:[eE][-+]?\d\d?)?)(?:/(\d+))?\s*\*?\s*([A-Za-z]+)")
_NO_UNIT = {
    "",
    "-",
    "--",
    "---",
    "?",
    "none",
    "unknown",
    "unkn",
    "unk",
    "unitless",
    "n/a",
    "na",
    "nan",
    "null",
}


def find_unit(text: str, quantity: str) -> Unit | None:
    """The unit that `text` spells, or None if it is not one of this quantity.

    >>> find_unit("[K/M3]", "density").name, find_unit("API", "density")
    ('kg/m3', None)
    """
    key = _key(text)
    if quantity == "temperature" and (scale := _DEGREES.fullmatch(key)):
        key = (scale[1] or scale[2])[0]
    return _spellings(quantity).get(key) or (_multiple(text) if quantity == "length" else None)


def unit_in(description: str, quantity: str) -> Unit | None:
    """The unit that a description gives in brackets or as its last words.

    >>> unit_in("Temperature (deg F)", "temperature").name, unit_in("Depth in feet", "length").name
    ('degF', 'ft')
    """
    # LAS 3.0 ends a description with a format, such as {F}.
    description = description.partition("{")[0][:200]
    words = description.replace(",", " ").split()
    places = [*re.findall(r"[(\[]([^)\]]+)[)\]]", description), " ".join(words[-2:])]
    if words and (len(words[-1]) > 2 or not words[-1].isascii() or words[-2:-1] == ["in"]):
        places.append(words[-1])
    if quantity == "temperature":
        places += re.findall(r"(?i)fahrenheit|celsius|centigrade|(?:\bdeg\w*\.? ?|°)[cf]\b", description)
    found = (find_unit(text, quantity) for text in places if not text[:1].isdigit())
    return next(filter(None, found), None)


def _multiple(text: str) -> Unit | None:
    """DLIS lets any number stand before a unit, as in `0.5 ft` and `1/10 in`."""
    found = _MULTIPLE.fullmatch(text.strip())
    base = _spellings("length").get(_key(found[3])) if found else None
    if not found or not base or not float(found[1]) or not float(found[2] or 1):
        return None
    factor = float(found[1]) / float(found[2] or 1)
    return base if factor == 1 else Unit(f"{factor:g} {base.name}", "", factor * base.scale)


def inside_unit(quantity: str) -> str:
    return UNITS[quantity][0].name


def is_blank(text: str) -> bool:
    """Whether `text` is one of the ways in which files say that they state no unit."""
    return _key(text) in _NO_UNIT


def is_unit(text: str) -> bool:
    """Whether `text` spells a unit of any quantity."""
    return any(find_unit(text, quantity) for quantity in UNITS)


@cache
def _spellings(quantity: str) -> dict[str, Unit]:
    return {_key(text): unit for unit in UNITS[quantity] for text in (unit.name, *unit.spellings.split())}


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    """Without case, brackets, and the marks that join words. The point of `.1in` stays."""
    text = unicodedata.normalize("NFKC", text).casefold()
    return re.sub(r"[\s()\[\]{}_*^·⋅]|\.(?!\d)|(?<=[^\W\d])-(?=[^\W\d])", "", text)
