"""Keeps one field from replacing the results of another."""

import json
from collections.abc import Mapping, Set
from pathlib import Path

from wellsat.engine.layout import RUN_FILE
from wellsat.engine.plan import Plan
from wellsat.engine.sources import HashedFile
from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.io.names import name_key


def refuse_other_fields_results(
    out: Path, field_file: Path, plan: Plan, sources: Mapping[str, HashedFile]
) -> None:
    """The results in `out` are this field's if they came from this field file, or from mostly the same logs.

    So a field may be moved, copied, or run with a second field file. One that has been moved and has had its
    logs edited too is known by the names of its wells.
    """
    try:
        earlier = json.loads((out / RUN_FILE).read_bytes())
        earlier_file, hashes = Path(earlier["field_file"]), earlier["inputs"]
        wells = {name_key(name) for name in earlier["wells"]}
        runs = [run for well in earlier["wells"].values() for run in well["records"]]
        logs = {hashes[name] for run in runs for name in run["files"][:1]}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return  # none of ours, and publishing overwrites nothing that is not
    if not plan.logging_runs or earlier_file.resolve() == field_file.resolve():
        return
    own_logs = {sources[run.logs[0].file].sha256 for run in plan.logging_runs}
    own_wells = {
        name_key(name) for name in (*(run.logging_run.well for run in plan.logging_runs), *plan.failures)
    }
    if _mostly_shared(logs, own_logs) or (not earlier_file.exists() and _mostly_shared(wells, own_wells)):
        return
    cause = f"it holds the results of another field, {earlier_file}, which this run would replace"
    raise SettingsError(out, cause, "Give each field its own folder with --out, or delete this one.")


def _mostly_shared(first: Set[str], second: Set[str]) -> bool:
    return 2 * len(first & second) > min(len(first), len(second))
