"""`wellsat inspect`."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
FieldFile = Annotated[
    Path | None,
    typer.Option(metavar="FIELD.toml", help="Read with this field file's [curves] and depth unit."),
]


def inspect(
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="A log (LAS, DLIS, LIS, JSON, CSV, Excel, Parquet) or a table."),
    ],
    as_json: AsJson = False,
    field: FieldFile = None,
) -> None:
    """Show what a log file or table holds, and how it will be read."""
    from wellsat.project.inspection import inspect_file

    found = inspect_file(file, field)
    if as_json:
        typer.echo(json.dumps(found, indent=2, allow_nan=False))
        return
    blocks = map(_log_lines, found.get("logs", [found])) if found["kind"] == "log" else [_table_lines(found)]
    text = "\n\n".join("\n".join(map(_printable, lines)) for lines in blocks)
    typer.echo(text)


def _log_lines(log: dict[str, Any]) -> list[str]:
    facts = [
        ("Well", log["well"] or "not named"),
        ("Logged", log["logged"] or "not known"),
        ("Depth", f"{log['top']:.2f} to {log['base']:.2f} m, {log['rows']:,} rows"),
        *([("Datum", f"{log['kb']:.2f} m above sea level")] if log["kb"] is not None else []),
    ]
    rows = [
        [
            curve["mnemonic"],
            curve["role"] or "-",
            curve["file_unit"]
            if curve["file_unit"] == curve["unit"]
            else f"{curve['file_unit'] or '?'} -> {curve['unit']}",
            *_range(curve),
            curve["part"],
        ]
        for curve in log["curves"]
    ]
    heading = ["Curve", "Role", "Unit", "Valid", "Min", "Max", ""]
    return [*_aligned(facts), "", *_aligned([heading, *rows]), *_findings(log)]


def _table_lines(table: dict[str, Any]) -> list[str]:
    wells = ", ".join(table["wells"][:10]) + (
        f" and {len(table['wells']) - 10} more" * (len(table["wells"]) > 10)
    )
    facts = [("Table", table["kind"]), ("Rows", f"{table['rows']:,}"), ("Wells", wells or "not named")]
    rows = [[column["name"], column["header"], *_range(column)] for column in table["columns"]]
    scales = "Lengths are in metres; porosity and saturation are fractions."
    return [
        *_aligned(facts),
        "",
        *_aligned([["Column", "From", "Valid", "Min", "Max"], *rows]),
        scales,
        *_findings(table),
    ]


def _range(column: dict[str, Any]) -> list[str]:
    ends = (column["min"], column["max"])
    return [f"{column['valid']:,}", *("" if end is None else f"{end:.7g}" for end in ends)]


def _findings(found: dict[str, Any]) -> list[str]:
    lines = [f"Warning: {text}" for text in found["warnings"]] + [f"Note: {text}" for text in found["notes"]]
    return ["", *lines] if lines else []


def _aligned(rows: list[Any]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows
    ]


def _printable(line: str) -> str:
    """A file's text must not be able to steer the terminal."""
    return "".join(letter if letter.isprintable() else "?" for letter in line)
