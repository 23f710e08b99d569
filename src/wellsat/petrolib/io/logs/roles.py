"""The one table of what a curve can serve as, and of the mnemonics that vendors give each."""

import re
from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True)
class Role:
    """`typical` bounds a whole curve's median, in the inside unit, and so shows up a wrong label.

    `aliases` run from the most to the least preferred. A role without any is filled only on request.
    """

    title: str
    quantity: str
    typical: tuple[float, float] | None
    aliases: str = ""


# Vendors log these as conductivity, so they are in mS/m even where the file states no unit.
DEEP_CONDUCTIVITIES = "CILD CIL CT COND CDEEP AFCO90 ATCO90 AOCO90 AHTCO90"
MEDIUM_CONDUCTIVITIES = "CILM"

ROLES = {
    "gr": Role(
        "gamma ray", "gamma", (0, 1500),
        "GR GRC GRCO ECGR GRCFM GRAFM GRAM GRAX GRMA GRM1 GRR GRD GRS GRGC GRDE EHGR HGR SGR HSGR SGRC "
        "DGRC GSGR GAM GAMM GAMN GAMMA GAMMARAY GRTO ARCGR CGR HCGR GK",
    ),
    "rhob": Role(
        "bulk density", "density", (0.8, 3.6),
        "RHOB RHOZ DEN ZDEN ZDNC DENB BDCFM BDCM ROBB RHOM RHO8 HDEN SBD2 ALCDLC DLDN DENS DENSITY "
        "BULKDENSITY",
    ),
    "nphi": Role(
        "neutron porosity", "fraction", (-0.1, 0.8),
        "NPHI TNPH NPOR NEU CNC CNCF CN CNL NPHILIM NPHILS NPHL NPRL NPLS TNPL NPCKLFM NPCLFM NPLFM "
        "NPCKLM NPCLM NPLM APLC HNPO HTNP BPHI NCNPL CNLS CNPOR PHIN NEUT NEUTRON NEUTRONPOROSITY NPHISAN "
        "NPHISS NPRS NPSS NPHIDOL",
    ),
    "rt": Role(
        "deep resistivity", "resistivity", (0.01, 1e5),
        "RT RDEP RDEEP RD RESD RESDEEP DRES LLD RLLD HLLD RLA5 RTHRLT AT90 AHT90 AF90 AHF90 AO90 AHO90 "
        "M2R9 M2RX RT90 RTAO ILD RILD IDPH HDRS DDLL DIL IDID RPCEHM RPCELM P40H P34H P40L A40H A34H "
        "RACEHM RACELM SEDP RPD ATR DEEPRESISTIVITY DEEPRES TRUERESISTIVITY RESISTIVITY RES "
        + DEEP_CONDUCTIVITIES,
    ),
    "rmed": Role(
        "medium resistivity", "resistivity", (0.01, 1e5),
        "RMED RESM RESMED RM ILM RILM IMPH HMRS IDIM AT30 AHT30 AF30 AHF30 AO30 M2R3 RT30 RLA3 LLS RLLS "
        "HLLS DSLL P28H P22H RPCESHM SEMP PSR RS MEDIUMRESISTIVITY " + MEDIUM_CONDUCTIVITIES,
    ),
    "rxo": Role(
        "flushed-zone resistivity", "resistivity", (0.01, 1e5),
        "RXO RX0 RXOZ RXO8 MSFL RMSFL MCFL MLL RMLL RMIC SFLU SFL SFLA LL8 RLL8 RESS RSHAL RSHA AT10 "
        "AHT10 AF10 AHF10 AO10 M2R1 RT10 RLA1 SHALLOWRESISTIVITY",
    ),
    "dt": Role(
        "sonic slowness", "slowness", (35, 210),
        "DT DTC DTCO AC DT4P DTP DTCOMP DT24 DT35 DTLN DTLF DTL DELT ACTC SONIC VP",
    ),
    "cali": Role(
        "caliper", "diameter", (1.5, 45),
        "CALI CAL HCAL CALCM CALS CALX CALD CLDC DLCL CAL1 C1 UCAV CALIPER CALLIPER",
    ),
    "bs": Role("bit size", "diameter", (1.5, 45), "BS BIT BITSIZE"),
    "drho": Role(
        "density correction", "density", (0.0003, 1.0),
        "DRHO HDRA DENC ZCOR DCOR DRHFM DRHM DRHB DRH SCO2 DLDC DENSITYCORRECTION",
    ),
    "pef": Role(
        "photoelectric factor", "photoelectric", (0, 100),
        "PEF PEFZ PE PEF8 DPEFM DPEM PDPE PEB DLPE",
    ),
    "sp": Role("spontaneous potential", "potential", None, "SP SPC SPBD SSP"),
    "temp": Role("temperature", "temperature", (-5, 260), "TEMP FTEMP FTEM TEMPERATURE"),
    "tvd": Role("true vertical depth", "length", None, "TVD TVDKB TVDRKB TVDRT TRUEVERTICALDEPTH"),
    "tvdss": Role("depth below sea level", "length", None, "TVDSS SSTVD TVDMSL"),
    "mphi": Role("NMR porosity", "fraction", (0, 0.6), "MPHI TCMR MPHS MSIG MRP CMRP PHINMR NMRPHI"),
    "mbvi": Role("NMR bound water", "fraction", (0, 0.6), "MBVI BVI BFV"),
    "core_phi": Role(
        "core porosity", "fraction", (0, 0.6), "COREPOR COREPHI COREPOROSITY CPOR PHICORE PORCORE"
    ),
    "core_perm": Role(
        "core permeability", "permeability", None, "COREPERM COREK COREPERMEABILITY CPERM CKH CKHL CKHG KCORE"
    ),
    "phi_given": Role("porosity", "fraction", (0, 0.6)),
    "vsh_given": Role("shale volume", "fraction", (0, 1)),
    "swir_given": Role("irreducible water saturation", "fraction", (0, 1)),
    "perm_given": Role("permeability", "permeability", None),
    "rw_given": Role("water resistivity", "resistivity", (0.001, 100)),
}  # fmt: skip

# The roles that decide saturation, and so whether two files log the same thing twice.
MAIN_ROLES = frozenset({"gr", "rhob", "nphi", "rt", "dt", "phi_given"})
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
