"""The columns that tables may hold, and how people head them.

Spellings are parted by commas, the preferred first. Case, punctuation and the order of words do not count.
"""

from dataclasses import dataclass, replace
from math import inf
from typing import Literal


@dataclass(frozen=True)
class InputColumn:
    """`qualifiers` are words that may stand beside a spelling. `fills` head columns that fill its gaps.
    `vague` spellings could mean something else, and are taken last, with a warning.

    `quantity` is one of `io.units`, and `limits` are in the unit used inside.
    """

    name: str
    spellings: str
    quantity: str = ""
    limits: tuple[float, float] = (-inf, inf)
    qualifiers: str = ""
    fills: str = ""
    vague: str = ""
    holds: Literal["number", "text", "path", "date"] = "number"
    incidental: bool = False  # no doubt about it stops the table from being read


def incidental(*columns: InputColumn) -> tuple[InputColumn, ...]:
    return tuple(replace(column, incidental=True) for column in columns)


def _text(name: str, spellings: str, qualifiers: str = "") -> InputColumn:
    return InputColumn(name, spellings, qualifiers=qualifiers, holds="text")


def _depth(name: str, spellings: str) -> InputColumn:
    qualifiers = "depth dep md measured kb rkb rt brt df ah mdrt mdkb mdrkb mddf mdbrt"
    return InputColumn(name, spellings, "length", (0.0, 20_000.0), qualifiers)


def _fraction(name: str, spellings: str, qualifiers: str = "") -> InputColumn:
    # Laboratories report saturations a little above 1.
    return InputColumn(name, spellings, "fraction", (0.0, 1.05), f"{_LAB} {qualifiers}")


def _ion(name: str, spellings: str) -> InputColumn:
    return InputColumn(name, f"{name}, {spellings}", "concentration", (0.0, 400_000.0), "2 ion total")


_LAB = "core plug sample lab measured ambient amb routine nob ncs overburden stressed"
_HORIZONTAL = "h hor horz horiz horizontal"

_SITE = "site id, sit id, site, site no, site number, kid, npdid wellbore, wlb npdid wellbore, licence number"
WELL_NAME = _text(
    "well",
    "wellbore, wellbore name, wlb name, wlb wellbore name, well, well name, well no, well number, well id, "
    "well identifier, well label, wellbore id, borehole, borehole name, common well name, well reg no, "
    "well registration no, boorgat, boorgatnaam, pozo, puits, poco, bronn, bohrung, скважина, "
    "井号, 井名, name",
)
WELL = replace(WELL_NAME, spellings=f"{WELL_NAME.spellings}, {_SITE}")
UWI = _text(
    "uwi",
    "uwi, unique well identifier, unique well id, unique wellbore identifier, uwbi, ubhi, api, api 14, "
    "api 12, api 10, uwi api, us well number",
    "no num number nbr well wellbore",
)
LEASE = _text("lease", "lease", "name")
ALIASES = _text(
    "aliases",
    f"aliases, alias, other names, other name, also known as, aka, short name, old name, {_SITE}",
    "well",
)
ZONE = _text(
    "zone",
    "zone, formation, fm, surface, horizon, pick, picks, marker, top name, tops, strat unit, "
    "stratigraphic unit, lithostrat unit, lithostratigraphic unit, lithostratigraphy, stratigraphy, "
    "lsu name, fm name, formation top name, well top, reservoir, unit, member, layer, "
    "stratigrafische eenheid, formacion, formasjon, пласт, 层位, horizon id, hor id, strat unit id, "
    "formation code, formation id, zone id, surface id, marker id, "
    "horizon no, horizon number, horizon code, hor no, formation no, form",
    "name",
)
RANK = _text("rank", "rank, level, lsu level, strat level, lithostrat level, unit type")
LOGGED = InputColumn(
    "logged",
    "logged, logging date, log date, date logged, date of logging, logged on, log year",
    holds="date",
)
TOP = _depth(
    "top_md",
    "top md, top, tops, from, start, upper, perf top, interval top, zone top, formation top, lsu top, "
    "bovenkant",
)
BASE = _depth(
    "base_md",
    "base md, base, bottom, bot, btm, to, end, stop, lower, perf base, perf bottom, interval base, "
    "interval bottom, zone base, formation base, formation bottom, lsu bottom, onderkant",
)
PICK = _depth(
    "top_md",
    f"{TOP.spellings}, md, measured depth, mdrt, mdkb, mdrkb, mdbrt, mddf, pick md, depth, pick depth, dept, "
    "formation depth, marker depth, pick, interval",
)
QUALIFIER = _text("qualifier", "qualifier, qlf")

