"""Fluid calls and contacts against the truth of synthetic fields, also with Rw or Swir made wrong.

python benchmarks/accuracy.py --seeds 5000 5001 5002
"""

import argparse
import json
import re
import tempfile
from pathlib import Path

import lasio
import numpy as np
import pandas as pd

import wellsat
from wellsat.petrolib.synthetic import ROCKS, write_field

FAULTS = {
    "none": {},
    "Rw -20 %": {"rw": 0.8},
    "Rw +20 %": {"rw": 1.2},
    "Swir -0.05": {"swir": -0.05},
    "Swir +0.05": {"swir": 0.05},
}
NO_EXPORTS = "las = false\nreport = false\nexcel = false"


def with_keys(text, section, keys):
    """The field file with these keys added to a section."""
    header = rf"(?m)^\[{section}\].*$"
    return (
        re.sub(header, f"[{section}]\n{keys}", text)
        if re.search(header, text)
        else f"{text}\n[{section}]\n{keys}\n"
    )


def unfitted(field):
    """The field file's text, with the default thresholds in place of any that know the truth or the tests."""
    return re.sub(r"(?m)^(fit_thresholds|oil_below|water_above) = .*$", "", field.read_text(encoding="utf-8"))


def run(field, text):
    variant = field.with_name("variant.toml")
    variant.write_text(with_keys(text, "output", NO_EXPORTS), encoding="utf-8")
    results = wellsat.run(variant, field.parent / "results")
    if results.failed:
        raise SystemExit(f"wells failed: {results.failed}")
    return results


def against_truth(field, table):
    truth = pd.read_csv(field.parent / "truth" / "contacts.csv", dtype={"logged": "str"})
    truth = truth.drop_duplicates(["well", "zone"])  # later runs are cased hole, and have no such picks
    return truth.merge(table, on=["well", "logged", "zone"], suffixes=("_true", ""), validate="1:1")


def add_wrong_swir(field, curves):
    """Each log gains the run's own Swir, shifted both ways, as curves that a field file can name."""
    logs = pd.read_csv(field.parent / "wells.csv", dtype={"logged": "str"}).set_index(["well", "logged"])[
        "logs"
    ]
    for record, own in curves.groupby(["well", "logged"]):
        path = field.parent / logs[record]
        las = lasio.read(path)
        for name, shift in (("SWIR_LOW", -0.05), ("SWIR_HIGH", 0.05)):
            las.append_curve(name, np.interp(las.index, own["md"], own["swir"] + shift).clip(0.01, 1), "v/v")
        las.write(str(path))


def faulty(text, rw=1.0, swir=0.0):
    if swir:
        text = re.sub(r"(?ms)^\[swir\].*?(?=^\[|\Z)", '[swir]\nmethod = "curve"\n\n', text)
        return with_keys(text, "curves", f'swir = "SWIR_{"HIGH" if swir > 0 else "LOW"}"')
    text, found = re.subn(r"(?m)^rw = ([\d.]+)", lambda line: f"rw = {float(line[1]) * rw:.6g}", text)
    if rw != 1 and not found:
        raise SystemExit("this rock's field file gives no rw to make wrong: use --no-faults")
    return text


def measure(folder, *, seed, wells, rock="carbonate", faults=FAULTS, fluids=""):
    """Per fault, each method's scores, and the picks beside the true ones."""
    field = write_field(folder, wells=wells, seed=seed, rock=rock)
    text = with_keys(unfitted(field), "fluids", fluids)
    if any("swir" in FAULTS[fault] for fault in faults):
        add_wrong_swir(field, run(field, text).curves())
    scores, picks = [], []
    for fault in faults:
        results = run(field, faulty(text, **FAULTS[fault]))
        validation = json.loads((results.folder / "validation.json").read_bytes())
        if fit := validation["thresholds"]:
            print(f"Seed {seed}, fault {fault}: fitted to these tests, so trust held_out_accuracy: {fit}")
        for method, score in validation["methods"].items():
            swapped = score["confusion"][0][2] + score["confusion"][2][0]
            scores.append({"seed": seed, "fault": fault, "method": method, "swapped": swapped, **score})
        picks.append(against_truth(field, results.contacts).assign(fault=fault))
    return pd.DataFrame(scores), pd.concat(picks)


def pick_errors(picks):
    """Over the true contacts. One that is not picked at all counts as an infinite error."""
    errors = {}
    for pick in ("odt", "wut"):
        true = picks[picks[f"{pick}_kind_true"] == "contact"]
        error = true[f"{pick}_tvdss"] - true[f"{pick}_tvdss_true"]
        size = error.abs().fillna(np.inf)
        errors |= {
            f"{pick}s": len(true),
            f"{pick} median": size.median(),
            f"{pick} 90th": size.quantile(0.9, interpolation="higher"),
            f"{pick} bias": error.median(),
        }
    false_oil = picks["odt_kind"].notna() & picks["odt_kind_true"].isna()
    return pd.Series(errors | {"false oil": false_oil.sum()})


def report(scores, picks):
    totals = scores.groupby(["method", "fault"], sort=False)[["correct", "tests", "swapped"]].sum()
    print(f"Accuracy (%) over {totals['tests'].max()} synthetic tests")
    print((100 * totals["correct"] / totals["tests"]).unstack(sort=False).round(1).to_string())
    print("\nOil called water, or water oil")
    print(totals["swapped"].unstack(sort=False).to_string())
    own = scores[scores["method"] == "total_differential"]
    print("\nThe total differential in each field (%)")
    print((100 * own.set_index(["seed", "fault"])["accuracy"]).unstack(sort=False).round(1).to_string())
    print("\nIts confusion matrix without a fault: tested oil, transition, water down; read across")
    print(np.sum(own.loc[own["fault"] == "none", "confusion"].tolist(), axis=0))
    print("\nErrors of its picks (m TVDSS)")
    print(picks.groupby("fault", sort=False).apply(pick_errors).round(2).to_string())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[5000, 5001, 5002])
    parser.add_argument("--wells", type=int, default=97)
    parser.add_argument("--rock", choices=list(ROCKS), default="carbonate")
    parser.add_argument("--no-faults", action="store_true", help="leave Rw and Swir as they are")
    parser.add_argument("--fluids", default="", help='a key of [fluids] to try, such as "steady_error = 0"')
    options = parser.parse_args()
    shared = {"wells": options.wells, "rock": options.rock, "fluids": options.fluids}
    measured = []
    for seed in options.seeds:
        with tempfile.TemporaryDirectory() as folder:
            measured.append(
                measure(Path(folder), seed=seed, faults=["none"] if options.no_faults else FAULTS, **shared)
            )
    report(*(pd.concat(tables) for tables in zip(*measured, strict=True)))


if __name__ == "__main__":
    main()
