"""Every curve and result column, declared once.

From a row here follow the unit that a log is converted to, its mnemonics and valid range, its key under
[curves], its type and unit in the results, and its line in an exported LAS file.
"""

from dataclasses import dataclass
from typing import NamedTuple


class Las(NamedTuple):
    """How a curve is exported. The description is its title, unless one is given."""

    mnemonic: str
    decimals: int = 4
    description: str = ""


@dataclass(frozen=True)
class Quantity:
    """Ranges are in the unit used inside, which is the first of its dimension in `io.units`."""

    title: str
    # One of `io.units.UNITS`; or "text", "flag", "count", "coordinate" (always metres) or "number".
    # Only a "length" is published in the field's depth unit.
    dimension: str
    valid: tuple[float, float] | None = None  # beyond it lies what no rock and no working tool gives
    typical: tuple[float, float] | None = None  # bounds a whole curve's median, and so shows up a wrong label
    spike: float | None = None  # a step too sharp for the tool to resolve; for resistivity, in decades
    aliases: str = ""  # vendors' mnemonics, the most preferred first. A log with none is read only on request
    las: Las | None = None

    @property
    def type(self) -> type:
        return {"text": str, "flag": bool, "count": int}.get(self.dimension, float)


# Vendors log these as conductivity, so they are in mS/m even where the file states no unit.
DEEP_CONDUCTIVITIES = "CILD CIL CT COND CDEEP AFCO90 ATCO90 AOCO90 AHTCO90"
MEDIUM_CONDUCTIVITIES = "CILM"

