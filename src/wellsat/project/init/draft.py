"""Looks through a folder and writes the field file for it."""

from dataclasses import dataclass
from pathlib import Path

from wellsat.petrolib.errors import InputError, SettingsError
from wellsat.project.init.assumptions import Setting, left_to_the_run
from wellsat.project.init.choices import Choices, Chooser
from wellsat.project.init.folder import Contents, look_through
from wellsat.project.init.text import curve_table, field_text, printable, relative

FIELD_FILE = "field.toml"
_ELSEWHERE = "Give --out to write the draft somewhere else."
_SYNTHETIC_MARK = "SYNTHETIC.txt"  # beside the data of `wellsat demo`
_NAMES_SHOWN = 5


@dataclass(frozen=True)
class Drafted:
    """The file that was written, and lines of text for the user."""

    path: Path
    curve_table: list[str]
    tables: list[str]
    left_out: list[str]
    gaps: list[str]
    assumed: list[str]


def draft_field_file(folder: Path, out: Path | None = None) -> Drafted:
    """Writes `out` (a .toml file, or a folder for it), by default in `folder`. Never replaces a file."""
    if not folder.is_dir():
        raise SettingsError(folder, "this is not a folder", "Name the folder that holds the logs.")
    target = out if out and out.suffix.lower() == ".toml" else (out or folder) / FIELD_FILE
    if target.exists():
        raise SettingsError(target, "it exists already, and is left as it is", _ELSEWHERE)
    root, home = folder.resolve(), target.resolve().parent
    contents = look_through(root)
    _require_logs(contents, folder)
    unit = contents.depth_unit
    choices = Chooser(contents, root, home, unit or "m").choose()
    name = root.parent.name if root.name.lower() in ("logs", "las", "data") else root.name
    settings = [
        Setting("field.name", printable(name)),
        Setting(
            "field.depth_unit", unit or "m", "" if unit else 'no log says whether depths are in "m" or "ft"'
        ),
        *([Setting("field.synthetic", True)] if (root / _SYNTHETIC_MARK).exists() else []),
        *_for_wells_without_tops(choices),
    ]
    _write_new(target, field_text(choices, settings, home))
    return Drafted(
        path=target,
        curve_table=curve_table(choices),
        tables=[
            printable(f"{kind}: {_some([relative(each.path, root) for each in given])}")
            for kind, given in choices.inputs.items()
            if given and kind != "logs"
        ],
        left_out=[
            printable(f"{relative(path, root)}: {why}") for path, why in sorted(choices.left_out.items())
        ],
        gaps=[printable(gap) for gap in _gaps(choices)],
        assumed=[printable(guess) for guess in choices.guesses]
        + [printable(f"{each.key} = {each.value}: {each.assumed}") for each in settings if each.assumed]
        + left_to_the_run(choices),
    )


def _for_wells_without_tops(choices: Choices) -> list[Setting]:
    lacking = [well for well in choices.logs if well not in choices.covered["tops"]]
    if not lacking or not choices.covered["tops"]:
        return []
    return [
        Setting("field.without_tops", "whole_log", f"no tops for {_some(lacking)}, so each log is one zone")
    ]


def _require_logs(contents: Contents, folder: Path) -> None:
    if contents.logs:
        return
    reasons = [f" {path.name}: {why}." for path, why in list(contents.left_out.items())[:_NAMES_SHOWN]]
    cause = "it holds no log that can be read." + "".join(reasons)
    raise InputError(
        folder, cause, "Name a folder with LAS, DLIS, LIS, JSON, CSV, Excel or Parquet logs in or below it."
    )


def _write_new(target: Path, text: str) -> None:
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with target.open("x", encoding="utf-8", errors="replace") as file:
            file.write(text)
    except OSError as error:
        raise InputError(target, f"it cannot be written: {error.strerror or error}", _ELSEWHERE) from error


def _gaps(choices: Choices) -> list[str]:
    """What the run will lack, well by well."""
    gaps = [
        f"no date for the cased-hole run {given.path.name} of {given.options['well']}, so it is not used. "
        "Write its date into the draft"
        for given in choices.undated
    ]
    for roles in (("rt",), ("rhob", "dphi", "nphi", "dt")):
        if lacking := [
            well for well, logs in choices.logs.items() if not any(log.curves.keys() & roles for log in logs)
        ]:
            gaps.append(
                f"no {' or '.join(roles)} curve, so no fluids: {_some(lacking)}. "
                f"For another name, set [curves] {roles[0]}"
            )
    if lacking := [well for well in choices.logs if well not in choices.covered["kb"]]:
        gaps.append(f"no kb, so depths are not below sea level: {_some(lacking)}. Give it in a wells table")
    return gaps


def _some(names: list[str]) -> str:
    more = len(names) - _NAMES_SHOWN
    return ", ".join(names[:_NAMES_SHOWN]) + (f" and {more} more" if more > 0 else "")
