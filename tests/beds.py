"""One synthetic well, bed by bed, with so little noise that its results can be worked out by hand."""

import numpy as np
from fields import SETTINGS, make_field, write_log

import wellsat

TOP, STEP = 1000.0, 0.25


def sand(thickness, phi=0.2, sw=0.2, **logs):
    """Clean, with the resistivity that Archie's equation gives for the settings of `fields`."""
    own = {"GR": 20, "RHOB": 2.65 - 1.65 * phi, "NPHI": phi, "RT": 0.05 / (phi * sw) ** 2, "CALI": 8.5}
    return thickness, own | logs


def shale(thickness, **logs):
    return thickness, {"GR": 120, "RHOB": 2.485, "NPHI": 0.34, "RT": 2.0, "CALI": 8.5} | logs


def bed_logs(*beds):
    """Each bed's top lies half way between two samples, the first at TOP."""
    counts = [round(thickness / STEP) for thickness, _ in beds]
    noise = np.random.default_rng(0).normal(1, 1e-4, (len(beds[0][1]), sum(counts)))
    curves = {name: np.repeat([logs[name] for _, logs in beds], counts) for name in beds[0][1]}
    depth = TOP + STEP * (np.arange(sum(counts)) + 0.5)
    return {"DEPT": depth} | dict(zip(curves, noise * list(curves.values()), strict=True))


def run_beds(folder, beds, settings=SETTINGS, **tables):
    field = make_field(folder, ["A-1"], settings + "[qc]\nbit_size = 8.5\n", **tables)
    write_log(folder / "logs" / "0.las", "A-1", bed_logs(*beds), kb=25.0)
    return wellsat.run(field, folder / "out")


def parameter(results, name):
    (value,) = results.table("parameters").query("parameter == @name").value
    return float(value)
