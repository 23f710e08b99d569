"""The report's field-wide files, each under its name in the results folder."""

from collections.abc import Mapping
from importlib import metadata, resources
from pathlib import Path

from wellsat.petrolib.report.log.band_tracks import tests_track
from wellsat.petrolib.report.log.repeat_tracks import repeat_tracks
from wellsat.petrolib.report.log.screen import track_data
from wellsat.petrolib.report.outline import Outline
from wellsat.petrolib.report.pages.calibration import calibration_sections
from wellsat.petrolib.report.pages.columns import well_link
from wellsat.petrolib.report.pages.field import field_sections
from wellsat.petrolib.report.pages.inputs import inputs_sections
from wellsat.petrolib.report.pages.quality import quality_sections
from wellsat.petrolib.report.pages.render import PAGES, compact_json, render
from wellsat.petrolib.report.pages.timelapse import timelapse_sections
from wellsat.petrolib.report.results import ResultFiles

_FINDING = ("severity", "file", "curve", "top_md", "base_md", "message", "action")


def field_pages(files: ResultFiles, outlines: Mapping[str, Outline]) -> dict[str, bytes]:
    """Everything but the wells' own pages."""
    outlines = _placed(files, outlines)
    sections = {
        "report.html": field_sections(files, outlines),
        "report/timelapse.html": timelapse_sections(files, outlines),
        "report/calibration.html": calibration_sections(files),
        "report/quality.html": quality_sections(files),
        "report/inputs.html": inputs_sections(files),
    }
    headings = PAGES | {"report.html": files.field.title}
    pages = {name: render(name, files.field, headings[name], found) for name, found in sections.items()}
    return pages | {"report/well_list.js": _well_list(files)} | _assets()


def _placed(files: ResultFiles, outlines: Mapping[str, Outline]) -> dict[str, Outline]:
    """A well whose path is not known stands at its wellhead."""
    heads = {record["stem"]: record for well in files.run["wells"].values() for record in well["records"]}
    return {
        stem: outline
        | ({"east": heads[stem]["x"], "north": heads[stem]["y"]} if outline["east"] is None else {})
        for stem, outline in outlines.items()
    }


def _well_list(files: ResultFiles) -> bytes:
    """What a well's page needs of the whole run, kept apart so that the page stays cached."""
    wells = [
        {
            "well": record.well,
            "stem": record.stem,
            "label": record.label,
            "link": well_link(record),
            "tests": track_data(tests_track(tests)) if (tests := files.tests(record)) else None,
            "findings": [[row[key] for key in _FINDING] for row in files.findings(record)],
        }
        for record in files.records
    ]
    repeats = [[well, tracks.data()] for well, tracks in repeat_tracks(files).items()]
    return f"const WELL_LIST = {compact_json(wells)};\nconst REPEATS = {compact_json(repeats)};\n".encode()


def _assets() -> dict[str, bytes]:
    own = {file.name: file.read_bytes() for file in (resources.files(__package__) / "assets").iterdir()}
    # Found without importing plotly, which is slow.
    plotly = Path(str(metadata.distribution("plotly").locate_file("plotly/package_data/plotly.min.js")))
    return {
        f"report/assets/{name}": content
        for name, content in (own | {plotly.name: plotly.read_bytes()}).items()
    }
