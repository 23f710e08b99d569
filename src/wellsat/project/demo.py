"""Puts a synthetic field in a folder, replacing an earlier demo's files and never a user's."""

import hashlib
import json
import tempfile
from pathlib import Path

from wellsat.engine.jobs import CannotWrite
from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.synthetic import write_field

_RECEIPT = ".wellsat-demo.json"


def place_demo_field(folder: Path, *, wells: int, seed: int, rock: str) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent, prefix=".demo-") as scratch:
            field_file = write_field(Path(scratch), wells=wells, seed=seed, rock=rock)
            _move_in(Path(scratch), folder)
    except OSError as error:
        raise CannotWrite.of(folder, error) from error
    return folder / field_file.name


def _move_in(draft: Path, folder: Path) -> None:
    new, present = _hashes(draft), _hashes(folder)
    try:
        ours = json.loads((folder / _RECEIPT).read_bytes())["files"]
    except (FileNotFoundError, ValueError, KeyError):
        ours = {}
    for name in new.keys() & present.keys():
        if present[name] not in (new[name], ours.get(name)):
            cause = "the demo would overwrite this file, which it did not write or which has been edited"
            raise SettingsError(folder / name, cause, "Use `wellsat run` on it, or choose another --out.")
    for name in present.keys() - new.keys():
        if present[name] == ours.get(name):
            (folder / name).unlink()
    for name in (name for name in new if present.get(name) != new[name]):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (draft / name).replace(folder / name)
    (folder / _RECEIPT).write_text(json.dumps({"format_version": 1, "files": new}), encoding="utf-8")


def _hashes(folder: Path) -> dict[str, str]:
    files = (path for path in folder.rglob("*") if path.is_file())
    return {
        path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest() for path in files
    }
