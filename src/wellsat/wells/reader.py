"""Has input files read, through the store."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from wellsat.engine.inputs import Failure
from wellsat.engine.session import Session
from wellsat.engine.sources import find_files
from wellsat.engine.store import Entry
from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.io.tables import TABLE_SUFFIXES
from wellsat.settings.field import InputFile
from wellsat.settings.field_file import FieldFile
from wellsat.settings.model import ZonedSettings

LOG_STAGE, TABLE_STAGE = "ingest", "tables"
ROWS = "rows"  # the name under which a table file's rows are stored


class TableRequest(NamedTuple):
    kind: str
    given: InputFile  # with the name of one file


@dataclass(frozen=True)
class Reader:
    field_file: FieldFile
    session: Session
    last_wells: Mapping[str, Sequence[str]]  # by file, in the last run
    _well_tables: list[str] = field(default_factory=list)

    def expand(self, key: str, suffixes: Iterable[str] = TABLE_SUFFIXES) -> list[InputFile]:
        """The files that a key of [inputs] stands for. One that is tied to a well is that well's fault."""
        found = []
        for given in getattr(self.field_file.inputs, key):
            names = find_files(self.field_file.folder, given.file, suffixes)
            if not names and not given.well:
                cause = f'inputs.{key} names "{given.file}", and there is no such file'
                raise SettingsError(self.field_file.path, cause, "Paths are relative to the field file.")
            found += [given.model_copy(update={"file": name}) for name in names] or [given]
        return found

    def tables(self, requests: Sequence[TableRequest]) -> list[Entry | Failure]:
        unit = self.field_file.field.depth_unit
        wanted = [
            (given.file, {"kind": kind, "depth_unit": unit, **given.model_dump(exclude={"file", "logged"})})
            for kind, given in requests
        ]
        results = self.session.read(TABLE_STAGE, wanted, tuple(self._well_tables))
        self._well_tables.extend(given.file for kind, given in requests if kind == "wells")
        return results

    def logs(self, requests: Sequence[tuple[InputFile, ZonedSettings]]) -> list[Entry | Failure]:
        wanted = [(given.file, self.log_options(given, settings)) for given, settings in requests]
        return self.session.read(LOG_STAGE, wanted, self._well_tables)

    def log_options(self, given: InputFile, settings: ZonedSettings) -> dict[str, Any]:
        options = settings.base.curves.reader_options()
        options["default_depth_unit"] = self.field_file.field.depth_unit
        for option, extra in (("choices", given.columns), ("units", given.units)):
            options[option] = {**options.get(option, {}), **extra}
        return options | given.model_dump(include={"sheet", "decimal"}, exclude_none=True)

    def wells_last_read_from(self, name: str) -> list[str]:
        """The wells that the last run took from a file, or from the files in a folder."""
        found = (wells for file, wells in self.last_wells.items() if f"{file}/".startswith(f"{name}/"))
        return list(dict.fromkeys(well for wells in found for well in wells))
