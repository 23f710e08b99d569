"""What wellsat is timed against: read each LAS, compute Vsh, porosity and Sw at every depth, write LAS.

python speed_peers.py script|logsuite OUT_FOLDER FILE...
"""

import sys
from pathlib import Path

import numpy as np

GR_CLEAN, GR_SHALE = 35.0, 120.0
MATRIX_DENSITY, FLUID_DENSITY = 2.71, 1.0
RW = 0.02


def script(out, files):
    import lasio

    for file in files:
        las = lasio.read(file)
        vsh = np.clip((las["GR"] - GR_CLEAN) / (GR_SHALE - GR_CLEAN), 0, 1)
        density_porosity = (MATRIX_DENSITY - las["RHOB"]) / (MATRIX_DENSITY - FLUID_DENSITY)
        phi = np.clip((density_porosity + las["NPHI"]) / 2, 0.001, 1)
        sw = np.clip(np.sqrt(RW / (phi**2 * las["RT"])), 0, 1)
        for name, values in {"VSH": vsh, "PHI": phi, "SW": sw}.items():
            las.append_curve(name, values, unit="V/V")
        las.write(str(out / Path(file).name), version=2.0)


def logsuite(out, files):
    from logsuite import WellDataManager, set_quiet

    set_quiet(True)
    manager = WellDataManager()
    manager.load_las(files, silent=True)
    for name in manager.wells:
        well = getattr(manager, name)
        well.VSH = ((well.GR - GR_CLEAN) / (GR_SHALE - GR_CLEAN)).apply(lambda vsh: np.clip(vsh, 0, 1))
        density_porosity = (MATRIX_DENSITY - well.RHOB) / (MATRIX_DENSITY - FLUID_DENSITY)
        well.PHI = ((density_porosity + well.NPHI) / 2).apply(lambda phi: np.clip(phi, 0.001, 1))
        well.SW = ((RW / (well.PHI**2 * well.RT)) ** 0.5).apply(lambda sw: np.clip(sw, 0, 1))
        # It takes the first word of the ~Other section for a curve, and should not pay for writing that.
        well.export_to_las(out / f"{name}.las", exclude=["Synthetic"])


if __name__ == "__main__":
    peer, out, *files = sys.argv[1:]
    Path(out).mkdir(parents=True, exist_ok=True)
    {"script": script, "logsuite": logsuite}[peer](Path(out), files)