# What is read from log files. Those named "..._given" are somebody's results.
LOGS = {
    "gr": Quantity(
        "gamma ray", "gamma", valid=(0.0, 2000.0), typical=(0, 1500), spike=50.0, las=Las("GR", 3),
        aliases="GR GRC GRCO ECGR GRCFM GRAFM GRAM GRAX GRMA GRM1 GRR GRD GRS GRGC GRDE EHGR HGR SGR HSGR "
        "SGRC DGRC GSGR GAM GAMM GAMN GAMMA GAMMARAY GRTO ARCGR GRARC CGR HCGR GK",
    ),
    "rhob": Quantity(
        "bulk density", "density", valid=(1.0, 3.6), typical=(0.8, 3.6), spike=0.25, las=Las("RHOB"),
        aliases="RHOB RHOZ DEN ZDEN ZDNC DENB BDCFM BDCM ROBB RHOM RHO8 HROM HDEN SBD2 ALCDLC DLDN DENS "
        "DENSITY BULKDENSITY",
    ),
    "nphi": Quantity(
        "neutron porosity", "fraction", valid=(-0.15, 1.0), typical=(-0.1, 0.8), spike=0.12, las=Las("NPHI"),
        aliases="NPHI TNPH NPOR NEU CNC CNCF CN CNL NPHILIM NPHILS NPHL NPRL NPLS TNPL NPCKLFM NPCLFM NPLFM "
        "NPCKLM NPCLM NPLM APLC HNPO HTNP BPHI NCNPL CNLS CNPOR PHIN NEUT NEUTRON NEUTRONPOROSITY "
        "TNP NPHISAN NPHISS NPRS NPSS NPHIDOL",
    ),
    "dphi": Quantity(
        "density porosity", "fraction", valid=(-0.6, 1.0), typical=(-0.2, 0.6), spike=0.15, las=Las("DPHI"),
        aliases="DPHI PHID DPOR DPHZ PORD PORZ DPHILIM DPHILS DLIM DPRL DPLS DPHL DPHISAN DPHISS DPHS DPRS "
        "DPSS DPHIDOL DPHD DPRD DENSITYPOROSITY",
    ),
    "rt": Quantity(
        "deep resistivity", "resistivity", valid=(0.005, 1e6), typical=(0.01, 1e5), spike=0.7, las=Las("RT"),
        aliases="RT RDEP RDEEP RD RESD RESDEEP DRES LLD RLLD HLLD RLA5 RTHRLT AT90 AHT90 AF90 AHF90 AO90 "
        "AHO90 M2R9 M2RX RT90 RTAO ILD RILD IDPH HDRS DDLL DIL IDID RPCEHM RPCELM P40H P34H P40L "
        "A40H A34H RACEHM RACELM SEDP RPD ATR DEEPRESISTIVITY DEEPRES TRUERESISTIVITY RESISTIVITY "
        "RES ATRT AFRT AORT " + DEEP_CONDUCTIVITIES,
    ),
    "rmed": Quantity(
        "medium resistivity", "resistivity", valid=(0.005, 1e6), typical=(0.01, 1e5),
        aliases="RMED RESM RESMED RM ILM RILM IMPH HMRS IDIM AT30 AHT30 AF30 AHF30 AO30 M2R3 RT30 RLA3 LLS "
        "RLLS HLLS DSLL P28H P22H RPCESHM SEMP PSR RS MEDIUMRESISTIVITY " + MEDIUM_CONDUCTIVITIES,
    ),
    "rxo": Quantity(
        "flushed-zone resistivity", "resistivity", valid=(0.005, 1e6), typical=(0.01, 1e5),
        aliases="RXO RX0 RXOZ RXO8 MSFL RMSFL MCFL MLL RMLL RMIC SFLU SFL SFLA LL8 RLL8 RESS RSHAL RSHA "
        "ATRX AFRX AORX AT10 AHT10 AF10 AHF10 AO10 M2R1 RT10 RLA1 SHALLOWRESISTIVITY",
    ),
    "dt": Quantity(
        "sonic slowness", "slowness", valid=(30.0, 300.0), typical=(35, 210), spike=30.0, las=Las("DT", 3),
        aliases="DT DTC DTCO AC DT4P DTP DTCOMP DT24 DT35 DTLN DTLF DTL DELT ACTC SONIC VP",
    ),
    "cali": Quantity(
        "caliper", "diameter", valid=(2.0, 45.0), typical=(1.5, 45), las=Las("CALI", 3),
        aliases="CALI CAL HCAL CALCM CALS CALX CALD CLDC DLCL CAL1 C1 UCAV CALIPER CALLIPER HDAR DCAV",
    ),
    "bs": Quantity("bit size", "diameter", valid=(2.0, 45.0), typical=(1.5, 45), aliases="BS BIT BITSIZE"),
    "drho": Quantity(
        "density correction", "density", valid=(-1.5, 1.5), typical=(0.0003, 1.0),
        aliases="DRHO HDRA DENC ZCOR DCOR DRHFM DRHM DRHB DRH SCO2 DLDC DENSITYCORRECTION",
    ),
    "pef": Quantity(
        "photoelectric factor", "photoelectric", valid=(0.0, 30.0), typical=(0, 100),
        aliases="PEF PEFZ PE PEF8 DPEFM DPEM PDPE PEB DLPE",
    ),
    "sp": Quantity("spontaneous potential", "potential", aliases="SP SPC SPBD SSP"),
    "temp": Quantity("temperature", "temperature", typical=(-5, 260), aliases="TEMP FTEMP FTEM TEMPERATURE"),
    "tvd": Quantity("true vertical depth", "length", aliases="TVD TVDKB TVDRKB TVDRT TRUEVERTICALDEPTH"),
    "tvdss": Quantity("depth below sea level", "length", aliases="TVDSS SSTVD TVDMSL ZLOC"),
    "mphi": Quantity(
        "NMR porosity", "fraction", valid=(-0.15, 1.0), typical=(0, 0.6),
        aliases="MPHI TCMR MPHS MSIG MRP CMRP PHINMR NMRPHI",
    ),
    "mbvi": Quantity(
        "NMR bound water", "fraction", valid=(-0.15, 1.0), typical=(0, 0.6),
        aliases="MBVI BVI BFV",
    ),
    "core_phi": Quantity(
        "core porosity", "fraction", typical=(0, 0.6),
        aliases="COREPOR COREPHI COREPOROSITY CPOR PHICORE PORCORE",
    ),
    "core_perm": Quantity(
        "core permeability", "permeability",
        aliases="COREPERM COREK COREPERMEABILITY CPERM CKH CKHL CKHG KCORE",
    ),
    "sigma": Quantity(
        "capture cross-section", "capture", valid=(0.0, 200.0), typical=(3, 70), las=Las("SIGM", 3),
        aliases="SIGM SIGMA SIGR SIGF SGFC SGFM SIFA",
    ),
    "sw_given": Quantity("water saturation", "fraction", typical=(0, 1)),
    "phi_given": Quantity("porosity", "fraction", valid=(-0.15, 1.0), typical=(0, 0.6)),
    "vsh_given": Quantity("shale volume", "fraction", valid=(0.0, 1.0), typical=(0, 1)),
    "swir_given": Quantity("irreducible water saturation", "fraction", valid=(0.0, 1.0), typical=(0, 1)),
    "perm_given": Quantity("permeability", "permeability"),
    "rw_given": Quantity("water resistivity", "resistivity", typical=(0.001, 100)),
}  # fmt: skip

