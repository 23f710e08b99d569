"""Guards our server's SQLite database through its migrations.

They take seconds, at the first start and after an upgrade of Prefect, and are no transaction: cut short by
a Ctrl-C, they would leave a database on which no server starts again.
"""

import shutil
import sqlite3
from contextlib import closing
from importlib import metadata
from pathlib import Path


class Database:
    def __init__(self, folder: Path) -> None:
        self._file = folder / "prefect.db"
        self._backup = folder / "before-migration.db"
        self._stamp = folder / "migrated-for.txt"
        self._version = metadata.version("prefect")

    def prepare(self) -> dict[str, str]:
        """Undoes any migration that was cut short. Returns the settings that skip them, if none is due."""
        if self._backup.exists():
            self._restore()
        elif not self._is_current():
            self._back_up()
        due = str(self._backup.exists())
        return {
            "PREFECT_SERVER_DATABASE_MIGRATE_ON_START": due,
            "PREFECT_SERVER_REGISTER_BLOCKS_ON_START": due,
            "PREFECT_SERVER_MEMOIZE_BLOCK_AUTO_REGISTRATION": "False",
        }

    def migrated(self) -> None:
        if self._backup.exists():
            self._stamp.write_text(self._version, encoding="utf-8")
            self._backup.unlink()

    def _is_current(self) -> bool:
        stamped = self._stamp.exists() and self._stamp.read_text(encoding="utf-8") == self._version
        return stamped and self._file.exists() and self._file.stat().st_size > 0

    def _back_up(self) -> None:
        draft = self._backup.with_suffix(".new")
        draft.unlink(missing_ok=True)
        with closing(sqlite3.connect(self._file)) as source, closing(sqlite3.connect(draft)) as target:
            source.backup(target)
        draft.replace(self._backup)

    def _restore(self) -> None:
        for journal in ("-wal", "-shm", "-journal"):
            Path(f"{self._file}{journal}").unlink(missing_ok=True)
        shutil.copyfile(self._backup, self._file)
