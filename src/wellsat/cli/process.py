"""Sets the command's own process up for many arrays of one size. It must run before NumPy is imported."""

import ctypes
import gc
import os
import sys

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3  # from glibc's malloc.h


def prepare_process() -> None:
    # The work is spread by well; a thread pool in each worker's NumPy would only compete with the others.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    # Imports make a million objects that are all kept, and the default would search them again and again.
    gc.set_threshold(50_000)
    # A freed curve is handed back to the system, and the next well pays to fault its pages in again.
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_THRESHOLD, 32 << 20)
        mallopt(_M_TRIM_THRESHOLD, 64 << 20)
        os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
