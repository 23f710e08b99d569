"""What a curve can serve as, and the matching of vendors' mnemonics to that."""

import re
from dataclasses import dataclass
from functools import cache

from wellsat.petrolib.quantities import LOGS


@dataclass(frozen=True)
class Role:
    """`typical` bounds a whole curve's median, in the inside unit, and so shows up a wrong label.

    `aliases` run from the most to the least preferred. A role without any is filled only on request.
    """

    title: str
    quantity: str
    typical: tuple[float, float] | None
    aliases: str = ""


ROLES = {name: Role(log.title, log.dimension, log.typical, log.aliases) for name, log in LOGS.items()}
# The roles that decide saturation, and so whether two files log the same thing twice.
MAIN_ROLES = frozenset({"gr", "rhob", "dphi", "nphi", "rt", "dt", "phi_given"})
# Measured on plugs: single samples, not to be interpolated.
POINT_ROLES = frozenset({"core_phi", "core_perm"})

DEPTH_ALIASES = "MD DEPT DEPTH TDEP MEASUREDDEPTH DEPTHMD MDEPTH MDKB MDRKB MDRT LOGDEPTH DEP DPTH"

# What editing and exporting add to a mnemonic without changing what it measures: GR_EDTC, RHOB_2, NPHI_CORR.
_SUFFIX = re.compile(
    r"[_\- ](\d{1,2}|R(UN)?\d|LOG|RAW|E|ED|EDIT|EDITED|C|COR|CORR|FINAL|MAIN|MERGED?|SPLICED?|COMP|DS|"
    r"WL|LWD|MWD|RM|EDTC|ARC|ADN|CDR|CDN|IMP|ECO|HRLT|STGC)$"
)


def mnemonic_key(mnemonic: str) -> str:
    """Without case, punctuation, or the number that tells duplicates apart.

    >>> mnemonic_key("Core_Por"), mnemonic_key("GR:2")
    ('COREPOR', 'GR')
    """
    return re.sub(r":\d+$|[\W_]", "", mnemonic.upper())


def alias_rank(mnemonic: str, aliases: str) -> float | None:
    """Lower is better; None if the mnemonic is none of the aliases, with or without a known suffix."""
    ranks = _ranks(aliases)
    plain, stem = _keys(mnemonic)
    if plain in ranks:
        return ranks[plain]
    return ranks[stem] + 0.5 if stem in ranks else None


def setting_name(role: str) -> str:
    """The role's key under [curves]."""
    return "depth" if role == "md" else role.removesuffix("_given")


@cache
def _ranks(aliases: str) -> dict[str, int]:
    return {alias: rank for rank, alias in enumerate(aliases.split())}


@cache
def _keys(mnemonic: str) -> tuple[str, str]:
    # GR[0], GR[1] are the elements of an array, not versions of GR.
    if "[" in mnemonic:
        return "", ""
    stem = re.sub(r":\d+$", "", mnemonic.upper().strip())
    return mnemonic_key(stem), mnemonic_key(_SUFFIX.sub("", _SUFFIX.sub("", stem)))
