"""What a curve measures, by its mnemonic, description, unit and values together.

A listed mnemonic is enough by itself. Any other curve needs a description or a name that says what it is, a
unit that agrees, and values that such a log can have.
"""

import re
from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.io import units
from wellsat.petrolib.io.logs.conversion import could_serve, stated_unit
from wellsat.petrolib.io.logs.model import RawCurve
from wellsat.petrolib.io.logs.roles import ROLES, alias_rank, mnemonic_key


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})\b", re.IGNORECASE)


# Curve type: what its description says, and what shows it to be a relative instead. The first to fit counts.
_DESCRIPTIONS = {
    "tvdss": (
        r"tvd ?(ss|msl)|sstvd|(tvd|depth).*(sub ?sea|sea level|msl)|sub ?sea.*(tvd|depth)",
        r"sea ?bed|water|measured",
    ),
    "tvd": (r"tvd|vertical depth", r"bit|sea ?bed|mud ?line|thickness"),
    "gr": (r"gamma|gr", r"potassium|thorium|uranium|thor|uran|density"),
    "drho": (r"density corr(ection)?|delta rho", r"corrected"),
    "dphi": (r"density porosity|porosity.*density", r"neutron|cross ?plot|total|effective|average"),
    "rhob": (r"density", r"grain|fluid|correction|spacing|apparent|porosity|cal+iper|oil|gas|water"),
    "nphi": (r"neutron|neut|hydrogen index", r"density|sigma|capture|decay|correction|cross ?plot|ratio$"),
    "dt": (r"compressional|p wave|sonic|acoustic|delta t|transit|slowness", r"shear|stoneley|s wave|fluid"),
    "bs": (r"bit (size|diameter)", r"cal+iper"),
    "cali": (r"cal+iper|(bore)?hole (diameter|size)", r"differential|radius|casing|stand ?off"),
    "sigma": (r"formation sigma|sigma formation|capture cross ?section", r"borehole|fluid|matrix"),
    "pef": (r"photo ?electric", r"volumetric"),
    "sp": (r"(spontaneous|self) potential", r"baseline"),
    "temp": (r"formation temperature", r"gradient"),
}  # fmt: skip
_DESCRIBED = {role: (_words(says), _words(but)) for role, (says, but) in _DESCRIPTIONS.items()}
# Parameters, by-products and pictures of a log, which share its name and unit.
_NOT_A_LOG = _words(
    r"min|max|minimum|maximum|std|error|err|uncertainty|quality|qc|flag|image|sector|quadrant|azimuthal|up|"
    r"down|left|right|matrix|ma|mud|clean|shale|sh|clay|cut ?off|synthetic|syn|predicted|pred|modell?ed|"
    r"difference|diff|core|near|far|counts?|shear|fl"
)
# These hold such words, and only say how a log was made.
_HOW_LOGGED = _words(
    r"mud corr\w*|corrected for( \w+)+|(up|down) ?(log|pass)|near (far|array)|image derived|bottom quadrant|"
    r"(\w*stone|dolomite|lime|sand|\d+) matrix|(beyond|outside) the (invaded|flushed) zone"
)
# Only one kind of log is in these units.
_TELLING_UNITS = {"gr": "gamma", "pef": "photoelectric"}
_SPECTRAL = re.compile(r"THOR|URAN|POTA|^H?(TH|K|U)\b|NEU|^N|M(IN|AX)$", re.IGNORECASE)

