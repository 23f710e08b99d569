"""Tiny synthetic fields: one sand between shales, with oil down to a sharp contact."""

import os
import subprocess
import sys
import time
import zlib
from pathlib import Path

import numpy as np

from wellsat.petrolib.io.las_writer import LasCurve, LasItem, las_bytes

CHECKOUT = Path(__file__).parents[1]
SAND = (1010.0, 1050.0)
CONTACT = 1030.0
UNITS = {"DEPT": "M", "GR": "GAPI", "RHOB": "G/C3", "NPHI": "V/V", "RT": "OHMM", "CALI": "IN", "DT": "US/F"}
SETTINGS = """
[shale]
gr_clean = 20
gr_shale = 120
[water]
rw = 0.05
[saturation]
model = "archie"
a = 1.0
m = 2.0
n = 2.0
[swir]
method = "constant"
value = 0.2
[output]
las = false
report = false
excel = false
"""


def write(path, content):
    """Dated in the past, so that a run does not wait to see whether the file is still growing."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    os.utime(path, (time.time() - 60,) * 2)
    return path


def log_curves(seed=0, contact=CONTACT):
    """Porosity 0.2; Sw 0.2 above the contact and 1 below it."""
    md = np.arange(1000, 1060.01, 0.25)
    sand = (md >= SAND[0]) & (md <= SAND[1])
    noise = np.random.default_rng(seed).normal(size=(4, len(md)))
    return {
        "DEPT": md,
        "GR": np.where(sand, 25, 120) + noise[0],
        "RHOB": np.where(sand, 2.32, 2.55) + 0.003 * noise[1],
        "NPHI": np.where(sand, 0.20, 0.30) + 0.002 * noise[2],
        "RT": np.where(sand, np.where(md < contact, 31.25, 1.25), 2.0) * (1 + 0.01 * noise[3]),
    }


def write_log(path, well, curves=None, logged="", kb=None):
    curves = log_curves(zlib.crc32(well.encode())) if curves is None else curves
    columns = [LasCurve(name, UNITS.get(name, ""), values) for name, values in curves.items()]
    return write(
        path, las_bytes(well, columns, logged=logged, header=[LasItem("EKB", kb, "m")] if kb else [])
    )


def make_field(folder, wells=("A-1", "B-2", "C-3"), settings=SETTINGS, **tables):
    """Writes logs/<number>.las, each table as <kind>.csv, and the field file, which it gives."""
    for number, well in enumerate(wells):
        write_log(folder / "logs" / f"{number}.las", well, kb=25.0)
    inputs = ['logs = ["logs/*.las"]']
    for kind, text in tables.items():
        kind = kind.removesuffix("_table")
        write(folder / f"{kind}.csv", text)
        inputs.append(f'{kind} = "{kind}.csv"')
    return write(folder / "field.toml", "[inputs]\n" + "\n".join(inputs) + "\n" + settings)


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    write(path, text.replace(old, new))


def computed(results):
    """The stages that a run computed anything in, with how many jobs."""
    return {
        stage: counts["computed"] for stage, counts in results.run["stages"].items() if counts["computed"]
    }


def command(*arguments, cwd=None):
    """Runs `wellsat` in a process of its own."""
    line = [sys.executable, "-m", "wellsat", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, text=True, cwd=cwd, timeout=300, check=False)
