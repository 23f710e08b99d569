"""A well's page. It holds that well's data, which no other page loads."""

import re
from collections.abc import Callable

from wellsat.petrolib.report.assumptions import ranked_assumptions, title_for
from wellsat.petrolib.report.charts.crossplots import crossplots
from wellsat.petrolib.report.log.band_tracks import layer_notes
from wellsat.petrolib.report.log.layout import interpreted_log
from wellsat.petrolib.report.log.screen import log_data
from wellsat.petrolib.report.pages.blocks import (
    Block,
    PageSection,
    TableColumn,
    Widget,
    charts,
    folded,
    notices,
    table,
)
from wellsat.petrolib.report.pages.columns import (
    KINDS_OF_PICK,
    ZONE,
    chip,
    interval_columns,
    pick_columns,
    undetermined_column,
    well_file,
)
from wellsat.petrolib.report.pages.render import render
from wellsat.petrolib.report.picks import PICKS, pick_name
from wellsat.petrolib.report.results import Row, WellResults, grouped
from wellsat.petrolib.report.style import in_words

# Rows of parameters.csv that others say better, or that the model did not use.
_REPEATS = ("sources.", "shale.", "effective_porosity")


def well_page(well: WellResults) -> dict[str, bytes]:
    """The page, under its name in the results folder."""
    sections = [
        PageSection(
            "",
            [Widget("well_bar", {"stem": well.record.stem}), Widget("log", log_data(interpreted_log(well)))],
        ),
        PageSection(
            "Contacts and pay", [*_contacts(well), *_pay(well), *_assumptions(well), *_uncertainty(well)]
        ),
        PageSection("Crossplots", charts(crossplots(well))),
        PageSection("Layers", [*_layers(well), *_spectra(well)]),
        PageSection("Parameters used", _parameters(well)),
        PageSection("Quality", [Widget("well_findings", {})]),
    ]
    name = well_file(well.record)
    return {name: render(name, well.field, well.record.well, sections, well.record.description)}


def _contacts(well: WellResults) -> list[Block]:
    def picked(name: str) -> list[Row]:
        return [row | {"fluids": well.fluids_in(row)} for row in well.picks(name)]

    picks, contacts, systems = (
        pick_columns(well.field, ("md", "tvdss")),
        picked("contacts"),
        picked("systems"),
    )
    return [
        *table([ZONE, *picks, TableColumn("Note", "note", optional=True)], contacts, KINDS_OF_PICK),
        *table(
            [ZONE, TableColumn("System", "system", ".0f"), *picks],
            systems if len(systems) > len(contacts) else [],
            "Each fluid system of the zones, from the top.",
        ),
    ]


def _pay(well: WellResults) -> list[Block]:
    phi, sw = well.porosity_and_sw
    unit = well.field.depth_unit
    columns = [
        ZONE,
        *(
            TableColumn(f"{part.capitalize()} ({unit})", f"{part}_thickness", ".1f")
            for part in ("gross", "net", "pay")
        ),
        TableColumn(f"Vertical pay ({unit})", "pay_vertical_thickness", ".1f"),
        undetermined_column(well.field),
        TableColumn("N/G", "net_to_gross", ".2f"),
        TableColumn(f"Net {phi}", "phi", ".3f"),
        TableColumn(f"Pay {phi}", "pay_phi", ".3f"),
        TableColumn(f"Pay {sw}", "pay_sw", ".2f"),
        TableColumn(f"HCPT ({unit})", "hydrocarbon_pore_thickness", ".2f"),
    ]
    caption = "Gross, net and pay are along the hole. N/G: net to gross. HCPT: hydrocarbon pore thickness."
    zones = sorted(well.rows("summary"), key=lambda row: not row["pay_thickness"])
    return table(columns, zones, caption)


def _uncertainty(well: WellResults) -> list[Block]:
    unit = well.field.depth_unit
    quantities = [
        ("Sw of net rock", "sw", "sw", ".2f"),
        (f"Pay ({unit})", "pay_thickness", "pay_thickness", ".1f"),
        *((f"{pick_name(pick, well.field)} TVDSS ({unit})", f"{pick}_tvdss", pick, ".1f") for pick in PICKS),
    ]
    ranked = grouped(well.rows("sensitivity"), "zone", "quantity")
    rows = [
        {
            "zone": row["zone"],
            "quantity": label,
            **{end: format(row[f"{column}_{end}"], digits) for end in ("low", "mid", "high")},
            "inputs": _largest_effects(ranked.get((row["zone"], quantity), [])),
        }
        for row in well.rows("uncertainty")
        for label, column, quantity, digits in quantities
        if row.get(f"{column}_mid") is not None
    ]
    ends = [
        TableColumn(header, end, "s") for header, end in (("P10", "low"), ("P50", "mid"), ("P90", "high"))
    ]
    columns = [
        ZONE,
        TableColumn("Quantity", "quantity"),
        *ends,
        TableColumn("Largest effects", "inputs", optional=True),
    ]
    return table(
        columns, rows, "Monte Carlo. P10 is the 10th percentile of the value: the smaller, or shallower."
    )


