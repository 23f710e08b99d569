"""Reads a field file, and lays the settings of the field, a zone and a well over each other."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, get_args, get_origin

from pydantic import ValidationError

from wellsat.petrolib.arrays import METRES_PER
from wellsat.petrolib.errors import InputError, SettingsError
from wellsat.petrolib.io.text import read_text
from wellsat.settings.aliases import released_key, with_released_keys
from wellsat.settings.base import suggestion
from wellsat.settings.faults import explain, keys_under, unknown_key_remedy
from wellsat.settings.field import FieldSettings, Inputs
from wellsat.settings.model import Settings, ZonedSettings

Layer = dict[str, dict[str, Any]]

# These are read before zones are known, or once for the whole field.
_NOT_BY_ZONE = ("field", "curves", "qc", "cased_hole", "timelapse", "output")
_NOT_BY_WELL = ("field", "timelapse", "output")
_BACKSLASH_PATH = re.compile(r'"[^"\n]*\\[^"\n]*[^"\n\\]"')


@dataclass(frozen=True)
class FieldFile:
    path: Path
    field: FieldSettings
    inputs: Inputs
    sections: Layer
    zones: dict[str, Layer]
    assumed: frozenset[tuple[str, str]] = frozenset()  # sections and keys

    @property
    def folder(self) -> Path:
        return self.path.parent

    @property
    def unit_context(self) -> dict[str, float]:
        return {"metres_per_unit": METRES_PER[self.field.depth_unit]}

    @cached_property
    def settings(self) -> ZonedSettings:
        return self._resolve({}, self.path)

    def settings_for(self, cells: Mapping[str, str], table: str) -> ZonedSettings:
        """The settings of a well, given the filled cells of its dotted columns in the wells table."""
        layer: Layer = {}
        for column, text in cells.items():
            section, key = setting_of_column(column, table)
            if key in layer.get(section, {}):
                raise SettingsError(
                    table, f'column "{column}" sets {section}.{key} a second time', "Keep one."
                )
            layer.setdefault(section, {})[key] = _cell_value(section, key, text)
        return self._resolve(layer, table) if layer else self.settings

    def _resolve(self, well: Layer, file: str | Path) -> ZonedSettings:
        def build(zone: Layer, prefix: str) -> Settings:
            layers = (self.sections, zone, well)
            merged = {
                name: {key: value for layer in layers for key, value in layer.get(name, {}).items()}
                for name in Settings.model_fields
            }
            try:
                settings = Settings.model_validate(merged | {"field": self.field}, context=self.unit_context)
            except ValidationError as error:
                raise SettingsError(file, *explain(error, Settings, prefix)) from None
            for name, section in settings:
                overruled = {*zone.get(name, {}), *well.get(name, {})}
                section.mark_assumed({key for own, key in self.assumed if own == name} - overruled)
            return settings

        base = build({}, "")
        return ZonedSettings(
            base, {name.casefold(): build(zone, f"zones.{name}.") for name, zone in self.zones.items()}
        )


def setting_of_column(column: str, table: str) -> tuple[str, str]:
    """The section and key that a dotted column of the wells table sets."""
    section, _, key = column.strip().casefold().partition(".")
    allowed = [name for name in Settings.model_fields if name not in _NOT_BY_WELL]
    if section not in allowed:
        cause = f'column "{column}" is not in a section that a well can set'
        raise SettingsError(table, cause, suggestion(section, allowed))
    key = released_key(section, key)
    if key not in keys_under(Settings, [section]):
        cause = f'column "{column}" is not a setting'
        raise SettingsError(table, cause, unknown_key_remedy(Settings, [section], key))
    return section, key


def _cell_value(section: str, key: str, text: str) -> str | list[str]:
    model: Any = Settings.model_fields[section].annotation
    annotation = model.model_fields[key].annotation
    if any(get_origin(kind) in (tuple, list) for kind in (annotation, *get_args(annotation))):
        return re.findall(r"[^\s,;|\[\]\"']+", text)
    return text


def load_field_file(path: Path) -> FieldFile:
    path = path.absolute()
    document, text = _parse(path)
    zones = _tables(document.pop("zones", {}), path, "zones.")
    sections = _sections(document, path, "", [*Settings.model_fields, "inputs", "zones"])
    by_zone = [name for name in Settings.model_fields if name not in _NOT_BY_ZONE]
    zones = {name: _sections(zone, path, f"zones.{name}.", by_zone) for name, zone in zones.items()}
    try:
        field = FieldSettings.model_validate({"name": path.parent.name} | sections.pop("field", {}))
    except ValidationError as error:
        raise SettingsError(path, *explain(error, FieldSettings, "field.")) from None
    try:
        inputs = Inputs.model_validate(sections.pop("inputs", {}))
    except ValidationError as error:
        raise SettingsError(path, *explain(error, Inputs, "inputs.")) from None
    if not inputs.logs and not inputs.wells:
        raise SettingsError(path, "it names no logs", 'Add logs = ["logs/*.las"] under [inputs].')
    loaded = FieldFile(path, field, inputs, sections, zones, _marked_assumed(text))
    _ = loaded.settings  # a wrong setting is reported before any work starts
    return loaded


def _marked_assumed(text: str) -> frozenset[tuple[str, str]]:
    """The keys that stand under a comment of `wellsat init` which calls them assumed."""
    marked, section, in_comment = set(), "", False
    for line in map(str.strip, text.splitlines()):
        if heading := re.match(r"\[(.*?)\]", line):
            section = heading[1].strip()
        elif in_comment and (key := re.match(r"(\w+)\s*=", line)):
            marked.add((section, key[1]))
        in_comment = line.startswith("# ASSUMED") or (in_comment and line.startswith("#   "))
    return frozenset(marked)


def _parse(path: Path) -> tuple[dict[str, Any], str]:
    if not path.is_file():
        cause = "it is a folder" if path.is_dir() else "there is no such file"
        raise SettingsError(path, cause, "Name a field.toml; `wellsat init FOLDER` drafts one.")
    try:
        text = read_text(path)[0].replace("\N{NO-BREAK SPACE}", " ")  # as pasted from a mail or a web page
        # To TOML, the Windows path "logs\new.las" holds a line break.
        document = tomllib.loads(
            _BACKSLASH_PATH.sub(lambda path: re.sub(r"\\\\?(?![uU][0-9a-fA-F]{4})", "/", path[0]), text)
        )
    except tomllib.TOMLDecodeError as error:
        remedy = 'Write text in straight quotes ("...") and numbers with a decimal point.'
        raise SettingsError(path, f"it is not valid TOML: {error}", remedy) from None
    except InputError as error:
        raise SettingsError(path, error.cause, error.remedy) from None
    except OSError as error:
        raise SettingsError(path, f"it cannot be read: {error.strerror}", "Check its permissions.") from None
    return document, text


def _tables(document: Any, path: Path, prefix: str) -> dict[str, Any]:
    if not isinstance(document, dict):
        raise SettingsError(path, f"{prefix[:-1]} is not a section", f"Write it as [{prefix}NAME.section].")
    for name, value in document.items():
        if not isinstance(value, dict):
            cause = f'"{prefix}{name}" stands outside any section'
            raise SettingsError(path, cause, unknown_key_remedy(Settings, [], name))
    return document


def _sections(document: dict[str, Any], path: Path, prefix: str, allowed: list[str]) -> Layer:
    for name in _tables(document, path, prefix):
        if name not in allowed:
            cause = "cannot be set by zone" if name in Settings.model_fields else "is an unknown section"
            raise SettingsError(path, f"[{prefix}{name}] {cause}", suggestion(name, allowed))
    try:
        return {name: with_released_keys(name, keys) for name, keys in document.items()}
    except ValueError as error:
        raise SettingsError(path, f"{prefix}{error}", "Keep one.") from None
