"""`wellsat clean`."""

from pathlib import Path
from typing import Annotated

import typer

from wellsat.engine.layout import DEFAULT_OUT


def clean(
    out: Annotated[Path, typer.Option(metavar="DIR", help="The results folder.")] = DEFAULT_OUT,
    keep: Annotated[int, typer.Option(min=1, metavar="N", help="Keep the cache of the last N runs.")] = 1,
    forget: Annotated[
        bool, typer.Option("--forget", help="Also drop earlier runs from `wellsat diff`.")
    ] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only say what would be freed.")] = False,
) -> None:
    """Free the cache that only earlier runs used. Results and your own files stay."""
    from rich.filesize import decimal

    from wellsat.cli.progress_bar import progress_bar
    from wellsat.project.clean import clean_results

    with progress_bar() as progress:
        cleaned = clean_results(out, keep=keep, forget=forget, dry_run=dry_run, progress=progress)
    runs = f" and {cleaned.runs} earlier runs" if forget else ""
    verb = "Would free" if dry_run else "Freed"
    typer.echo(f"{verb} {decimal(cleaned.bytes)}: {cleaned.entries} cache entries{runs}.")
