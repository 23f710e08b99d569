"""`wellsat calibrate`."""

from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.table import Table
from rich.text import Text

_LIMITS = ("m_from", "m_to")  # they repeat the valid range


def calibrate(
    tables: Annotated[
        list[Path], typer.Argument(metavar="TABLE...", help="Formation-factor and resistivity-index tables.")
    ],
    rw: Annotated[
        float | None,
        typer.Option(min=0.001, max=100, help="The laboratory brine's Rw, where a table lacks it."),
    ] = None,
    temperature: Annotated[
        float | None,
        typer.Option(min=10, max=250, help="The laboratory's degrees C, for the clay correction."),
    ] = None,
    fixed_a: Annotated[float, typer.Option(min=0.01, max=100, help="The a of cape_fixed_a.")] = 1.0,
    as_json: Annotated[bool, typer.Option("--json", help="Print what calibration.json would hold.")] = False,
) -> None:
    """Fit and compare electrical properties (a, m, n) from laboratory tables alone, pooled and by well."""
    from wellsat.engine.store import json_bytes
    from wellsat.project.calibrate import calibrate_tables

    result, findings = calibrate_tables(tables, rw=rw, temperature=temperature, fixed_a=fixed_a)
    for finding in findings:
        typer.echo(
            f"{finding.severity}: {finding.file}: {finding.message.rstrip('.')}: {finding.action}", err=True
        )
    if as_json:
        typer.echo(json_bytes(result))
        return
    console = Console(highlight=False, markup=False, emoji=False)
    for group in result["groups"]:
        _print_group(console, group)
    console.print(
        "Brackets hold P2.5 and P97.5, from resampled plugs. Errors are RMS in Sw: of the fit, and in "
        "cross-validation (CV), leaving out each plug in turn. Compare them within a table only. "
        "textbook is default Archie, and common is Humble-type."
    )


def _print_group(console: Console, group: dict[str, Any]) -> None:
    from wellsat.petrolib.calibration.summary import compared_on

    console.print(Text(f"{group['name']}: {group['plugs']} plugs", style="bold"))
    if group["fits"]:
        console.print(_table(group))
    if points := compared_on(group):
        console.print(points)
    for fit in group["fits"]:
        if fit["method"] == group["chosen"]:
            spans = [f"{name} {s[0]:.3f} to {s[1]:.3f}" for name, s in fit["valid_range"].items() if s]
            console.print(f"Best: {group['why']}" + f" Valid for {' and '.join(spans)}." * bool(spans))
    for text in group["warnings"]:
        console.print(f"Warning: {text}.", style="yellow")
    warned = [(fit["method"], text) for fit in group["fits"] for text in fit["warnings"]]
    for line in _by_reason(warned):
        console.print(f"Warning, {line}.", style="yellow")
    for line in _by_reason([(row["method"], row["reason"]) for row in group["refused"]]):
        console.print(f"Refused, {line}.", style="dim")
    console.print()


def _table(group: dict[str, Any]) -> Table:
    table = Table(box=None, pad_edge=False)
    table.add_column("Method", no_wrap=True)
    table.add_column("Fit", justify="right", no_wrap=True)
    table.add_column("CV", justify="right", no_wrap=True)
    table.add_column("Parameters", overflow="fold")
    for fit in group["fits"]:
        cells = [
            _parameter(name, **value) for name, value in fit["parameters"].items() if name not in _LIMITS
        ]
        parameters = "\n".join("  ".join(cells[at : at + 2]) for at in range(0, len(cells), 2))
        style = "bold" if fit["method"] == group["chosen"] else ""
        table.add_row(
            fit["method"],
            f"{fit['shared']['rms_sw']:.4f}",
            f"{fit['shared']['held_out_rms_sw']:.4f}",
            Text(parameters),
            style=style,
        )
    return table


def _parameter(name: str, value: float, low: float | None, high: float | None) -> str:
    return f"{name} {value:.3f}" + ("" if low is None else f" [{low:.3g}, {high:.3g}]")


def _by_reason(pairs: list[tuple[str, str]]) -> list[str]:
    methods: dict[str, list[str]] = {}
    for method, reason in pairs:
        methods.setdefault(reason, []).append(method)
    return [f"{', '.join(names)}: {reason}" for reason, names in methods.items()]
