"""`wellsat schedule`."""

from pathlib import Path
from typing import Annotated

import typer

from wellsat.cli.run import Dask, Workers
from wellsat.engine.layout import DEFAULT_OUT


def schedule(
    field_file: Annotated[Path, typer.Argument(metavar="FIELD.toml", help="The field file.")],
    cron: Annotated[str, typer.Option(metavar="EXPR", help='When to run: "0 2 * * *" is 02:00 every day.')],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where results and their cache go.")] = DEFAULT_OUT,
    timezone: Annotated[str, typer.Option(metavar="ZONE", help="Of --cron, such as Europe/Oslo.")] = "UTC",
    workers: Workers = None,
    dask: Dask = None,
) -> None:
    """Reprocess a field on a schedule, until Ctrl-C. Each run computes only what has changed."""
    from wellsat.flows.schedule import serve_field

    serve_field(field_file, out, cron=cron, timezone=timezone, workers=workers, dask=dask, say=typer.echo)
