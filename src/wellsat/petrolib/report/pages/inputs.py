"""The settings, assumptions and input files behind the numbers."""

from typing import Any

from wellsat.petrolib.report.pages.blocks import (
    Block,
    Bullets,
    PageSection,
    TableColumn,
    as_text,
    folded,
    table,
)
from wellsat.petrolib.report.pages.columns import LOGGED, ZONE, well_column
from wellsat.petrolib.report.results import ResultFiles, Row
from wellsat.petrolib.report.style import counted, in_words


def inputs_sections(files: ResultFiles) -> list[PageSection]:
    run = files.run
    records = [{"well": name} | record for name, well in run["wells"].items() for record in well["records"]]
    zones = [{"zone": zone, "settings": own} for zone, own in run["zone_settings"].items() if own]
    own_settings = TableColumn("Settings of its own", lambda row: _dotted(row["settings"]), optional=True)
    well_columns = [
        well_column(files),
        LOGGED,
        TableColumn(f"KB ({files.field.depth_unit})", "kb", ".1f"),
        TableColumn("Region", "region", optional=True),
        TableColumn("Files", "files"),
        own_settings,
    ]
    hashes = [{"file": name, "hash": digest} for name, digest in run["inputs"].items()]
    versions = [{"name": name, "version": version} for name, version in run["versions"].items()]
    return [
        PageSection("Assumptions", [Bullets(_assumptions(files, records))]),
        PageSection("Settings", [*_settings(run["settings"]), *table([ZONE, own_settings], zones)]),
        PageSection("Wells", table(well_columns, records)),
        PageSection(
            "Input files", table([TableColumn("File", "file"), TableColumn("SHA-256", "hash")], hashes)
        ),
        PageSection(
            "Software",
            folded(
                "Versions",
                table([TableColumn("Package", "name"), TableColumn("Version", "version")], versions),
            ),
        ),
    ]


def _dotted(settings: dict[str, dict[str, Any]]) -> str:
    return "; ".join(
        f"{section}.{key} = {as_text(value)}"
        for section, keys in settings.items()
        for key, value in keys.items()
    )


def _settings(settings: dict[str, dict[str, Any]]) -> list[Block]:
    rows = [{"section": f"[{name}]", "values": as_text(keys)} for name, keys in settings.items()]
    caption = "The field's settings, defaults included. Keys that are not set are left out."
    return table(
        [TableColumn("Section", "section"), TableColumn("Values", "values")],
        [r for r in rows if r["values"]],
        caption,
    )


def _hydrocarbon(files: ResultFiles) -> str:
    sources = {row["source"] for row in files.rows("parameters") if row["parameter"] == "hydrocarbon"}
    if sources == {"picked"}:
        return (
            "Gas is told from oil by the neutron, density and sonic logs. Set field.hydrocarbon to decide it."
        )
    return (
        f"The hydrocarbon is taken to be {files.field.hydrocarbon}: resistivity does not tell oil from gas."
    )


def _assumptions(files: ResultFiles, records: list[Row]) -> list[str]:
    settings, unit = files.run["settings"], files.field.depth_unit
    cutoffs = [
        f"{name} {sign} {as_text(settings['cutoffs'][name])}{suffix}"
        for name, sign, suffix in (("porosity", "≥", ""), ("shale", "≤", ""), ("permeability", "≥", " mD"))
        if settings["cutoffs"].get(name) is not None
    ]
    methods = [
        f"{subject}: {in_words(settings[section]['method']).lower()}"
        for subject, section in (
            ("shale", "shale"),
            ("porosity", "porosity"),
            ("Swir", "swir"),
            ("fluids", "fluids"),
        )
        if settings[section].get("method")
    ]
    models = sorted(
        {
            in_words(row["value"])
            for row in files.rows("parameters")
            if (row["stage"], row["parameter"]) == ("saturation", "model")
        }
    )
    own = sum(bool(record["settings"]) for record in records)
    no_datum = {record["well"] for record in records if record["kb"] is None}
    lines = [
        f"Depths are in {unit}; TVDSS is positive downwards. Porosity, shale and saturation are fractions.",
        _hydrocarbon(files),
        "A log shows the fluids on the day that it was run, and they may have moved since.",
        f"Methods for the field: {'; '.join(methods)}.",
        f"Saturation model: {', '.join(models)}." if models else "",
        f"Net rock has {' and '.join(cutoffs)}." if cutoffs else "",
        f"Settings of their own, listed below, apply to {counted(own, 'log')}." if own else "",
        f"TVDSS is not known in {counted(len(no_datum), 'well')} with no KB, unless a log gives it."
        if no_datum
        else "",
        "What was assumed for single wells, such as a vertical hole, is on the Quality page.",
    ]
    return [line for line in lines if line]