_FLUSHED = _words(r"flushed|invaded|rxo|micro\w*|msfl|mcfl|sfl|spherically|proximity")
_SHALLOW = _words(r"shallow|short normal")
_MEDIUM = _words(r"medium|intermediate")
_DEEP = _words(r"deep|true|uninvaded|virgin|undisturbed|profund[ao]")
_NOT_ROCK = _words(r"mud|water|filtrate|cake|fluid|brine|rw\w?|rm[fc]?|rmud|ro|r0|wet|shale|vertical")
_OF_A_FLUID = r"^(mud|water|fluid|filtrate)( \w+)? resistivity|^resistivity of (mud|water)"
_BELIED = {
    role: re.compile(pattern, re.IGNORECASE)
    for role, pattern in {
        "rt": _OF_A_FLUID,
        "rmed": _OF_A_FLUID,
        "rhob": r"^(grain|matrix|mud|fluid) density|^density correction",
        "nphi": r"^density porosity",
        "dt": r"^(?!.*compress).*\b(shear|stoneley)\b",
    }.items()
}
_INCHES = re.compile(r"(\d+) ?(?:in\b|inch|\")|\bA(\d0)\b", re.IGNORECASE)
_PROPAGATION = _words(r"phase|attenuation")
_FLUSHED_NAME = re.compile(r"RX[O0]|(?<!M\d)RX$|MSF|SFL|MLL|MCF|^MI[NC]|^MNOR|^SN$|SHAL")
_INDUCTION_NAME = re.compile(r"(?:A[HSQ]?[TFOE]|R[TFO])(\d0)")
_PROPAGATION_NAME = re.compile(r"[PA](\d\d)[HLB]")
# The least depth of investigation, or spacing, in inches, of a deep and of a medium resistivity.
_INDUCTION_REACH = (60, 20)
_PROPAGATION_REACH = (34, 22)


@dataclass(frozen=True)
class Recognised:
    """Of several curves of one type, that of the lowest `rank` is the best."""

    role: str
    grounds: str
    rank: float = 0.0


def recognise(curve: RawCurve) -> Recognised | None:
    """The type of a curve whose mnemonic is not listed, or None where the evidence falls short."""
    if curve.values is None or "[" in curve.mnemonic or not np.isfinite(curve.values).any():
        return None
    name = _spaced(curve.mnemonic)
    for found in (_by_description(curve), _by_name(curve), _by_unit(curve)):
        if found is None or _NOT_A_LOG.search(name) or _NOT_A_LOG.search(_description(curve)):
            continue
        quantity = ROLES[found.role].quantity
        has_unit = stated_unit(curve, quantity) is not None
        varies = found.role == "bs" or np.nanmin(curve.values) < np.nanmax(curve.values)
        agrees = has_unit or (
            units.is_blank(curve.unit) and (found.grounds == "description" or _has_pass_prefix(curve))
        )
        if agrees and varies and could_serve(curve, found.role):
            return found
    return None


def _is_not_deep(curve: RawCurve) -> bool:
    """Whether a resistivity is, by its own account, a shallow one or of the flushed zone."""
    text = _description(curve)
    flushed, deep = _FLUSHED.search(text) or _SHALLOW.search(text), _DEEP.search(text)
    if flushed and deep:
        # The first word is the subject; but the flushed zone has a true resistivity too.
        return flushed.start() < deep.start() or text[deep.end() : flushed.start()].strip() == ""
    return not deep and bool(flushed or _FLUSHED_NAME.search(curve.mnemonic.upper()))


def is_belied(curve: RawCurve, role: str) -> bool:
    """Whether a curve with a listed mnemonic says itself that it is something else."""
    if role == "rt" and _is_not_deep(curve):
        return True
    return role in _BELIED and _BELIED[role].search(_description(curve)) is not None


def is_medium(curve: RawCurve) -> bool:
    return _MEDIUM.search(_description(curve)) is not None


def may_be_deep(curve: RawCurve) -> bool:
    """Whether a curve of no known type is worth offering to the user as the deep resistivity."""
    listed = alias_rank(curve.mnemonic, ROLES["rxo"].aliases) is not None
    found = recognise(curve)
    of_fluid = _NOT_ROCK.search(f"{_spaced(curve.mnemonic)} {_description(curve)}")
    shallow = listed or _is_not_deep(curve) or (found is not None and found.role == "rxo")
    return units.find_unit(curve.unit, "resistivity") is not None and not shallow and not of_fluid


