"""What a workover is chosen from: unswept pay, swept perforations, and how the water came."""

from collections.abc import Mapping
from typing import Any

from wellsat.petrolib.report.charts.timelapse import leading_groups
from wellsat.petrolib.report.outline import FLUID_LETTERS, Outline
from wellsat.petrolib.report.pages.blocks import Block, Cell, TableColumn, Text, Widget, notices, table
from wellsat.petrolib.report.pages.columns import ZONE, interval_columns, well_link
from wellsat.petrolib.report.repeats import PERFORATION_COLOUR, STATE_COLOURS, cased_runs, sweep_by_run
from wellsat.petrolib.report.results import ResultFiles, Row, grouped
from wellsat.petrolib.report.style import FLUID_COLOURS, fluid_label, listed

_MOST_ROWS = 200
_MOST_IN_SECTION = 24
PATTERNS = {
    "contact": "Contact rose",
    "layers": "Along layers",
    "unclear": "Swept; pattern unclear",
    "none": "No sweep",
}
_COMPLETIONS = {"bypassed": Cell("Bypassed", chip="warning"), "open": Cell("Open", chip="info")}


def _well_column(files: ResultFiles) -> TableColumn:
    """Linked to the well's first log, whose page has the rock as well as the Sw of every date."""
    links = {record.well: well_link(record) for record in sorted(files.records, reverse=True)}
    return TableColumn("Well", lambda row: Cell(row["well"], links.get(row["well"], "")))


def _saturations() -> list[TableColumn]:
    return [TableColumn("Sw then", "sw_before", ".2f"), TableColumn("Sw now", "sw_after", ".2f")]


def unswept_pay(files: ResultFiles) -> list[Block]:
    if not files.rows("remaining_oil_zones"):
        return []
    rows, unit = files.rows("remaining_oil"), files.field.depth_unit
    columns = [
        TableColumn("Rank", "rank", ".0f"),
        _well_column(files),
        ZONE,
        *interval_columns(files.field),
        TableColumn(f"Top TVDSS ({unit})", "top_tvdss", ".1f", optional=True),
        TableColumn(f"Net ({unit})", "net_thickness", ".1f"),
        TableColumn("Porosity", "phi", ".2f"),
        *_saturations(),
        TableColumn(f"HCPT ({unit})", "hydrocarbon_pore_thickness", ".2f"),
        TableColumn(
            "Completion", lambda row: _COMPLETIONS.get(row["completion"], Cell("", aside="not known"))
        ),
        TableColumn("Swept rock adjoins", "adjoining_sweep", optional=True),
        TableColumn("As of", "logged"),
    ]
    caption = (
        "Pay that was unswept when last logged, ranked by hydrocarbon pore thickness (HCPT, vertical). "
        "Bypassed pay is behind casing. Where swept rock adjoins it, leave a standoff and check the cement."
    )
    more = f" The first {_MOST_ROWS} are shown; remaining_oil.csv has all." if len(rows) > _MOST_ROWS else ""
    doubts = [
        f"{listed(list(dict.fromkeys(row['well'] for row in noted)))}: {note}."
        for (note,), noted in grouped(rows, "note").items()
        if note
    ]
    nothing: list[Block] = [Text("No pay that was logged again is clearly unswept.")]
    return [*notices("warning", doubts), *(table(columns, rows[:_MOST_ROWS], caption + more) or nothing)]


def swept_perforations(files: ResultFiles) -> list[Block]:
    columns = [
        _well_column(files),
        ZONE,
        *interval_columns(files.field),
        TableColumn(f"Net ({files.field.depth_unit})", "net_thickness", ".1f"),
        *_saturations(),
        TableColumn("As of", "logged"),
    ]
    caption = (
        "Swept rock that is open to the well. In a producer, these are the candidates for a water shut-off."
    )
    return table(columns, files.rows("swept_perforations")[:_MOST_ROWS], caption)


