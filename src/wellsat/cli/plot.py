"""`wellsat plot`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from wellsat.engine.layout import DEFAULT_OUT
from wellsat.petrolib.errors import InputError


class PaperSize(StrEnum):
    roll = "roll"
    a3 = "a3"
    a4 = "a4"
    letter = "letter"


def plot(
    well: Annotated[str, typer.Argument(metavar="WELL", help="The well's name.")],
    results: Annotated[Path, typer.Option(metavar="DIR", help="A run's results folder.")] = DEFAULT_OUT,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A .pdf or .png file. [default: WELL.pdf]")
    ] = None,
    scale: Annotated[str, typer.Option(metavar="1:N", help="Depth scale, as 1:200 or 200.")] = "1:500",
    top: Annotated[float | None, typer.Option(metavar="MD", help="[default: above the first zone]")] = None,
    base: Annotated[float | None, typer.Option(metavar="MD", help="[default: below the last zone]")] = None,
    logged: Annotated[
        str | None, typer.Option(metavar="DATE", help="Which log of a re-logged well. [default: the latest]")
    ] = None,
    paper: Annotated[
        PaperSize, typer.Option(help="A PDF's sheets; roll is one long strip.")
    ] = PaperSize.roll,
) -> None:
    """Draw a well's interpreted log as PDF or PNG, at a true depth scale."""
    ratio = scale.removeprefix("1:").removeprefix("1/")
    if not ratio.isdecimal() or not 5 <= int(ratio) <= 50_000:
        raise typer.BadParameter("give a scale from 1:5 to 1:50000, such as 1:200.", param_hint="--scale")
    if out and out.suffix.lower() not in (".pdf", ".png"):
        raise typer.BadParameter("give a file name that ends in .pdf or .png.", param_hint="--out")
    from wellsat.petrolib.report.log.layout import interpreted_log
    from wellsat.petrolib.report.log.printing import depth_range, log_pdf, log_png
    from wellsat.petrolib.report.log.repeat_tracks import repeat_tracks
    from wellsat.petrolib.report.lookup import find_record
    from wellsat.petrolib.report.results import ResultFiles
    from wellsat.project.rebuild_report import replace_file

    files = ResultFiles.in_folder(results)
    record = find_record(files, well, logged)
    log = interpreted_log(files.well(record), files.tests(record), files.findings(record))
    if repeats := repeat_tracks(files, record.well).get(record.well):
        log = repeats.added_to(log)
    top, base = depth_range(log, top, base)
    out = out or Path(f"{record.stem}.pdf")
    is_png = out.suffix.lower() == ".png"
    content = log_png(log, top, base, int(ratio)) if is_png else log_pdf(log, top, base, int(ratio), paper)
    try:
        replace_file(out, content)
    except OSError as error:
        remedy = "Close it if it is open, or choose another --out."
        raise InputError(out, f"cannot be written ({error.strerror})", remedy) from error
    typer.echo(f"Wrote {out}: {record.label}, {top:.1f} to {base:.1f} {log.depth_unit} MD at 1:{ratio}.")