def _largest_effects(rows: list[Row]) -> str:
    ranked = sorted((row for row in rows if (row["share"] or 0) >= 0.05), key=lambda row: row["rank"])
    return ", ".join(f"{in_words(row['input'])} {row['share']:.0%}" for row in ranked[:3])


def _layers(well: WellResults) -> list[Block]:
    phi, sw = well.porosity_and_sw
    chances = {round(row["top_md"], 3): row for row in well.rows("layer_probabilities")}

    def probability(layer: Row) -> float | None:
        fluid = "oil" if layer["fluid"] == "gas" else layer["fluid"]
        return chances.get(round(layer["top_md"], 3), {}).get(f"p_{fluid}")

    columns = [
        ZONE,
        *interval_columns(well.field),
        *interval_columns(well.field, "tvdss"),
        TableColumn("Lithology", "lithology", optional=True),
        TableColumn("Fluid", chip("fluid")),
        TableColumn("Confidence", "confidence", optional=True),
        TableColumn("Probability", probability, ".0%", optional=True),
        TableColumn(phi[0].upper() + phi[1:], "phi", ".3f"),
        TableColumn(sw, "sw", ".2f"),
        TableColumn("Swir", "swir", ".2f"),
        TableColumn("Reason", "reason", optional=True),
        TableColumn("Notes", layer_notes, optional=True),
    ]
    layers = [row for row in well.rows("layers") if row["fluid"] != "tight" or row["source"] == "override"]
    caption = "Non-net layers are drawn on the log, and listed in layers.csv."
    return _pay_first(well, layers, lambda rows: table(columns, rows, caption))


def _spectra(well: WellResults) -> list[Block]:
    columns = [
        ZONE,
        TableColumn("Test", "test", optional=True),
        *interval_columns(well.field),
        *(
            TableColumn(name.capitalize(), name, ".3f")
            for name in ("mean", "deviation", "minimum", "maximum")
        ),
        TableColumn("Fluid", chip("fluid")),
        TableColumn("So, two parameters", "oil_saturation_two", ".2f", optional=True),
        TableColumn("Cross-validation error", "oil_saturation_two_error", ".2f", optional=True),
        TableColumn("So, four parameters", "oil_saturation_four", ".2f", optional=True),
        TableColumn("Cross-validation error", "oil_saturation_four_error", ".2f", optional=True),
    ]
    return folded("Water spectra (statistics of √Rwa)", table(columns, well.rows("spectrum")))


def _assumptions(well: WellResults) -> list[Block]:
    pay, unit = sum(row["pay_vertical_thickness"] or 0 for row in well.rows("summary")), well.field.depth_unit
    return notices("info", ranked_assumptions(well.rows("assumptions"), unit), title_for(pay, unit))


def _parameters(well: WellResults) -> list[Block]:
    rows = [_rounded(row) for row in well.rows("parameters") if not row["parameter"].startswith(_REPEATS)]
    return _pay_first(well, rows, _parameter_table)


def _rounded(parameter: Row) -> Row:
    """A value that was picked from the logs is not known to six digits."""
    if parameter.get("source") == "picked" and re.fullmatch(r"\d{1,3}\.\d+", str(parameter["value"])):
        return parameter | {"value": format(float(parameter["value"]), ".3g")}
    return parameter


def _pay_first(
    well: WellResults, rows: list[Row], tabulate: Callable[[list[Row]], list[Block]]
) -> list[Block]:
    """The rows of the zones with pay stand open, and the rest are folded."""
    paying = {row["zone"] for row in well.rows("summary") if row["pay_thickness"]}
    leading, others = ([row for row in rows if (row["zone"] in paying) == pays] for pays in (True, False))
    if not leading:
        return tabulate(others)
    return [*tabulate(leading), *folded("Zones without pay", tabulate(others))]


def _parameter_table(parameters: list[Row]) -> list[Block]:
    """A row for each value, with the zones that share it."""
    zones = {row["zone"] for row in parameters}
    alike = grouped(parameters, "stage", "parameter", "value", "source", "grounds", "setting")
    order = {key: place for place, key in enumerate(grouped(parameters, "stage", "parameter"))}
    rows = [
        own[0] | {"zone": "each" if len(own) == len(zones) > 1 else ", ".join(row["zone"] for row in own)}
        for key, own in sorted(alike.items(), key=lambda item: order[item[0][:2]])
    ]
    columns = [
        TableColumn("Step", lambda row: in_words(row["stage"])),
        TableColumn("Parameter", "parameter"),
        TableColumn("Value", "value"),
        TableColumn("Source", chip("source"), optional=True),
        TableColumn("From", "grounds", optional=True),
        TableColumn("Setting", "setting", optional=True),
        *([] if zones == {"all"} else [ZONE]),
    ]
    return table(columns, rows)