def then_and_now(files: ResultFiles) -> list[Block]:
    unit = files.field.depth_unit
    volumes = [
        _well_column(files),
        ZONE,
        TableColumn("Then", "baseline"),
        TableColumn("Now", "logged"),
        TableColumn(f"HCPT then ({unit})", "hydrocarbon_pore_thickness_before", ".2f"),
        TableColumn(f"HCPT now ({unit})", "hydrocarbon_pore_thickness_after", ".2f"),
        TableColumn("Of which unswept", "unswept_pore_thickness", ".2f"),
        TableColumn("Of which not logged again", "not_relogged_pore_thickness", ".2f"),
    ]
    pairs = [
        _well_column(files),
        ZONE,
        TableColumn("From", "baseline"),
        TableColumn("To", "logged"),
        TableColumn("How the water came", lambda row: PATTERNS[row["pattern"]]),
        *(
            TableColumn(f"{state.capitalize()} ({unit})", f"{state}_thickness", ".1f")
            for state in reversed(STATE_COLOURS)
        ),
        *_saturations(),
        TableColumn("Noise", "sw_noise", ".2f"),
        TableColumn("Threshold", "sw_threshold", ".2f"),
    ]
    return [
        *table(
            volumes,
            files.rows("remaining_oil_zones"),
            "HCPT now includes residual oil, and counts pay that was not logged again as unchanged.",
        ),
        *table(
            pairs,
            files.rows("flooding_zones"),
            "Each pair of runs, in net rock along the hole. Noise is that of a 5 m mean of the change in "
            "Sw, and the threshold follows from it. Only a contact that rose feeds the field's trend.",
        ),
    ]


def years_section(files: ResultFiles, outlines: Mapping[str, Outline]) -> list[Block]:
    """Wells side by side, as they were known in each year of logging."""
    cased, sweeps = cased_runs(files), sweep_by_run(files)
    perforations = grouped(files.rows("open_perforations"), "well")
    wells: dict[str, dict[str, Any]] = {}
    for record in sorted(files.records):
        outline = outlines[record.stem]
        if record.logged and record[:2] not in cased and "fluids" in outline and record.well not in wells:
            wells[record.well] = {key: outline[key] for key in ("top", "base", "fluids", "east", "north")} | {
                "well": record.well,
                "logged": record.logged,
                "link": well_link(record),
                "runs": [
                    {
                        "logged": logged,
                        "beds": [[row["state"], *_depths(row)] for row in rows if _depths(row)],
                    }
                    for logged, rows in sweeps.get(record.well, {}).items()
                ],
                "perforations": [
                    [row["date"], *_depths(row)]
                    for row in perforations.get((record.well,), [])
                    if _depths(row)
                ],
            }
    shown = _along_the_field(_thinned(list(wells.values())))
    years = sorted({int(run["logged"][:4]) for well in shown for run in (well, *well["runs"])})
    if len(years) < 2:
        return []
    data = {
        "unit": files.field.depth_unit,
        "years": years,
        "wells": shown,
        "hidden": len(wells) - len(shown),
        "fluids": [
            {"label": fluid_label(name), "letter": letter, "colour": FLUID_COLOURS[name]}
            for name, letter in reversed(FLUID_LETTERS.items())
        ],
        "states": {state: STATE_COLOURS[state] for state in ("uncertain", "swept")},
        "perforation": PERFORATION_COLOUR,
        "trend": [
            [at["year"], at["mid"]] for group in leading_groups(files)[:1] for at in group["odt"]["curve"]
        ],
    }
    return [Widget("years", data)]


def _depths(row: Row) -> list[float]:
    ends = row["top_tvdss"], row["base_tvdss"]
    return [] if None in ends else [round(end, 1) for end in ends]


def _thinned(wells: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Those logged again, and others spread over the years: those with pay, if there are too many."""
    again = [well for well in wells if well["runs"]][:_MOST_IN_SECTION]
    once = sorted((well for well in wells if not well["runs"]), key=lambda well: well["logged"])
    if len(wells) > _MOST_IN_SECTION:
        pay = {FLUID_LETTERS["oil"], FLUID_LETTERS["gas"]}
        once = [well for well in once if pay.intersection(well["fluids"])] or once
    room = min(_MOST_IN_SECTION - len(again), len(once))
    return again + [once[n * len(once) // room] for n in range(room)]


def _along_the_field(wells: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return sorted(wells, key=lambda well: (well["east"] is None, well["east"] or 0, well["well"]))
