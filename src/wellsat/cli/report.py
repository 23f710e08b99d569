"""`wellsat report`."""

from pathlib import Path
from typing import Annotated

import typer

from wellsat.engine.layout import DEFAULT_OUT


def report(
    results: Annotated[
        Path, typer.Argument(metavar="[RESULTS]", help="A run's results folder.")
    ] = DEFAULT_OUT,
    show: Annotated[bool, typer.Option("--open", help="Open it in the browser.")] = False,
) -> None:
    """Write report.html again from a results folder alone."""
    from wellsat.cli.progress_bar import progress_bar
    from wellsat.project.rebuild_report import rebuild_report

    with progress_bar() as progress:
        page = rebuild_report(results, progress)
    typer.echo(f"Wrote {page}")
    if show:
        typer.launch(page.absolute().as_uri())
