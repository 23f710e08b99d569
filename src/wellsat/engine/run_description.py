"""What run.json says of a run's inputs, settings and wells."""

from collections.abc import Mapping
from typing import Any

from wellsat.engine.execution import Execution
from wellsat.engine.inputs import Failure
from wellsat.engine.layout import RESULTS_FORMAT_VERSION
from wellsat.engine.passes import WellState
from wellsat.engine.sources import HashedFile
from wellsat.engine.versions import versions
from wellsat.settings.model import Settings

Dump = dict[str, dict[str, Any]]


class Describer:
    def __init__(self, execution: Execution, sources: Mapping[str, HashedFile]) -> None:
        self._execution = execution
        self._inputs = {name: sources[name].sha256 for name in sorted(sources)}
        self._base = self._dump(execution.field_file.settings.base)
        self._differences: dict[int, Dump] = {}

    def describe(self) -> dict[str, Any]:
        field_file = self._execution.field_file
        return {
            "format_version": RESULTS_FORMAT_VERSION,
            "field": self._base["field"],
            "versions": versions(),
            "settings": self._base,
            "zone_settings": {
                name: self._own(field_file.settings.of_zone(name)) for name in field_file.zones
            },
            "inputs": self._inputs,
            "wells": self._wells(),
            "failed_stages": self._failed_stages(),
        }

    def _failed_stages(self) -> dict[str, dict[str, str]]:
        """Stages that gave nothing, or had to leave a result out, without failing a well."""
        faults = {name: list(failures) for name, failures in self._execution.stage_failures.items()}
        faults |= self._execution.plan.stage_failures
        for state in self._execution.logging_runs:
            for name, entry in state.entries.items():
                for finding in entry.findings:
                    if finding.severity == "error":
                        faults.setdefault(name, []).append(Failure(finding.message))
        return {name: _errors(failures) for name, failures in faults.items()}

    def _wells(self) -> dict[str, dict[str, Any]]:
        wells: dict[str, dict[str, Any]] = {}
        for state in self._execution.logging_runs:
            well = wells.setdefault(
                state.planned.logging_run.well, {"status": "ok", "error": None, "records": []}
            )
            well["records"].append(self._logging_run(state))
        for name, failures in self._execution.plan.failures.items():
            logging_runs = wells.get(name, {}).get("records", [])
            wells[name] = {"status": "failed", **_errors(failures), "records": logging_runs}
            wells[name]["files"] = self._files_of_failed(name, failures)
        return wells

    def _files_of_failed(self, well: str, failures: list[Failure]) -> list[str]:
        planned = (each for each in self._execution.plan.logging_runs if each.logging_run.well == well)
        logs = {log.file for each in planned for log in each.logs}
        return sorted(logs | {failure.file for failure in failures if failure.file})

    def _logging_run(self, state: WellState) -> dict[str, Any]:
        planned = state.planned
        logging_run = planned.logging_run
        files = [log.file for log in planned.logs] + [part.file for part in planned.tables["surveys"]]
        unit = self._execution.field_file.unit_context["metres_per_unit"]
        return {
            "logged": logging_run.logged,
            "stem": logging_run.stem,
            "uwi": logging_run.uwi,
            "kb": None if logging_run.kb is None else round(logging_run.kb / unit, 6),
            "has_datum": state.entries["qc"].facts["has_datum"],
            "x": logging_run.x,
            "y": logging_run.y,
            "region": logging_run.region,
            "files": list(dict.fromkeys(files)),
            "settings": self._own(planned.settings.base),
        }

    def _own(self, settings: Settings) -> Dump:
        """Only what differs from the field's settings."""
        if id(settings) not in self._differences:
            sections = {
                name: {key: value for key, value in section.items() if value != self._base[name][key]}
                for name, section in self._dump(settings).items()
            }
            self._differences[id(settings)] = {name: section for name, section in sections.items() if section}
        return self._differences[id(settings)]

    def _dump(self, settings: Settings) -> Dump:
        return settings.model_dump(mode="json", context=self._execution.field_file.unit_context)


def _errors(failures: list[Failure]) -> dict[str, str]:
    traceback = "".join(failure.traceback for failure in failures)
    error = " ".join(dict.fromkeys(failure.message for failure in failures))
    return {"error": error} | ({"traceback": traceback} if traceback else {})
