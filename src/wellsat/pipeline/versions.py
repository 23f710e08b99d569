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
    package = Path(wellsat.__file__).parent
    hasher = hashlib.sha256(repr(versions()).encode())
    for part in ("petrolib", "settings", "pipeline"):
        for path in sorted((package / part).rglob("*.*")):
            if path.parent.name != "__pycache__" and path.is_file():
                hasher.update(path.read_bytes())
    return hasher.hexdigest()
