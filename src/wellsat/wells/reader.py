"""Has input files read, through the store."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from wellsat.engine.inputs import Failure
from wellsat.engine.session import Session
from wellsat.engine.sources import FileInputs, HashedFile, SourceIndex, find_files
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
    index: SourceIndex
    session: Session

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
            (given.file, {"kind": kind, "depth_unit": unit, **given.model_dump(exclude={"file"})})
            for kind, given in requests
        ]
        return self._read(TABLE_STAGE, wanted)

    def logs(self, requests: Sequence[tuple[InputFile, ZonedSettings]]) -> list[Entry | Failure]:
        wanted = [(given.file, self.log_options(given, settings)) for given, settings in requests]
        return self._read(LOG_STAGE, wanted)

    def log_options(self, given: InputFile, settings: ZonedSettings) -> dict[str, Any]:
        options = settings.base.curves.reader_options()
        options["default_depth_unit"] = self.field_file.field.depth_unit
        for option, extra in (("choices", given.columns), ("units", given.units)):
            options[option] = {**options.get(option, {}), **extra}
        return options | given.model_dump(include={"sheet", "decimal"}, exclude_none=True)

    def _read(self, stage: str, wanted: Sequence[tuple[str, Any]]) -> list[Entry | Failure]:
        opened = self.index.open(name for name, _ in wanted)
        jobs = [
            self.session.job(stage, name, FileInputs(source, options), [name, source.sha256, options], name)
            for name, options in wanted
            if isinstance(source := opened[name], HashedFile)
        ]
        results = iter(self.session.run(stage, jobs))
        return [found if isinstance(found := opened[name], Failure) else next(results) for name, _ in wanted]