# What the stages give for each sample.
CURVES = {
    "md": Quantity("measured depth", "length"),
    "east": Quantity("easting", "coordinate"),
    "north": Quantity("northing", "coordinate"),
    "zone": Quantity("zone, as the tops name it", "text"),
    "qc_flags": Quantity("what QC found, as a sum of flags", "count"),
    "gr_normalised": Quantity("gamma ray, normalised to the field's", "gamma"),
    "vsh": Quantity("shale volume", "fraction", las=Las("VSH")),
    "phi": Quantity("porosity", "fraction", las=Las("PHI")),
    "phit": Quantity("total porosity", "fraction", las=Las("PHIT")),
    "phie": Quantity("effective porosity: total, less that of the shale", "fraction", las=Las("PHIE")),
    "lithology": Quantity(
        "`sandstone`, `shale`, `limestone`, `dolomite`, `coal`, `halite`, `anhydrite` or `igneous`", "text"
    ),
    "v_quartz": Quantity("volume of quartz, by the mineral inversion", "fraction"),
    "v_calcite": Quantity("volume of calcite, by the mineral inversion", "fraction"),
    "v_dolomite": Quantity("volume of dolomite, by the mineral inversion", "fraction"),
    "mineral_misfit": Quantity(
        "misfit of that inversion, in standard errors: above 2, distrust it", "number"
    ),
    "cased": Quantity("logged inside casing", "flag"),
    "perm": Quantity("permeability", "permeability", las=Las("PERM")),
    "temperature": Quantity("formation temperature", "temperature", las=Las("TEMP", 2)),
    "rw": Quantity("water resistivity at formation temperature", "resistivity", las=Las("RW", 5)),
    "swir": Quantity("irreducible water saturation", "fraction", las=Las("SWIR")),
    "swir_extrapolated": Quantity("outside the range that the Swir model was trained on", "flag"),
    "rock_class": Quantity("rock class", "text"),
    "sw": Quantity("water saturation", "fraction", las=Las("SW")),
    "sw_low": Quantity("water saturation, 10th percentile", "fraction", las=Las("SW_LOW")),
    "sw_mid": Quantity("water saturation, 50th percentile", "fraction"),
    "sw_high": Quantity("water saturation, 90th percentile", "fraction", las=Las("SW_HIGH")),
    "outside_calibration": Quantity("outside the range of the calibration's plugs", "flag"),
    "rtpw": Quantity("total differential at Sw", "resistivity", las=Las("RTPW", 4, "d2Rt/(dphi dSw) at Sw")),
    "rtso": Quantity(
        "total differential at Swir",
        "resistivity",
        las=Las("RTSO", 4, "d2Rt/(dphi dSw) at Swir, the oil line"),
    ),
    "rtsw": Quantity(
        "total differential at Sw = 1",
        "resistivity",
        las=Las("RTSW", 4, "d2Rt/(dphi dSw) at Sw = 1, the water line"),
    ),
    "drtp": Quantity("derivative dRt/dphi at Sw", "resistivity", las=Las("DRTP")),
    "olip": Quantity("derivative dRt/dphi at Swir, the oil line", "resistivity", las=Las("OLIP")),
    "wlip": Quantity("derivative dRt/dphi at Sw = 1, the water line", "resistivity", las=Las("WLIP")),
    "drts": Quantity("derivative dRt/dSw at Sw", "resistivity", las=Las("DRTS")),
    "olis": Quantity("derivative dRt/dSw at Swir, the oil line", "resistivity", las=Las("OLIS")),
    "wlis": Quantity("derivative dRt/dSw at Sw = 1, the water line", "resistivity", las=Las("WLIS")),
    "rwa": Quantity("apparent water resistivity", "resistivity"),
    "spectrum_fluid": Quantity("fluid by the water spectrum", "text"),
    "fluid": Quantity("interpreted fluid", "text"),
    "mobile_water": Quantity("normalised water saturation, Swn = (Sw - Swir) / (1 - Swir)", "fraction"),
    "flooding": Quantity("`swept`, `unswept` or `uncertain`, since the open-hole log", "text"),
    "p_oil": Quantity("probability of hydrocarbon", "fraction"),
    "p_transition": Quantity("probability of transition", "fraction"),
    "p_water": Quantity("probability of water", "fraction"),
    "net": Quantity("net reservoir", "flag", las=Las("NET", 0)),
    "pay": Quantity("pay", "flag", las=Las("PAY", 0)),
    "bad_hole": Quantity("bad hole", "flag", las=Las("BADHOLE", 0)),
}


