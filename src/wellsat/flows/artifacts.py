"""A run's results as Prefect artifacts: wells, contacts, calibration and the time-lapse picture."""

import base64
import csv
import json
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from prefect.artifacts import create_image_artifact, create_markdown_artifact

from wellsat.flows.escaping import as_text, markdown_table, slug
from wellsat.project.history import KeptRun
from wellsat.project.run import RunSummary


def publish_artifacts(summary: RunSummary, kept: KeptRun) -> None:
    """Each has a key, so the UI also shows its history from run to run."""
    field = summary.run["field"]
    synthetic = field["synthetic"] and "synthetic" not in field["name"].lower()
    title = as_text(field["name"]) + (" (synthetic)" if synthetic else "")
    pages = {"wells": _wells(summary), "contacts": _contacts(kept), "calibration": _calibration(summary.out)}
    with ThreadPoolExecutor(1) as beside:  # it is drawn while the server takes the pages
        drawing = beside.submit(_timelapse_picture, summary.out)
        for name, page in pages.items():
            if page:
                create_markdown_artifact(page, f"{slug(field['name'])}-{name}", f"{title}: {name}")
    if picture := drawing.result():
        address = "data:image/png;base64," + base64.b64encode(picture).decode()
        create_image_artifact(address, f"{slug(field['name'])}-timelapse", f"{title}: contacts through time")


def _wells(summary: RunSummary) -> str:
    with (summary.out / "qc.csv").open(encoding="utf-8", newline="") as file:
        warnings = Counter(row["well"] for row in csv.DictReader(file) if row["severity"] == "warning")
    rows = [
        (
            name,
            well["status"],
            ", ".join(r["logged"] for r in well["records"]),
            warnings[name],
            well["error"] or "",
        )
        for name, well in summary.run["wells"].items()
    ]
    rows.sort(key=lambda row: row[1] == "ok")
    return markdown_table(("Well", "Status", "Logged", "Warnings", "Error"), rows, "run.json")


def _contacts(kept: KeptRun) -> str:
    field = kept.description["field"]
    rows = [
        (row["well"], row["logged"], row["zone"], *_pick(row, "odt"), *_pick(row, "wut"))
        for row in kept.table("contacts")
    ]
    unit, down_to = f"({field['depth_unit']} TVDSS)", "GDT" if field["hydrocarbon"] == "gas" else "ODT"
    headings = ("Well", "Logged", "Zone", f"{down_to} {unit}", "Kind", f"WUT {unit}", "Kind")
    return markdown_table(headings, rows, "contacts.csv")


def _pick(row: dict[str, str], name: str) -> tuple[str, str]:
    """A well with no depth datum has only the measured depth."""
    tvdss, md = row[f"{name}_tvdss"], row[f"{name}_md"]
    return f"{float(tvdss):.1f}" if tvdss else f"{float(md):.1f} MD" if md else "", row[f"{name}_kind"]


def _calibration(out: Path) -> str:
    path = out / "calibration.json"
    groups = json.loads(path.read_bytes())["groups"] if path.exists() else []
    rows = [
        (
            group["name"],
            group["plugs"],
            fit["method"] + (" (chosen)" if fit["method"] == group["chosen"] else ""),
            ", ".join(
                f"{name} = {_number(estimate['value'])}" for name, estimate in fit["parameters"].items()
            ),
            _number(fit["held_out_rms_sw"]),
        )
        for group in groups
        for fit in group["fits"]
    ]
    if not rows:
        return "Nothing was fitted to laboratory tables: the parameters are those of the field file."
    headings = ("Group", "Plugs", "Method", "Parameters", "Cross-validation RMSE of Sw")
    return markdown_table(headings, rows, "calibration.json")


def _number(value: float | None) -> str:
    return "" if value is None else f"{value:.4g}"


def _timelapse_picture(out: Path) -> bytes | None:
    from wellsat.petrolib.report import timelapse_png

    return timelapse_png(out)
