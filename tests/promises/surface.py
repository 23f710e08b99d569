"""Prints, as JSON, the public surface of whichever wellsat is on the path. It also runs on released ones."""

import importlib
import inspect
import json
import pkgutil

import typer

import wellsat.petrolib
from wellsat.cli.main import app
from wellsat.settings.field import Inputs
from wellsat.settings.model import Settings

# Modules without an `__all__` that the manual shows.
SHOWN = ("porosity", "shale", "permeability", "normalisation", "spectrum.simulation")


def parameters(thing):
    """Each with how it may be passed, and whether it may be left out."""
    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return []
    return [
        [each.name, each.kind == each.KEYWORD_ONLY, each.default is not each.empty or "VAR" in each.kind.name]
        for each in found
    ]


def public_names():
    found = pkgutil.walk_packages(wellsat.petrolib.__path__, "wellsat.petrolib.")
    for module in map(importlib.import_module, ["wellsat", *(each.name for each in found if each.ispkg)]):
        yield from ((module, name) for name in getattr(module, "__all__", ()))
    for module in (importlib.import_module(f"wellsat.petrolib.{name}") for name in SHOWN):
        own = (
            name
            for name, f in inspect.getmembers(module, inspect.isfunction)
            if f.__module__ == module.__name__
        )
        yield from ((module, name) for name in own if not name.startswith("_"))
    flows = importlib.import_module("wellsat.flows.field")
    yield from ((flows, name) for name in ("field_flow", "timelapse_flow"))


def surface():
    calls, names = {}, []
    for module, name in public_names():
        thing, path = getattr(module, name), f"{module.__name__}.{name}"
        calls[path] = parameters(getattr(thing, "fn", thing))
        if isinstance(thing, dict):
            names += [f"{path}[{key}]" for key in thing]
        elif isinstance(thing, type):
            members = {key: member for key, member in inspect.getmembers(thing) if not key.startswith("_")}
            calls |= {f"{path}.{key}": parameters(member) for key, member in members.items()}
    for section, field in Settings.model_fields.items():
        names += [f"[{section}] {key}" for key in field.annotation.model_fields]
    names += [f"[inputs] {key}" for key in Inputs.model_fields]
    for name, command in typer.main.get_command(app).commands.items():
        names += [f"wellsat {name} {flag}" for option in command.params for flag in option.opts]
    return {"calls": calls, "names": names}


if __name__ == "__main__":
    print(json.dumps(surface()))
