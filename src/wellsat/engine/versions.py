"""The code that computes the results: part of every cache key, and of run.json."""

import hashlib
import platform
from functools import cache
from importlib import metadata
from pathlib import Path

import wellsat

_LIBRARIES = (
    "charset-normalizer",
    "dlisio",
    "lasio",
    "numpy",
    "pandas",
    "plotly",
    "pyarrow",
    "python-calamine",
    "scikit-learn",
    "scipy",
)


@cache
def versions() -> dict[str, str]:
    own = {"wellsat": wellsat.__version__, "python": platform.python_version()}
    return own | {name: metadata.version(name) for name in _LIBRARIES}


@cache
def code_digest() -> str:
    """One hash for all stages. Following each one's imports would save little, and could miss a helper."""
    return source_digest(Path(wellsat.__file__).parent)


def source_digest(package: Path) -> str:
    """Of every file but those that only start and show runs, so that a new folder cannot be left out."""
    hasher = hashlib.sha256(repr(versions()).encode())
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.*")):
        if (
            not name.startswith(("cli/", "flows/"))
            and "__pycache__" not in name
            and (package / name).is_file()
        ):
            hasher.update(name.encode() + (package / name).read_bytes())
    return hasher.hexdigest()