LOGS = InputColumn(
    "logs", "logs, log, log file, log files, las, las file, las files, file, files, filename", holds="path"
)
SURVEY = InputColumn(
    "survey", "survey, surveys, deviation, deviation survey, trajectory", qualifiers="file", holds="path"
)
KB = InputColumn(
    "kb",
    "kb, ekb, rkb, kbe, kelly bushing, rte, rt, rotary table, df, edf, dfe, derrick floor, drill floor, "
    "well datum value, wlb kelly bush elevation, kelly bush, reference elevation, depth reference elevation",
    "length",
    (-500.0, 6_000.0),
    "elevation elev height msl amsl above",
    vague="datum, elevation, elev",
)
_PLACE = "utm surface wellhead well head location loc coordinate coordinates coord"
X = InputColumn("x", "x, easting, east, ew, utm e, wlb ew utm", "length", qualifiers=_PLACE)
Y = InputColumn("y", "y, northing, north, ns, utm n, wlb ns utm", "length", qualifiers=_PLACE)
BHT = InputColumn(
    "bht",
    "bht, bottom hole temperature, bottomhole temperature, wlb bottom hole temperature",
    "temperature",
    (1.0, 350.0),
    "max",
)
TD = _depth("td", "td, total depth, wlb total depth")
TD_TVD = replace(
    _depth("td_tvd", "td tvd, tvd td, total vertical depth, final vertical depth, wlb final vertical depth"),
    qualifiers="kb rkb rt",
)
WATER_DEPTH = InputColumn("water_depth", "water depth, wlb water depth", "length", (0.0, 5_000.0))
REGION = _text("region", "region, compartment, segment, fault block, sector")

SHOE = _depth("shoe_md", "shoe md, shoe, casing shoe, casing depth, setting depth, wlb casing depth")
CASING_SIZE = InputColumn(
    "casing_size",
    "casing size, casing diameter, casing diam, casing od, wlb casing diameter, diameter, od, size",
    "diameter",
    (2.0, 48.0),
)
HOLE_SIZE = InputColumn(
    "hole_size",
    "hole size, hole diameter, hole diam, wlb hole diameter, bit size, hole",
    "diameter",
    (2.0, 48.0),
)

STATION = _depth("md", "md, measured depth, mdepth, depth, dept, ahd, survey depth")
TVD = InputColumn(
    "tvd", "tvd, true vertical depth, vertical depth", "length", qualifiers="kb rkb rt brt df depth"
)

PLUG = _text("plug", "plug, sample, sampleno, specimen, 样品号, 样号", "id no nr num number name core")
PLUG_DEPTH = _depth(
    "md",
    "log depth, shifted depth, corrected depth, adjusted depth, md, depth, dept, measured depth, plug depth, "
    "sample depth, core depth, driller depth, drillers depth, orig depth, original depth, top depth, "
    "profundidad, глубина, 深度",
)
# A whole core or a sawn sample has a top and a bottom.
CORE_DEPTH = replace(PLUG_DEPTH, spellings=PLUG_DEPTH.spellings.replace("top depth, ", ""))
SAMPLE_TOP = replace(
    TOP, spellings=f"{TOP.spellings}, interval, range", qualifiers=f"{TOP.qualifiers} sample core plug"
)
SAMPLE_BASE = replace(BASE, qualifiers=SAMPLE_TOP.qualifiers)
PHI = InputColumn(
    "phi",
    "phi, porosity, cpor, por, poro, phit, phie, phic, hepor, cporh, porosidad, porosite, porositat, "
    "пористость, 孔隙度",
    "fraction",
    (0.0, 0.7),
    f"{_LAB} {_HORIZONTAL} helium he gas total effective boyles law",
    fills="cporv, por vert, porosity vert, porosity vertical, por v",
)
PERM = InputColumn(
    "perm",
    "ckhl, kl, klink, kinf, klinkenberg, k klinkenberg, k klink, perm klinkenberg, perm klink, "
    "permeability klinkenberg, permeability klink, perm, permeability, k, kh, cperm, ckh, ckhg, ckha, kg, "
    "ka, kair, kgas, kmax, khor, permeabilidad, permeabilite, проницаемость, 渗透率",
    "permeability",
    (1e-12, 1e6),
    f"{_LAB} {_HORIZONTAL} air gas nitrogen n2 helium abs absolute to corrected max millidarcys millidarcies",
)
SW = _fraction("sw", "sw, water saturation, water sat, csw, brine saturation, 含水饱和度", "dean stark ds")
SO = _fraction("so", "so, oil saturation, oil sat, cso, 含油饱和度", "dean stark ds")
SWIR = _fraction(
    "swir",
    "swir, swirr, swi, irreducible water saturation, irreducible sw, irreducible saturation, 束缚水饱和度",
    "nmr",
)
BVI = _fraction("bvi", "bvi, mbvi, bulk volume irreducible, bound fluid, bound water", "nmr volume")
FFI = _fraction("ffi", "ffi, mffi, bvm, free fluid, free fluid index", "nmr volume")
GRAIN_DENSITY = InputColumn(
    "grain_density",
    "grain density, cgd, grain dens, gr dens, grain den, gd, rhog, rhoma, rhomat, matrix density",
    "density",
    (1.0, 6.0),
    f"{_LAB} {_HORIZONTAL}",
    fills="cgdv, gr dens vert, grain density vert, grain density vertical",
)
CEC = InputColumn("cec", "cec, cation exchange capacity", "cec", (0.0, 300.0), _LAB)
QV = InputColumn("qv", "qv", "qv", (0.0, 50.0), _LAB)
FRACTAL_DIMENSION = InputColumn(
    "fractal_dimension", "fractal dimension, fractal dim, df, fd", limits=(0.0, 10.0)
)
ROCK_CLASS = _text("rock_class", "rock class, rock type, rrt, prt, class, facies")

