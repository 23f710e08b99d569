"""The kinds of table: the columns of each, those it cannot do without, and its last checks."""

from collections.abc import Callable, Container
from dataclasses import dataclass, replace
from typing import Literal

from wellsat.petrolib.io.tables import laboratory, observations, production, surveys, tops, wells
from wellsat.petrolib.io.tables import vocabulary as v
from wellsat.petrolib.io.tables.draft import Draft
from wellsat.petrolib.io.tables.vocabulary import InputColumn


@dataclass(frozen=True)
class Kind:
    """`needs`: one column of each group must be there. `aids` are read, but are not in the result.

    In a `strict` table a bad row fails its well; in the others it is left out.
    """

    columns: tuple[InputColumn, ...]
    needs: tuple[tuple[str, ...], ...]
    finish: Callable[[Draft], None]
    aids: tuple[InputColumn, ...] = ()
    strict: bool = False
    # Whether rows mean nothing until they are tied to a well, usually are, or may stand for the whole field.
    well: Literal["needed", "expected", "optional"] = "optional"
    dated: bool = False  # each row belongs to one logging run of its well, by the column that holds a date
    place: int = 99  # in the list of [inputs]

    @property
    def date_column(self) -> str:
        return next(column.name for column in self.columns if column.holds == "date")

    def missing(self, found: Container[str]) -> list[tuple[str, ...]]:
        """The needed groups of which no column is among those found."""
        return [group for group in self.needs if not any(name in found for name in group)]

    @property
    def known(self) -> tuple[InputColumn, ...]:
        """Any table may give its wells' identifiers."""
        return tuple(dict.fromkeys((*self.columns, *self.aids, v.UWI, v.LEASE)))

    @property
    def wanted(self) -> list[InputColumn]:
        """The needed columns first, so that they have the first choice of headers."""
        needed = {name for group in self.needs for name in group}
        return sorted(self.known, key=lambda column: column.name not in needed)


def _also(column: InputColumn, spellings: str) -> InputColumn:
    return replace(column, spellings=f"{column.spellings}, {spellings}")


_PLUG = (v.WELL, v.PLUG, v.PLUG_DEPTH, v.PHI)
_ELECTRIC = (*_PLUG, v.FORMATION_FACTOR, v.RW, v.TEMPERATURE, v.CEC, v.QV, v.GRAIN_DENSITY, v.ROCK_CLASS)
_CORE = (v.PERM, v.SW, v.SO, v.GRAIN_DENSITY, v.SWIR, v.BVI, v.FFI, v.CEC, v.QV, v.FRACTAL_DIMENSION)
_WELL_FACTS = (v.REGION, v.UWI, *v.incidental(v.ALIASES, v.BHT, v.TD, v.TD_TVD, v.WATER_DEPTH))

# From the most particular to the least: `detect_kind` takes the first that fits.
KINDS: dict[str, Kind] = {
    "micp": Kind(
        (*_PLUG, v.PERM, v.PRESSURE, v.MERCURY_SATURATION),
        needs=(("pressure",), ("mercury_saturation", "wetting_saturation", "mercury_volume")),
        finish=laboratory.finish_micp,
        place=7,
        aids=(v.WETTING_SATURATION, v.MERCURY_VOLUME),
    ),
    "resistivity_index": Kind(
        (*_ELECTRIC, v.SW, v.RESISTIVITY_INDEX, v.RT),
        needs=(("sw",), ("resistivity_index", "rt")),
        finish=laboratory.finish_resistivity_index,
        place=6,
        aids=(v.RO,),
    ),
    "formation_factor": Kind(
        _ELECTRIC,
        needs=(("phi",), ("formation_factor", "ro")),
        finish=laboratory.finish_formation_factor,
        place=5,
        aids=(v.RO,),
    ),
    "surveys": Kind(
        surveys.COLUMNS,
        needs=(("md",), ("inclination", "tvd", "tvdss")),
        finish=surveys.finish_surveys,
        well="needed",
        place=3,
        strict=True,
    ),
    "tests": Kind(
        (
            v.WELL,
            v.LOGGED,
            v.TEST,
            v.PICK,
            v.BASE,
            v.FLUID,
            v.WATER_CUT,
            replace(v.SO, name="oil_saturation"),
        ),
        needs=(("top_md",), ("fluid", "water_cut", "oil_saturation")),
        finish=observations.finish_tests,
        well="needed",
        dated=True,
        place=9,
    ),
    "overrides": Kind(
        (v.WELL, v.LOGGED, v.ZONE, v.ODT, v.ODT_KIND, v.WUT, v.WUT_KIND, v.TOP, v.BASE, v.FLUID, v.NOTE),
        needs=(("odt_md", "wut_md", "odt_kind", "wut_kind", "fluid"),),
        finish=observations.finish_overrides,
        well="needed",
        place=10,
        strict=True,
    ),
    "water": Kind(
        (
            v.WELL,
            v.ZONE,
            _also(v.RW, "resistivity"),
            v.TEMPERATURE,
            v.SALINITY,
            *v.IONS,
            *v.incidental(v.PICK, v.BASE),
        ),
        needs=(("rw", "salinity", "na", "cl"),),
        finish=laboratory.finish_water,
        place=8,
    ),
    "core": Kind(
        (v.WELL, v.PLUG, v.CORE_DEPTH, v.PHI, *_CORE),
        needs=(("phi", *(column.name for column in _CORE)),),
        finish=laboratory.finish_core,
        well="expected",
        place=4,
        aids=(v.SAMPLE_TOP, v.SAMPLE_BASE),
    ),
    "casing": Kind(
        (v.WELL, v.SHOE, v.CASING_SIZE, v.HOLE_SIZE),
        needs=(("shoe_md",),),
        finish=wells.finish_casing,
        well="expected",
    ),
    "pressures": Kind(
        (v.WELL, *production.PRESSURE_COLUMNS),
        needs=(("pressure",), ("md", "tvdss")),
        finish=production.finish_pressures,
        well="needed",
        place=12,
    ),
    "perforations": Kind(
        (v.WELL, v.TOP, v.BASE, production.SHOT, production.CLOSED),
        needs=(("top_md",), ("base_md",)),
        finish=production.finish_perforations,
        well="needed",
        place=13,
    ),
    "tops": Kind(
        (v.WELL, _also(v.ZONE, "top, name"), v.PICK, v.BASE),
        needs=(("zone",), ("top_md",)),
        finish=tops.finish_tops,
        well="needed",
        place=2,
        aids=(v.QUALIFIER, *v.incidental(v.RANK)),
        strict=True,
    ),
    "wells": Kind(
        (v.WELL_NAME, v.LOGS, v.SURVEY, replace(v.LOGGED, vague="date, year"), v.KB, v.X, v.Y, *_WELL_FACTS),
        needs=(("well", "uwi", "aliases"),),
        finish=wells.finish_wells,
        place=1,
        strict=True,
    ),
}


INPUT_KINDS = tuple(sorted(KINDS, key=lambda kind: KINDS[kind].place))
LABORATORY_TABLES = ("formation_factor", "resistivity_index")
