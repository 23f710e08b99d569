"""The pipeline from a notebook or a script, with no Prefect."""

import warnings
from os import PathLike
from pathlib import Path

from wellsat.engine.layout import DEFAULT_OUT
from wellsat.engine.progress import Progress
from wellsat.project.results import Results, load_results
from wellsat.project.run import run_directly

__all__ = ["Results", "load_results", "run"]


def run(
    field_file: str | PathLike[str], out: str | PathLike[str] = DEFAULT_OUT, *, workers: int = 1
) -> Results:
    """Does what `wellsat run --no-server` does, and gives the results.

    Warns if some wells or stages failed; raises WellsatError if nothing was produced. With more than one
    worker, a script must call this under `if __name__ == "__main__":`.
    """
    summary = run_directly(Path(field_file), Path(out), workers, Progress())
    for name, error in (summary.failed_wells | summary.failed_stages).items():
        warnings.warn(f"{name} failed: {error}", stacklevel=2)
    for notice in summary.notices:
        warnings.warn(notice, stacklevel=2)
    return load_results(summary.out)
