"""`wellsat run`."""

from pathlib import Path
from typing import Annotated

import typer

from wellsat.engine.layout import DEFAULT_OUT

NoServer = Annotated[bool, typer.Option("--no-server", help="Run without Prefect. The results are the same.")]
Workers = Annotated[
    int | None, typer.Option(min=1, help="Worker processes. [default: one per core, up to 8]")
]
Dask = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster, over a shared folder.")
]


def run(
    field_file: Annotated[Path, typer.Argument(metavar="FIELD.toml", help="The field file.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where results and their cache go.")] = DEFAULT_OUT,
    no_server: NoServer = False,
    workers: Workers = None,
    dask: Dask = None,
) -> None:
    """Interpret a field, computing only what has changed.

    Exit status: 0 all wells done; 1 nothing produced; 2 wrong command or field file; 3 results written, but
    some wells failed.
    """
    if no_server and dask:
        raise typer.BadParameter("it runs through Prefect, so leave out --no-server.", param_hint="--dask")
    from wellsat.cli.progress_bar import progress_bar

    with progress_bar() as progress:
        if no_server:
            from wellsat.engine.workers import default_workers
            from wellsat.project.run import run_directly

            summary = run_directly(field_file, out, workers or default_workers(), progress, may_fork=True)
        else:
            from wellsat.flows.run import run_flow

            summary = run_flow(field_file, out, workers=workers, dask=dask, progress=progress)
    # Only now: it imports pandas, which the Prefect server should not have to wait for.
    from wellsat.cli.summary import print_summary

    print_summary(summary)
    raise typer.Exit(summary.exit_status)
