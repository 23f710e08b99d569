"""Where things are under a results folder. Light enough for the command line to import."""

from dataclasses import dataclass
from pathlib import Path

DEFAULT_OUT = Path("results")
WORK_FOLDER = ".wellsat"
RUN_FILE = "run.json"
RESULTS_FORMAT_VERSION = 1


@dataclass(frozen=True)
class Layout:
    out: Path

    @property
    def work(self) -> Path:
        return self.out / WORK_FOLDER

    @property
    def store(self) -> Path:
        return self.work / "store"

    @property
    def runs(self) -> Path:
        return self.work / "runs"

    @property
    def lock(self) -> Path:
        return self.work / "lock"

    @property
    def hashes(self) -> Path:
        return self.work / "hashes.json"
