"""The words of a drafted field file, and its table of which well has which curve."""

import glob
import json
import os
import textwrap
from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from wellsat.engine.sources import find_files
from wellsat.project.init.assumptions import Setting, unset_sections
from wellsat.project.init.choices import Choices, Given
from wellsat.settings.field import Inputs

_WIDTH = 108
_ALWAYS_SHOWN = ("gr", "rhob", "nphi", "rt")
_SHOWN_IF_LOGGED = ("dt", "cali", "sp", "mphi")
_ABSENT_INPUTS = {
    "wells": "well, kb, x, y, logged; and any setting for one well, in a column such as water.rw",
    "tops": "well, zone, top, base. Without it, each whole log is one zone",
    "surveys": "well, md, inclination, azimuth. A well without one is taken as vertical",
    "core": "well, depth, porosity, permeability, sw",
}
_HINTS = {
    "field": [
        'hydrocarbon = "gas"  # unset, gas is told from oil by the logs',
        'zones = ["Upper sand"]  # interpret only these of the tops',
    ],
}
_ENDING = """
# [temperature]
# value = 90.0  # degC
# tvdss = {tvdss}
# gradient = {gradient}  # degC per {unit}

# [curves]  # where the wrong curve was taken, or a name is not known
# rt = "LLD"
"""


def curve_table(choices: Choices) -> list[str]:
    """One line for each well: the curve taken for each role, and the tables that it is in."""
    taken = {
        well: {k: v for log in reversed(logs) for k, v in log.curves.items()}
        for well, logs in choices.logs.items()
    }
    roles = [
        *_ALWAYS_SHOWN,
        *(role for role in _SHOWN_IF_LOGGED if any(role in each for each in taken.values())),
    ]
    kinds = ["kb", *(kind for kind in ("tops", "surveys", "core", "tests") if choices.covered[kind])]
    rows = [["well", *roles, *kinds]] + [
        [
            printable(well),
            *(printable(curves.get(role, "-")) for role in roles),
            *("yes" if well in choices.covered[kind] else "-" for kind in kinds),
        ]
        for well, curves in taken.items()
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows
    ]


def field_text(choices: Choices, settings: Sequence[Setting], home: Path) -> str:
    """`settings` start with those of [field]. Paths are written relative to `home`."""
    lines = [
        "# Drafted by `wellsat init`. It runs as it is: what is not set is picked from the logs in each run,",
        "# and the report says how. Write in what you know. Paths are relative to this file.",
        "#",
        *(f"# {line}" for line in curve_table(choices)),
    ]
    sections = {name: list(own) for name, own in groupby(settings, lambda each: each.key.split(".")[0])}
    for name, own in sections.items():
        lines += ["", f"[{name}]", *(line for setting in own for line in _setting_lines(setting))]
        lines += [f"# {hint}" for hint in _HINTS.get(name, [])]
        if name == "field":
            lines += ["", "[inputs]", *_input_lines(choices, home)]
    lines += unset_sections()
    unit = next(setting.value for setting in settings if setting.key == "field.depth_unit")
    tvdss, gradient = (2500.0, 0.03) if unit == "m" else (8000.0, 0.009)
    return "\n".join(lines) + "\n" + _ENDING.format(unit=unit, tvdss=tvdss, gradient=gradient)


def relative(path: Path, home: Path) -> str:
    """Absolute where the two share no folder but the root, or lie on different drives."""
    near = path.is_relative_to(home) or (path.anchor == home.anchor and path.parts[:2] == home.parts[:2])
    return Path(os.path.relpath(path, home) if near else path).as_posix()


def printable(text: str) -> str:
    """A file's text must not end a comment, or steer the terminal."""
    return "".join(letter if letter.isprintable() else "?" for letter in text)


def _setting_lines(setting: Setting) -> list[str]:
    grounds = _comment(f"ASSUMED: {setting.assumed}.") if setting.assumed else []
    return [*grounds, f"{setting.key.split('.')[1]} = {_toml(setting.value)}"]


def _input_lines(choices: Choices, home: Path) -> list[str]:
    lines = []
    for kind in Inputs.model_fields:
        # The order of wells tables counts, so no pattern stands for them.
        groups = [[given] for given in choices.inputs[kind]] if kind == "wells" else [choices.inputs[kind]]
        entries = [_toml(entry) for group in groups for entry in _entries(group, home)]
        if kind == "logs" and choices.undated:
            lines += ["logs = [", *(f"    {entry}," for entry in entries)]
            lines += [
                "    # Cased-hole runs whose files hold no date. Write it in, and remove the # before each."
            ]
            lines += [f"    # {printable(_toml(entry))}," for entry in _entries(choices.undated, home)] + [
                "]"
            ]
        elif len(entries) == 1 and kind != "logs":
            lines.append(f"{kind} = {entries[0]}")
        elif len(", ".join(entries)) > _WIDTH - 24:
            lines += [f"{kind} = [", *(f"    {entry}," for entry in entries), "]"]
        elif entries:
            lines.append(f"{kind} = [{', '.join(entries)}]")
        elif kind in _ABSENT_INPUTS and not choices.covered[kind]:
            lines.append(f'# {kind} = "{kind}.csv"  # {_ABSENT_INPUTS[kind]}')
    for guess in choices.guesses:
        lines += _comment(f"ASSUMED: {guess}.")
    for path, why in sorted(choices.left_out.items()):
        lines += _comment(f"Left out: {relative(path, home)}: {why}.")
    return lines


def _entries(inputs: Sequence[Given], home: Path) -> list[str | dict[str, Any]]:
    """A pattern where it finds just these files, so that wells added later are picked up."""
    alike = defaultdict(list)
    for given in inputs:
        if not given.options:
            alike[given.path.parent, given.path.suffix.lower()].append(given.path)
    entries: list[str | dict[str, Any]] = []
    for (parent, _), paths in alike.items():
        names = [relative(path, home) for path in paths]
        pattern = f"{glob.escape(relative(parent, home))}/*{paths[0].suffix}".removeprefix("./")
        entries += [pattern] if len(paths) > 1 and find_files(home, pattern) == sorted(names) else names
    return entries + [
        {"file": relative(given.path, home), **given.options} for given in inputs if given.options
    ]


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {_toml(each)}" for key, each in value.items()) + " }"
    # JSON's strings and numbers are TOML's, but for the delete character.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _key(text: str) -> str:
    return text if text.isascii() and text.isidentifier() else _toml(text)


def _comment(text: str) -> list[str]:
    return textwrap.wrap(
        printable(text), _WIDTH, initial_indent="# ", subsequent_indent="#   ", break_on_hyphens=False
    )
