"""A tiny synthetic field whose rock varies from bed to bed, so that its core has something to teach."""

import json
import zlib

import numpy as np
import pandas as pd
from fields import SETTINGS, make_field, write_log

import wellsat

WELLS = ("A-1", "B-2", "C-3")
MD = np.arange(1000, 1060.01, 0.25)
PLUG_ROWS = np.arange(44, 200, 5)
TOPS = "well,zone,top,base\n" + "".join(f"{w},Upper,1010,1030\n{w},Lower,1030,1050\n" for w in WELLS)


def rock(well):
    """Good and poor beds, 2 m thick, in a sand from 1010 to 1050 m with oil down to 1030 m."""
    rng = np.random.default_rng(zlib.crc32(well.encode()))
    good = np.repeat(rng.random(31) < 0.5, 8)[: len(MD)]
    quality = np.where(good, 1.0, -1.0) + rng.normal(0, 0.15, len(MD))
    return pd.DataFrame(
        {"md": MD, "good": good, "quality": quality, "phi": 0.2 + 0.04 * quality, "swir": 0.3 - 0.1 * quality}
    )


def curves(well):
    truth, sand = rock(well), (MD >= 1010) & (MD <= 1050)
    sw = np.where(MD < 1030, truth["swir"], 1.0)
    return {
        "DEPT": MD,
        "GR": np.where(sand, 40 - 8 * truth["quality"], 120 + truth["quality"]),
        "RHOB": np.where(sand, 2.65 - 1.65 * truth["phi"], 2.55 + truth["quality"] / 100),
        "NPHI": np.where(sand, truth["phi"], 0.3 + truth["quality"] / 100),
        "RT": np.where(sand, 0.05 / truth["phi"] ** 2 / sw**2, 2.0 + truth["quality"] / 10),
    }


def plugs(wells=WELLS[:2]):
    rows = pd.concat([rock(well).iloc[PLUG_ROWS].assign(well=well) for well in wells], ignore_index=True)
    return rows.assign(plug=[f"P{n}" for n in rows.index], perm=10 ** (1.5 + rows["quality"]))


def table(rows, *columns):
    return rows[["well", *columns]].rename(columns={"md": "depth"}).to_csv(index=False)


def micp(rows, *columns):
    """Fractal curves that leave each plug's Swir at 500 psia."""
    points = rows.merge(pd.Series(np.geomspace(2, 20_000, 25), name="pressure"), how="cross")
    exponent = np.log(points["swir"]) / np.log(500 / 20)
    saturation = 1 - np.minimum((points["pressure"] / 20) ** exponent, 1)
    return table(
        points.assign(mercury_saturation=saturation), "plug", *columns, "pressure", "mercury_saturation"
    )


def cored_field(folder, settings, *, logs=curves, **tables):
    """`settings` replace the [swir] section of the plain test field."""
    text = SETTINGS.replace('[swir]\nmethod = "constant"\nvalue = 0.2\n', "") + settings
    field = make_field(folder, (), text, **({"tops": TOPS} | tables))
    for well in WELLS:
        write_log(folder / "logs" / f"{well}.las", well, logs(well), kb=25.0)
    return field


def run(field):
    return wellsat.run(field, field.parent / "out")


def published(results, name):
    return json.loads((results.folder / f"{name}.json").read_text(encoding="utf-8"))


def findings(results, words, severity="warning"):
    qc = results.qc
    return qc[qc["message"].str.contains(words, regex=False) & (qc["severity"] == severity)]


def in_sand(results, well):
    """The well's results beside its truth, whose columns end in _true where the names clash."""
    return results.curves(well).merge(rock(well), on="md", suffixes=("", "_true")).dropna(subset="zone")