def _spaced(text: str) -> str:
    """As words: `DeepResistivity`, `Gamma-Ray` and `GR_MAX` are two each."""
    return " ".join(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|[_\-:.,()/]", " ", text).split())


def _description(curve: RawCurve) -> str:
    """Without the column's number before it and LAS 3.0's format after. A table's heading describes too."""
    text = re.sub(r"^\d+\s+(?!in)|\{.*", "", curve.description).strip()
    text = _spaced(text or (curve.mnemonic if len(curve.mnemonic) > 8 else ""))
    return _HOW_LOGGED.sub("", text).strip()


def _by_description(curve: RawCurve) -> Recognised | None:
    text = _description(curve)
    if stated_unit(curve, "resistivity") or re.search("resistivity", text, re.IGNORECASE):
        return _resistivity(curve, text)
    if (unit := stated_unit(curve, "slowness")) and unit.reciprocal:
        return None  # A velocity is more often the seismic's.
    for role, (says, but) in _DESCRIBED.items():
        other_unit = units.is_unit(curve.unit) and not stated_unit(curve, ROLES[role].quantity)
        if says.search(text) and not but.search(text) and not other_unit:
            return Recognised(role, "description")
    return None


def _resistivity(curve: RawCurve, text: str) -> Recognised | None:
    if _NOT_ROCK.search(f"{_spaced(curve.mnemonic)} {text}"):
        return None
    if _is_not_deep(curve):
        return Recognised("rxo", "description", 0 if _FLUSHED.search(text) else 1)
    if _MEDIUM.search(text):
        return Recognised("rmed", "description")
    if _DEEP.search(text):
        return Recognised("rt", "description", -100)
    if inches := [int(first or second) for first, second in _INCHES.findall(text)]:
        reach = _PROPAGATION_REACH if _PROPAGATION.search(text) else _INDUCTION_REACH
        # "(6in)" alone is the sampling step.
        if max(inches) >= 10:
            return _by_reach(max(inches), reach, "description")
    return (
        Recognised("rt", "description")
        if re.search(r"\bRt$|(?i:formation resistivity|^induction|^laterolog)", text)
        else None
    )


def _by_reach(inches: int, reach: tuple[int, int], grounds: str) -> Recognised:
    if inches < reach[1]:
        return Recognised("rxo", grounds, inches)
    return Recognised("rt" if inches >= reach[0] else "rmed", grounds, -inches)


def _by_name(curve: RawCurve) -> Recognised | None:
    """A known mnemonic with the name of a tool or a run around it, as in `L1_RHOB` and `P40H_UNC`."""
    for at, part in enumerate(map(mnemonic_key, _spaced(curve.mnemonic).split())):
        for pattern, reach in ((_INDUCTION_NAME, _INDUCTION_REACH), (_PROPAGATION_NAME, _PROPAGATION_REACH)):
            if found := pattern.fullmatch(part):
                return _unless_shallow(curve, _by_reach(int(found[1]), reach, "name"))
        # After another name, these say "real time" and "recorded mode".
        if len(part) > 1 and not (at and part in ("RT", "RM")):
            for role, listed in ROLES.items():
                if alias_rank(part, listed.aliases) is not None and (
                    stated_unit(curve, listed.quantity) or (at and _has_pass_prefix(curve))
                ):
                    return _unless_shallow(curve, Recognised(role, "name", 100))
    return None


def _has_pass_prefix(curve: RawCurve) -> bool:
    """As in `SAT201SI_GR`, where what follows the name of the pass is the whole mnemonic."""
    return (
        re.fullmatch(r"[A-Za-z]+\d+[A-Za-z]*[_-][A-Za-z]\w*", curve.mnemonic) is not None
        and curve.mnemonic.count("_") < 2
    )


def _unless_shallow(curve: RawCurve, found: Recognised) -> Recognised | None:
    text = f"{_spaced(curve.mnemonic)} {_description(curve)}"
    # Many things in a well have a temperature.
    if found.role == "temp":
        return None
    if found.role == "rt" and (_is_not_deep(curve) or _NOT_ROCK.search(text) or _MEDIUM.search(text)):
        return None
    return None if found.role in _DESCRIBED and _DESCRIBED[found.role][1].search(text) else found


def _by_unit(curve: RawCurve) -> Recognised | None:
    for role, quantity in _TELLING_UNITS.items():
        other = _SPECTRAL.search(curve.mnemonic) or _DESCRIBED[role][1].search(_description(curve))
        if units.find_unit(curve.unit, quantity) and not other and "neutron" not in curve.description.lower():
            return Recognised(role, "unit", 200)
    return None