def _contact(name: str, title: str) -> dict[str, Quantity]:
    return {
        f"{name}_md": Quantity(f"{title}, measured depth", "length"),
        f"{name}_tvdss": Quantity(f"{title}, below sea level", "length"),
        f"{name}_kind": Quantity(
            f"{title}: `contact` if it was seen, `limit` if the rock or log ends first", "text"
        ),
        f"{name}_source": Quantity(f"{title}: from the logs, or an override", "text"),
        f"{name}_east": Quantity(f"{title}, easting", "coordinate"),
        f"{name}_north": Quantity(f"{title}, northing", "coordinate"),
    }


# The other columns of the result tables. A column named as a curve is that curve, or its mean.
COLUMNS = {
    # Where and when
    "well": Quantity("well, as the wells table spells it", "text"),
    "uwi": Quantity("UWI or API number of the well, as the wells table or its log gives it", "text"),
    "logged": Quantity("date of the logging run, as precise as it is known", "text"),
    "region": Quantity("region of the field", "text"),
    "top_md": Quantity("top, measured depth", "length"),
    "base_md": Quantity("base, measured depth", "length"),
    "top_tvdss": Quantity("top, below sea level", "length"),
    "base_tvdss": Quantity("base, below sea level", "length"),
    "source": Quantity("where it comes from", "text"),
    "kind": Quantity("what the row stands for", "text"),
    "note": Quantity("note", "text"),
    # QC messages and parameters
    "file": Quantity("input file", "text"),
    "curve": Quantity("curve", "text"),
    "severity": Quantity("`error`, `warning` or `info`", "text"),
    "message": Quantity("what was found", "text"),
    "action": Quantity("what was done about it", "text"),
    "stage": Quantity("stage that used the parameter", "text"),
    "parameter": Quantity("name of the parameter", "text"),
    "value": Quantity("value of the parameter", "number"),
    "grounds": Quantity("what the parameter was picked from, or fitted to", "text"),
    "setting": Quantity("key of the field file that sets it", "text"),
    "assumption": Quantity("what is moved, down and up", "text"),
    "variation": Quantity("how far it is moved", "text"),
    "pay_change_down": Quantity("change of vertical pay if the assumption is lower", "length"),
    "pay_change_up": Quantity("change of vertical pay if the assumption is higher", "length"),
    # Core
    "plug": Quantity("name of the plug", "text"),
    "plugs": Quantity("number of plugs", "count"),
    "core_md": Quantity("depth of the plug, before any shift", "length"),
    "core_sw": Quantity("core water saturation", "fraction"),
    "core_so": Quantity("core oil saturation", "fraction"),
    "core_swir": Quantity("core irreducible water saturation", "fraction"),
    "grain_density": Quantity("grain density", "density"),
    "cec": Quantity("cation exchange capacity", "cec"),
    "qv": Quantity("cation exchange capacity per pore volume", "qv"),
    "shift_proposed_md": Quantity("depth shift that the logs suggest", "length"),
    "shift_applied_md": Quantity("depth shift applied", "length"),
    "correlation": Quantity("correlation before the shift", "number"),
    "correlation_shifted": Quantity("correlation after the shift", "number"),
    "porosity_bias": Quantity("log less core porosity", "fraction"),
    # Layers, contacts and pay
    **_contact("odt", "oil down to"),
    **_contact("wut", "water up to"),
    "goc_md": Quantity("gas-oil contact, measured depth", "length"),
    "goc_tvdss": Quantity("gas-oil contact, below sea level", "length"),
    "goc_kind": Quantity(
        "gas-oil contact: `contact` if it was seen, `limit` if other rock parts the two", "text"
    ),
    "confidence": Quantity("how sure the layer's fluid is: `high`, `medium` or `low`", "text"),
    "reason": Quantity("the gravest doubt about the layer, or why there is none", "text"),
    "flags": Quantity("what is doubtful about the layer", "text"),
    "system": Quantity("number of the oil-water system, from the top of the zone", "count"),
    "systems": Quantity("number of systems with hydrocarbon", "count"),
    "possibly_swept": Quantity("water lies above hydrocarbon, with no seal between", "flag"),
    "transition_thickness": Quantity("vertical thickness of the transition zone", "length"),
    "gross_thickness": Quantity("gross thickness, along hole", "length"),
    "net_thickness": Quantity("net reservoir, along hole", "length"),
    "pay_thickness": Quantity("pay, along hole", "length"),
    "unknown_thickness": Quantity("rock of undetermined fluid, along hole", "length"),
    "gross_vertical_thickness": Quantity("gross thickness, vertical", "length"),
    "net_vertical_thickness": Quantity("net reservoir, vertical", "length"),
    "pay_vertical_thickness": Quantity("pay, vertical, with each depth counted once", "length"),
    "net_to_gross": Quantity("net to gross, N/G", "fraction"),
    "pay_phi": Quantity("mean porosity of the pay", "fraction"),
    "pay_sw": Quantity("Sw of the pay, weighted by pore volume", "fraction"),
    "hydrocarbon_pore_thickness": Quantity("hydrocarbon pore thickness, HCPT", "length"),
    # Well tests
    "test": Quantity("name of the test", "text"),
    "tested": Quantity("fluid that the test gave", "text"),
    "water_cut": Quantity("water cut", "fraction"),
    "predicted": Quantity("fluid by the run's method", "text"),
    "agrees": Quantity("the logs' fluid agrees with the test or the pressures", "flag"),
    "total_differential": Quantity("fluid by the total differential", "text"),
    "crossplot": Quantity("fluid by the Sw-Swir crossplot", "text"),
    "porosity_derivative": Quantity("fluid by dRt/dphi", "text"),
    "saturation_derivative": Quantity("fluid by dRt/dSw", "text"),
    "invasion": Quantity("fluid by the invasion profile", "text"),
    "spectrum": Quantity("fluid by the water spectrum", "text"),
    # Water spectrum
    "samples": Quantity("samples used", "count"),
    "dropped": Quantity("samples left out", "count"),
    "mean": Quantity("mean of the square root of Rwa", "number"),
    "deviation": Quantity("standard deviation of the square root of Rwa", "number"),
    "minimum": Quantity("minimum of the square root of Rwa", "number"),
    "maximum": Quantity("maximum of the square root of Rwa", "number"),
    "threshold": Quantity("deviation below which a layer is water", "number"),
    "oil_threshold": Quantity("deviation above which a layer is oil", "number"),
    "oil_saturation": Quantity("measured oil saturation", "fraction"),
    "oil_saturation_two": Quantity("oil saturation by the two-parameter fit", "fraction"),
    "oil_saturation_two_error": Quantity("cross-validation error of that fit", "fraction"),
    "oil_saturation_four": Quantity("oil saturation by the four-parameter fit", "fraction"),
    "oil_saturation_four_error": Quantity("cross-validation error of that fit", "fraction"),
    # Uncertainty
    "p_tight": Quantity("probability of non-net rock", "fraction"),
    "p_odt": Quantity("share of the draws that have an ODT", "fraction"),
    "p_wut": Quantity("share of the draws that have a WUT", "fraction"),
    "draws": Quantity("number of draws", "count"),
    "quantity": Quantity("result whose spread is explained", "text"),
    "input": Quantity("uncertain input", "text"),
    "rank": Quantity("rank, from 1", "count"),
    "share": Quantity("share of the variance", "fraction"),
    # Time-lapse
    "year": Quantity("logging date as a decimal year", "number"),
    "overridden": Quantity("a pick is an interpreter's override", "flag"),
    "trend_odt_tvdss": Quantity("ODT on the trend, below sea level", "length"),
    "use": Quantity("how the trend uses the well", "text"),
    "contradicts": Quantity("its picks contradict those of another well", "flag"),
    "verdict": Quantity("status of the contact", "text"),
    "before": Quantity("date of the earlier logging run", "text"),
    "after": Quantity("date of the later logging run", "text"),
    "years": Quantity("years between the two logging runs", "number"),
    "odt_rise_tvd": Quantity("vertical rise of the ODT", "length"),
    "odt_rise_kind": Quantity("whether the ODT's rise is measured, or only a bound", "text"),
    "wut_rise_tvd": Quantity("vertical rise of the WUT", "length"),
    "wut_rise_kind": Quantity("whether the WUT's rise is measured, or only a bound", "text"),
    "sw_before": Quantity("Sw in the earlier logging run", "fraction"),
    "sw_after": Quantity("Sw in the later logging run", "fraction"),
    "sw_change": Quantity("later less earlier Sw", "fraction"),
    # Flooding and remaining oil
    "baseline": Quantity("date of the logging run that the later one is compared with", "text"),
    "sw_from": Quantity("`delivered`, `sigma`, `sigma change` or `sigma, refused`", "text"),
    "state": Quantity("`swept`, `unswept` or `uncertain`", "text"),
    "perforated": Quantity("open to the well; empty where its perforations are not known", "flag"),
    "completion": Quantity("`open`, or `bypassed` where the pay is behind casing", "text"),
    "adjoining_sweep": Quantity("where swept rock lies next to it: `above`, `below` or both", "text"),
    "pattern": Quantity("how the water came: `contact`, `layers`, `unclear` or `none`", "text"),
    "swept_thickness": Quantity("swept net rock, along hole", "length"),
    "unswept_thickness": Quantity("unswept net rock, along hole", "length"),
    "uncertain_thickness": Quantity("net rock whose sweep is uncertain, along hole", "length"),
    "sw_noise": Quantity("standard deviation of a 5 m mean of the change in Sw", "fraction"),
    "sw_threshold": Quantity("rise in Sw at which a bed of 5 m counts as swept", "fraction"),
    "hydrocarbon_pore_thickness_before": Quantity("HCPT of the pay in the open-hole log", "length"),
    "hydrocarbon_pore_thickness_after": Quantity("HCPT of that pay now, residual oil included", "length"),
    "unswept_pore_thickness": Quantity("HCPT of the unswept pay", "length"),
    "not_relogged_pore_thickness": Quantity("HCPT of the pay that no later run measured", "length"),
    # Formation pressures
    "date": Quantity("first day of a pressure survey, or the day of perforating", "text"),
    "pressure_bar": Quantity("formation pressure", "formation_pressure"),
    "mobility": Quantity("drawdown mobility", "mobility"),
    "points": Quantity("number of pressure tests on the line", "count"),
    "gradient_bar_per_m": Quantity("pressure gradient, in bar/m whatever the depth unit", "number"),
    "gradient_error_bar_per_m": Quantity("standard error of the gradient", "number"),
    "density": Quantity("density of the fluid", "density"),
    "top_pressure_bar": Quantity("pressure on the line at its top", "formation_pressure"),
    "base_pressure_bar": Quantity("pressure on the line at its base", "formation_pressure"),
    "log_fluid": Quantity("fluid by the open-hole log", "text"),
    "fwl_tvdss": Quantity("free-water level, below sea level", "length"),
    "fwl_tvdss_p5": Quantity("free-water level, 5th percentile", "length"),
    "fwl_tvdss_p95": Quantity("free-water level, 95th percentile", "length"),
}

QUANTITIES = LOGS | CURVES | COLUMNS
_PERCENTILES = {"low": "10th", "mid": "50th", "high": "90th"}


def quantity(name: str) -> Quantity:
    """The declaration of a curve or column, or of a percentile of one.

    >>> quantity("odt_md_low").dimension, quantity("perm").dimension
    ('length', 'permeability')
    """
    if name in QUANTITIES:
        return QUANTITIES[name]
    stem, _, level = name.rpartition("_")
    if level in _PERCENTILES and (central := QUANTITIES.get(stem)):
        return Quantity(f"{central.title}, {_PERCENTILES[level]} percentile", central.dimension)
    raise LookupError(f'"{name}" is not declared in petrolib/quantities.py')


def is_length(name: str) -> bool:
    return quantity(name).dimension == "length"
