"""The tiny synthetic field of `fields`, with oil down to 1040 m, logged again through casing."""

import numpy as np
from fields import SAND, SETTINGS, log_curves, write, write_log

CONTACT = 1040.0
HEADER = "well,logs,logged,kb,curves.sw\nA-1,open.las,2010,25,\n"


def open_hole():
    """With beds in the gamma ray, so that a depth shift shows."""
    curves = log_curves(contact=CONTACT)
    beds = np.random.default_rng(7).uniform(0, 12, 61)
    return curves | {"GR": curves["GR"] + np.interp(curves["DEPT"], np.arange(1000, 1061), beds)}


def true_sw(*swept):
    md = open_hole()["DEPT"]
    sw = np.where(md < CONTACT, 0.2, 1.0)
    for top, base in swept:
        sw[(md >= top) & (md < base)] = 0.8
    return sw


def cased_curves(*swept, noise=0.05, seed=1):
    """Shale reads 0, as it is delivered."""
    md = open_hole()["DEPT"]
    sw = true_sw(*swept) + np.random.default_rng(seed).normal(0, noise, len(md))
    return {"DEPT": md, "SWCO": np.where((md >= SAND[0]) & (md <= SAND[1]), sw.clip(0, 1), 0.0)}


def cased_field(folder, runs, extra="", settings=SETTINGS, **tables):
    """`runs` has the curves of each later date."""
    write_log(folder / "open.las", "A-1", open_hole())
    rows = ""
    for logged, curves in runs.items():
        write_log(folder / f"cased{logged}.las", "A-1", curves)
        rows += f"A-1,cased{logged}.las,{logged},,{'SWCO' if 'SWCO' in curves else ''}\n"
    inputs = ""
    for kind, text in {"wells": HEADER + rows, **tables}.items():
        write(folder / f"{kind}.csv", text)
        inputs += f'{kind} = "{kind}.csv"\n'
    return write(folder / "field.toml", f"[inputs]\n{inputs}{settings}\n{extra}")


def spans(table):
    return table[["top_md", "base_md"]].round().to_numpy().tolist()
