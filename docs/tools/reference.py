"""Writes the pages of docs/reference/ that follow from the code. `make docs` runs it."""

import ast
import inspect
import json
import pkgutil
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import EnumType
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from types import ModuleType
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo
from typer.models import ArgumentInfo

from wellsat import petrolib
from wellsat.cli.main import app
from wellsat.petrolib import quantities
from wellsat.petrolib.io.logs.roles import setting_name
from wellsat.petrolib.io.tables.kinds import INPUT_KINDS, KINDS
from wellsat.petrolib.io.units import UNITS, inside_unit
from wellsat.settings.aliases import ALIASES
from wellsat.settings.base import Length
from wellsat.settings.field import InputFile, Inputs
from wellsat.settings.model import Settings

REFERENCE = Path(__file__).parents[1] / "reference"
NOTICE = "<!-- Generated from the code by docs/tools/reference.py. Edit the code, then run `make docs`. -->"
# These modules of petrolib serve the others. The rest each hold one subject, as a package does.
_PLUMBING = {"arrays", "assumptions", "depth_windows", "errors", "findings", "quantities", "years"}
_SPELLINGS = 8
_BOUNDS = {"gt": "above", "ge": "from", "lt": "below", "le": "to"}


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


def _code(names: Iterable[object]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _summary(documented: object) -> str:
    return " ".join((inspect.getdoc(documented) or "").split("\n\n")[0].split())


def _sentence(title: str) -> str:
    return title[:1].upper() + title[1:]


def descriptions(section: type[BaseModel]) -> dict[str, str]:
    """The docstring under each key that the class spells out. Pydantic would read them at every start."""
    (body,) = ast.parse(inspect.getsource(section)).body
    found = dict(_attribute_docstrings(body))
    return {
        key: found.get(key, "") for key in inspect.get_annotations(section) if key in section.model_fields
    }


def _attribute_docstrings(section: ast.ClassDef) -> Iterator[tuple[str, str]]:
    for pair in pairwise(section.body):
        match pair:
            case ast.AnnAssign(target=ast.Name(id=key)), ast.Expr(value=ast.Constant(value=str(text))):
                yield key, " ".join(text.split())


def _parts(annotation: Any) -> Iterator[Any]:
    """A type, and all the types and constraints inside it."""
    yield annotation
    is_field = isinstance(annotation, FieldInfo)
    for inner in (annotation.annotation, *annotation.metadata) if is_field else get_args(annotation):
        yield from _parts(inner)


def _choices(section: type[BaseModel], key: str) -> list[str]:
    """The words of a Literal, or those that the key's validator offers in place of a wrong one."""
    for part in _parts(section.model_fields[key]):
        if get_origin(part) is Literal:
            return list(get_args(part))
    for wrong in ("?", ["?"]):
        try:
            section.model_validate({key: wrong})
        except ValidationError as error:
            if offered := re.search(r"Choose from: ([^.]*)", str(error)):
                return offered[1].split(", ")
    return []


def _setting(section: type[BaseModel], key: str, description: str, aliases: dict[str, str]) -> list[str]:
    field = section.model_fields[key]
    parts = list(_parts(field))
    default = None if field.is_required() else field.get_default(call_default_factory=True)
    shown = "" if default in (None, "", (), [], {}) else f"`{json.dumps(default)}`"
    if get_args(Length)[1] in parts:
        shown = f"{default:g} m" if default is not None else "a length"
    if field.is_required():
        shown = "required"
    bounds = {
        word: getattr(part, bound)
        for bound, word in _BOUNDS.items()
        for part in parts
        if hasattr(part, bound)
    }
    limits = " ".join(f"{word} {value:,.10g}" for word, value in bounds.items())
    others = [alias for alias, released in aliases.items() if released == key]
    values = "; ".join(filter(None, (_code(_choices(section, key)), limits)))
    return [" or ".join(f"`{name}`" for name in (*others, key)), shown, values, description]


def _keys(heading: str, section: type[BaseModel]) -> str:
    described, aliases = descriptions(section), ALIASES.get(heading.strip("[]"), {})
    rows = [_setting(section, key, text, aliases) for key, text in described.items()]
    return _table(["Key", "Default", "Values", "Meaning"], rows) if rows else ""


def _sections_in(field: FieldInfo) -> list[type[BaseModel]]:
    return [part for part in _parts(field) if inspect.isclass(part) and issubclass(part, BaseModel)]


def sections() -> dict[str, type[BaseModel]]:
    """Every table of the field file, by its heading there."""
    found: dict[str, type[BaseModel]] = {"[inputs]": Inputs, "An input file": InputFile}
    for name, field in Settings.model_fields.items():
        (section,) = _sections_in(field)
        found[f"[{name}]"] = section
        for key, inner in section.model_fields.items():
            found |= {f"[{name}.{key}.NAME]": nested for nested in _sections_in(inner)}
    return found


def settings() -> Iterator[str]:
    yield "# Settings"
    yield (
        "The keys of the [field file](field-file.md). You write lengths in the field's depth unit; a default "
        "is the same length in a field in feet."
    )
    for heading, section in sections().items():
        yield from (f"## {heading}", _summary(section), _keys(heading, section))


def _unit(dimension: str) -> str:
    special = {"length": "m or ft", "coordinate": "m", "flag": "true or false", "text": "text"}
    return special.get(dimension) or (inside_unit(dimension) if dimension in UNITS else "")


def curves() -> Iterator[str]:
    yield "# Curves"
    yield "## Read from log files"
    yield "Values outside the valid range are set missing. The most preferred mnemonic is first."
    yield _table(
        ["Curve", "Meaning", "Unit", "Valid", "Mnemonics"],
        (
            [
                f"`{setting_name(name)}`",
                _sentence(log.title),
                _unit(log.dimension),
                "{:,.7g} to {:,.7g}".format(*log.valid) if log.valid else "",
                log.aliases or "Only the one that you name",
            ]
            for name, log in quantities.LOGS.items()
        ),
    )
    yield "## Computed"
    yield "These are in the results' `curves/`, beside the logs after quality control."
    yield _table(
        ["Curve", "Meaning", "Unit", "In exported LAS"],
        (
            [
                f"`{name}`",
                _sentence(curve.title),
                _unit(curve.dimension),
                curve.las.mnemonic if curve.las else "",
            ]
            for name, curve in quantities.CURVES.items()
        ),
    )


def columns() -> Iterator[str]:
    yield "# Columns"
    yield (
        "The columns of the [result tables](results.md). One that is named as a [curve](curves.md) is that "
        "curve, or its mean. The endings `_low`, `_mid` and `_high` are the 10th, 50th and 90th percentiles."
    )
    rows = (
        [f"`{name}`", column.title, _unit(column.dimension)]
        for name, column in sorted(quantities.COLUMNS.items())
    )
    yield _table(["Column", "Meaning", "Unit"], rows)


def inputs() -> Iterator[str]:
    yield "# Input tables"
    yield (
        "The keys of `[inputs]` beside `logs`, and the columns of each. [Tables](tables.md) says how files "
        "are read. Headers may also be spelt as below; case, punctuation and the order of words do not count."
    )
    for name in INPUT_KINDS:
        kind = KINDS[name]
        needs = "; ".join(" or ".join(f"`{column}`" for column in group) for group in kind.needs)
        rows = (
            [
                f"`{column.name}`",
                _unit("coordinate" if column.name in ("x", "y") else column.quantity),
                ", ".join(column.spellings.split(", ")[:_SPELLINGS]),
            ]
            for column in (*kind.columns, *kind.aids)
        )
        yield from (f"## {name}", f"Needs {needs}.", _table(["Column", "Unit", "First spellings"], rows))


def _option(parameter: inspect.Parameter) -> list[str]:
    kind, info = get_args(parameter.annotation)
    if isinstance(info, ArgumentInfo):
        name = info.metavar or parameter.name.upper()
    else:
        flag = info.default if isinstance(info.default, str) else f"--{parameter.name.replace('_', '-')}"
        name = f"{flag} {info.metavar or ''}".strip()
    default = parameter.default
    shown = "" if any(default is blank for blank in (None, False, parameter.empty)) else f"`{default}`"
    choices = _code(kind) if isinstance(kind, EnumType) else ""
    return [f"`{name}`", shown, f"{info.help or ''} {choices}".strip()]


def commands() -> Iterator[str]:
    yield "# Commands"
    yield "`wellsat --install-completion` sets up completion in your shell."
    for command in (registered.callback for registered in app.registered_commands):
        parameters = inspect.signature(command).parameters.values()
        yield from (f"## wellsat {command.__name__}", inspect.getdoc(command))
        yield _table(["Argument", "Default", "Meaning"], map(_option, parameters))


def _exported(module: ModuleType) -> dict[str, Any]:
    own = [
        name for name, value in vars(module).items() if getattr(value, "__module__", "") == module.__name__
    ]
    names = getattr(module, "__all__", [name for name in own if not name.startswith("_")])
    functions_first = sorted(names, key=str.swapcase)
    return {name: getattr(module, name) for name in functions_first if callable(getattr(module, name))}


def library() -> dict[str, dict[str, Any]]:
    """The public functions and classes of petrolib, by the module that they are imported from."""
    found = {}
    for _, name, is_package in pkgutil.walk_packages(petrolib.__path__, f"{petrolib.__name__}."):
        subject = name.removeprefix(f"{petrolib.__name__}.")
        if (is_package or "." not in subject) and subject not in _PLUMBING:
            found[name] = _exported(import_module(name))
    return {name: exported for name, exported in found.items() if exported}


def functions() -> Iterator[str]:
    yield "# Functions"
    yield "`help()` on each gives its equation, units, range and source, as does the built site."
    for name, exported in library().items():
        yield from (f"## {name}", _summary(import_module(name)))
        yield _table(["Name", "Gives"], ([f"`{key}`", _summary(value)] for key, value in exported.items()))


PAGES: list[Callable[[], Iterator[str]]] = [settings, curves, inputs, columns, commands, functions]


def pages() -> dict[Path, str]:
    return {
        REFERENCE / f"{page.__name__}.md": "\n\n".join([NOTICE, *filter(None, page())]) + "\n"
        for page in PAGES
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
