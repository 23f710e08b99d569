"""Water saturation, fluid layers and contacts from well logs and core."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from wellsat.petrolib.errors import WellsatError

if TYPE_CHECKING:
    from wellsat.api import Results, load_results, run

__version__ = "0.2.0"
__all__ = ["Results", "WellsatError", "load_results", "run"]


def __getattr__(name: str) -> Any:
    # On first use, so that `wellsat --help` does not wait for pandas.
    if name in __all__:
        return getattr(import_module("wellsat.api"), name)
    raise AttributeError(f"module 'wellsat' has no attribute {name!r}")
