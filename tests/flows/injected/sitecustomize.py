"""Put on PYTHONPATH, this makes a real process, and its workers, meet a fault when they open a certain file.

WELLSAT_TEST_FAULT is JSON: `path` (text in the file's path), `kind`, `after` and `times` (which openings,
counted over all processes) and `tally` (a folder that gets one file for each, holding the process's id).
"""

import errno
import json
import os
import signal
import sys
import time


def _count(tally):
    number = 0
    while True:
        try:
            descriptor = os.open(f"{tally}/{number}", os.O_WRONLY | os.O_CREAT | os.O_EXCL)
        except FileExistsError:
            number += 1
            continue
        os.write(descriptor, str(os.getpid()).encode())
        os.close(descriptor)
        return number


def _inject(fault):
    def hook(event, arguments):
        if event != fault["event"] or fault["path"] not in str(arguments[0]):
            return
        if not fault["after"] <= _count(fault["tally"]) < fault["after"] + fault["times"]:
            return
        if fault["kind"] == "hold":
            while not os.path.exists(f"{fault['tally']}/release"):  # noqa: PTH110
                time.sleep(0.02)
        elif fault["kind"] == "die":
            os.kill(os.getpid(), signal.SIGKILL)
        else:
            code = getattr(errno, fault["kind"])
            raise OSError(code, os.strerror(code), str(arguments[0]))

    sys.addaudithook(hook)


if "WELLSAT_TEST_FAULT" in os.environ:
    _inject(json.loads(os.environ["WELLSAT_TEST_FAULT"]))
