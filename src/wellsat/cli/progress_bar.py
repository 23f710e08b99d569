"""A run's progress on the terminal."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich import progress as bars
from rich.console import Console

from wellsat.engine.progress import Progress

_REDRAW_SECONDS = 0.2


class _Bar(Progress):
    def __init__(self, bar: bars.Progress) -> None:
        self._bar = bar
        self._task = bar.add_task("starting", total=None)
        self._next_redraw = 0.0

    def start(self, step: str, total: int) -> None:
        self._bar.update(self._task, description=step, total=total, completed=0, refresh=True)

    def advance(self, count: int) -> None:
        self._bar.advance(self._task, count)
        if time.monotonic() > self._next_redraw:
            self._next_redraw = time.monotonic() + _REDRAW_SECONDS
            self._bar.refresh()

    def note(self, message: str) -> None:
        self._bar.console.print(message, markup=False, highlight=False, emoji=False, soft_wrap=True)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    console = Console(stderr=True)
    columns = (bars.TextColumn("{task.description:<14}"), bars.BarColumn(), bars.MofNCompleteColumn())
    # No thread of its own to redraw it, since workers cannot be forked beside one.
    with bars.Progress(
        *columns, console=console, transient=True, auto_refresh=False, disable=not console.is_terminal
    ) as bar:
        yield _Bar(bar)