_POSITIVE = (1e-6, inf)
FORMATION_FACTOR = InputColumn(
    "formation_factor",
    "formation factor, formation resistivity factor, frf, ff, f, 地层因素",
    limits=(1.0, inf),
    qualifiers=f"{_LAB} f ff frf ro rw",
)
RESISTIVITY_INDEX = InputColumn(
    "resistivity_index",
    "resistivity index, ri, ir, i, fri, 电阻增大率",
    limits=_POSITIVE,
    qualifiers=f"{_LAB} i ri rt ro",
)
RT = InputColumn("rt", "rt, true resistivity, resistivity", "resistivity", _POSITIVE, _LAB)
RO = InputColumn("ro", "ro, r0, saturated resistivity", "resistivity", _POSITIVE, _LAB)
RW = InputColumn("rw", "rw, brine resistivity, water resistivity", "resistivity", (1e-3, 1e3), f"{_LAB} rw")
TEMPERATURE = InputColumn(
    "temperature",
    "rw temperature, rw temp, temperature, temp, t",
    "temperature",
    (0.0, 350.0),
    f"{_LAB} test",
)

PRESSURE = InputColumn(
    "pressure",
    "pchg, hg pressure, mercury pressure, injection pressure, pressure, capillary pressure, pc, press, p, "
    "进汞压力",
    "pressure",
    (0.0, 200_000.0),
    "mercury hg air injection lab",
)
MERCURY_SATURATION = _fraction(
    "mercury_saturation",
    "mercury saturation, shg, hg saturation, hg sat, mercury sat, snw, non wetting saturation, "
    "non wetting phase saturation, 进汞饱和度",
    "cumulative cum",
)
WETTING_SATURATION = _fraction(
    "wetting_saturation",
    "sw, wetting saturation, wetting phase saturation, water saturation, air saturation",
    "pseudo equivalent",
)
MERCURY_VOLUME = _fraction("mercury_volume", "bvocc, bulk volume occupied, bv occupied, bvhg")

SALINITY = InputColumn(
    "salinity",
    "salinity, nacl, tds, total dissolved solids",
    "salinity",
    (0.0, 400_000.0),
    "nacl equivalent eq equiv",
)
IONS = (
    _ion("na", "sodium, na k"),
    _ion("k", "potassium"),
    _ion("ca", "calcium, ca2"),
    _ion("mg", "magnesium, mg2"),
    _ion("cl", "chloride, chlorides"),
    _ion("so4", "sulphate, sulfate, so42"),
    _ion("hco3", "bicarbonate"),
    _ion("co3", "carbonate, co32"),
)

TEST = _text("test", "test, dst", "id no nr number name")
FLUID = _text("fluid", "fluid, result, conclusion, phase, 试油结论", "type test tested produced")
WATER_CUT = _fraction("water_cut", "water cut, wc, wcut, wct, bsw, fw, 含水率")
NOTE = _text("note", "note, notes, comment, comments, remark, remarks, reason")
ODT = _depth("odt_md", "odt md, odt, oil down to")
WUT = _depth("wut_md", "wut md, wut, water up to")
ODT_KIND = _text("odt_kind", "odt kind, odt type")
WUT_KIND = _text("wut_kind", "wut kind, wut type")
