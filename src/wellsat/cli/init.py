"""`wellsat init`."""

import textwrap
from pathlib import Path
from typing import Annotated

import typer

Out = Annotated[
    Path | None,
    typer.Option(metavar="PATH", help="Write the draft to this .toml file or folder. [default: FOLDER]"),
]
_LINES_SHOWN = 12


def init(
    folder: Annotated[
        Path, typer.Argument(metavar="FOLDER", help="Holds logs, and perhaps tables, in it or below it.")
    ],
    out: Out = None,
) -> None:
    """Look at a folder of logs and draft its field.toml. No file is ever overwritten."""
    from wellsat.project.init.draft import draft_field_file

    drafted = draft_field_file(folder, out)
    typer.echo("\n".join(drafted.curve_table))
    _list("Tables", drafted.tables)
    _list("Left out", drafted.left_out)
    _list("Missing", drafted.gaps)
    _list("ASSUMED (check these before you rely on the results)", drafted.assumed)
    name = str(drafted.path)
    quoted = f'"{name}"' if " " in name else name
    typer.echo(f"\nWrote {name}. Next: wellsat run {quoted}")


def _list(title: str, lines: list[str]) -> None:
    if not lines:
        return
    typer.echo(f"\n{title}:")
    for line in lines[:_LINES_SHOWN]:
        typer.echo(
            textwrap.fill(line, 108, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
        )
    if len(lines) > _LINES_SHOWN:
        typer.echo(f"  and {len(lines) - _LINES_SHOWN} more, which the draft lists")
