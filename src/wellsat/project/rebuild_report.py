"""Writes the report again from a results folder, with neither the inputs nor the store."""

import os
import uuid
from pathlib import Path

from wellsat.engine.jobs import CannotWrite
from wellsat.engine.layout import RUN_FILE, Layout
from wellsat.engine.progress import Progress
from wellsat.engine.publish import locked
from wellsat.engine.store import json_bytes
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.report.outline import outline
from wellsat.petrolib.report.pages.well import well_page
from wellsat.petrolib.report.results import ResultFiles
from wellsat.petrolib.report.site import field_pages


def rebuild_report(folder: Path, progress: Progress) -> Path:
    ResultFiles.in_folder(folder)  # refuses a wrong folder before the lock leaves anything in it
    try:
        with locked(Layout(folder), progress):
            _rebuild(folder, ResultFiles.in_folder(folder), progress)
    except OSError as error:
        raise CannotWrite.of(folder, error) from error
    return folder / "report.html"


def _rebuild(folder: Path, files: ResultFiles, progress: Progress) -> None:
    ours = set(files.run["files"])

    def write(pages: dict[str, bytes]) -> None:
        for name, content in pages.items():
            if name not in ours and os.path.lexists(folder / name):
                cause = "the report would overwrite this, and wellsat did not write it"
                raise InputError(folder / name, cause, "Move it.")
            ours.add(name)
            replace_file(folder / name, content)

    outlines = {}
    progress.start("report", len(files.records))
    try:
        for record in files.records:
            well = files.well(record)
            write(well_page(well))
            outlines[record.stem] = outline(well)
            progress.advance(1)
        write(field_pages(files, outlines))
    finally:
        # The next run replaces only what run.json lists.
        if ours != set(files.run["files"]):
            replace_file(folder / RUN_FILE, json_bytes({**files.run, "files": sorted(ours)}))


def replace_file(path: Path, content: bytes) -> None:
    """By renaming: a published file is a hard link, and writing into it would change the store's copy too."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
