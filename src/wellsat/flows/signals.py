"""How our processes end when they are told to, or have lost their server."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

undelivered = threading.Event()  # set when Prefect is left with events that its server does not take


@contextmanager
def exit_on_sigterm() -> Iterator[None]:
    """Python's default is to die on the spot, with no `finally` run."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


@contextmanager
def prompt_exit() -> Iterator[None]:
    """Prefect holds up a process's exit to try each undelivered event for 7 s, and has no way to give up."""
    status = 0
    try:
        yield
    except SystemExit as leaving:
        status = leaving.code if isinstance(leaving.code, int) else 1
        raise
    except BaseException:
        undelivered.clear()  # a traceback is worth the wait
        raise
    finally:
        if undelivered.is_set():
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status)
