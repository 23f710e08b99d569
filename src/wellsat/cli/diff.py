"""`wellsat diff`."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from wellsat.engine.layout import DEFAULT_OUT, RESULTS_FORMAT_VERSION, WORK_FOLDER
from wellsat.petrolib.errors import InputError
from wellsat.project.history import KeptRun, find_run, kept_runs, require_results_folder

if TYPE_CHECKING:
    from wellsat.project.diff import Change, Difference, FigureChange
    from wellsat.project.sweep_diff import NewlySwept

_RUN_HELP = "A number or id from --list, or a results folder. [default: {}]"


def diff(
    before: Annotated[str | None, typer.Argument(help=_RUN_HELP.format("the last run but one"))] = None,
    after: Annotated[str | None, typer.Argument(help=_RUN_HELP.format("the last run"))] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The results folder.")] = DEFAULT_OUT,
    list_runs: Annotated[bool, typer.Option("--list", help="List the kept runs.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Show which contacts and pay figures changed between two runs, what was swept, and which inputs."""
    if before and not after and _is_results_folder(before):
        out, before = Path(before), None
    if list_runs:
        _list(kept_runs(require_results_folder(out)), as_json)
        return
    from wellsat.project.diff import compare

    old, new = _choose(out, before, -2), _choose(out, after, -1)
    difference = compare(old, new)
    if as_json:
        heading = {"format_version": RESULTS_FORMAT_VERSION, "before": old.id, "after": new.id}
        typer.echo(json.dumps(heading | asdict(difference), indent=1))
    else:
        typer.echo("\n".join([f"From {_title(old)}", f"to   {_title(new)}", *_lines(difference)]))


def _is_results_folder(name: str) -> bool:
    return Path(name, WORK_FOLDER).is_dir()


def _choose(out: Path, name: str | None, default: int) -> KeptRun:
    if name and _is_results_folder(name):
        out, name, default = Path(name), None, -1
    layout = require_results_folder(out)
    if name:
        return find_run(layout, name)
    runs = kept_runs(layout)
    if len(runs) < -default:
        cause = f"it holds {'only one' if runs else 'no'} finished run, so there is nothing to compare"
        raise InputError(out, cause, "Run again after a change, or name two results folders.")
    return runs[default]


def _title(run: KeptRun) -> str:
    described = run.description
    statuses = [well["status"] for well in described["wells"].values()]
    wells = f"{statuses.count('ok')} of {len(statuses)} wells done"
    return f"run {run.number}  {run.id}  {described['field']['name']}: {wells}"


def _list(runs: list[KeptRun], as_json: bool) -> None:
    if as_json:
        listed = [{"number": run.number, "id": run.id, "started": run.description["started"]} for run in runs]
        typer.echo(json.dumps({"format_version": RESULTS_FORMAT_VERSION, "runs": listed}, indent=1))
    else:
        typer.echo("\n".join(map(_title, runs)) or "No run has finished here.")


def _lines(difference: "Difference") -> Iterator[str]:
    unit = difference.depth_unit
    causes = {
        "Inputs": [f"{change.name}: {_fate(change)}" for change in difference.inputs],
        "Settings": [_arrow(change, "not set") for change in difference.settings],
        "Versions": [_arrow(change, "absent") for change in difference.versions],
        "Wells": [_arrow(change, "absent") for change in difference.wells],
    }
    effects = {
        f"Contacts ({unit})": list(_by_place(difference.contacts)),
        f"Pay ({unit}, fractions)": list(_by_place(difference.pay)),
        f"Newly swept ({unit} MD)": list(map(_swept, difference.swept)),
    }
    for heading, lines in (causes | effects).items():
        if lines:
            yield from ("", heading, *(f"  {line}" for line in lines))
    if not any(causes.values()):
        yield "\nNo input or setting changed."
    if not any(effects.values()):
        yield "\nNo contact or pay figure changed."


def _swept(bed: "NewlySwept") -> str:
    completion = {True: ", perforated", False: ", behind casing", None: ""}[bed.perforated]
    return (
        f"{bed.well}, {bed.logged}, {bed.zone}: {bed.top_md:.1f} to {bed.base_md:.1f}, "
        f"Sw {bed.sw_before:.2f} -> {bed.sw_after:.2f}{completion}"
    )


def _fate(change: "Change") -> str:
    return "added" if change.before is None else "removed" if change.after is None else "changed"


def _arrow(change: "Change", absent: str) -> str:
    before, after = (absent if value is None else value for value in (change.before, change.after))
    return f"{change.name}: {before} -> {after}"


def _by_place(changes: list["FigureChange"]) -> Iterator[str]:
    from wellsat.petrolib.quantities import is_length

    for place, figures in groupby(changes, lambda change: (change.well, change.logged, change.zone)):
        yield ", ".join(filter(None, place))
        for figure in figures:
            decimals = 2 if is_length(figure.name) else 3
            line = f"  {figure.name:<27}{_cell(figure.before, decimals)} ->{_cell(figure.after, decimals)}"
            if isinstance(figure.before, float) and isinstance(figure.after, float):
                line += f"  ({figure.after - figure.before:+.{decimals}f})"
            yield line


def _cell(value: Any, decimals: int) -> str:
    return f"{value:>9.{decimals}f}" if isinstance(value, float) else f"{value or 'none':>9}"
