"""I/O errors are often passing, as on a network share. Bad data never is, and is not retried."""

import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

DELAYS = (0.3, 1.0, 3.0)


def with_retries(action: Callable[[], T], on_retry: Callable[[OSError], None] = lambda error: None) -> T:
    for delay in DELAYS:
        try:
            return action()
        except OSError as error:
            on_retry(error)
            time.sleep(delay)
    return action()
