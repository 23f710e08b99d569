"""Real wells with no recipe: `wellsat init`, then `wellsat run` on the draft, scored against what is known.

python benchmarks/real_wells.py ../shared/data
python benchmarks/real_wells.py ../shared/data --fields north_sea --wells development --keep runs
"""

import argparse
import hashlib
import importlib.util
import shutil
import tempfile
from pathlib import Path

import lasio
import numpy as np
import pandas as pd
from dlisio import dlis

import wellsat
from wellsat.petrolib.arrays import FOOT
from wellsat.project.init.draft import draft_field_file

NO_EXPORTS = "\n[output]\nlas = false\nreport = false\nexcel = false\n"
HYDROCARBON = ["oil", "gas"]
PARTS = ("development", "held-out", "all")
# FORCE's labels that go by another name here. Marl and sandstone/shale lie between two, and are not scored.
LABELS = {"chalk": "limestone", "tuff": "igneous", "basement": "igneous"}
VOLCANICS = "Volcanics"
ARBUCKLE_FT = (4165.8, 5128.0)


def unaided(folder, work):
    """The results of the unedited draft, but for the exports, which no score reads."""
    work.mkdir(parents=True, exist_ok=True)
    (work / "field.toml").unlink(missing_ok=True)
    field = draft_field_file(folder, work / "field.toml").path
    field.write_text(field.read_text(encoding="utf-8") + NO_EXPORTS, encoding="utf-8")
    return wellsat.run(field, work / "results")


def pay_of(curves):
    """The samples that are pay, each with its length."""
    length = curves.groupby("well", observed=True)["md"].diff().bfill().clip(upper=1.0)
    return curves.assign(length=length)[curves["pay"].fillna(False).astype(bool)]


def held_out(wells):
    """A third of the wells, by a rule that was fixed before any was looked at."""
    ordered = sorted(wells, key=lambda well: hashlib.sha256(well.encode()).hexdigest())
    return set(ordered[: round(len(ordered) / 3)])


def north_sea(data, work, parts=PARTS):
    spec = importlib.util.spec_from_file_location("score", data / "north_sea" / "score.py")
    scorer = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(scorer)
    results = unaided(data / "north_sea" / "field", work)
    answers = {path.name: pd.read_csv(path) for path in (data / "north_sea" / "answers").glob("*.csv")}
    every = set(answers["wells.csv"]["well"])
    chosen = {"development": every - held_out(every), "held-out": held_out(every), "all": every}
    curves, scores = results.curves(), {}
    for part in parts:
        own = {name: table[table["well"].isin(chosen[part])] for name, table in answers.items()}
        (folder := work / part).mkdir(exist_ok=True)
        for name, table in own.items():
            table.to_csv(folder / name, index=False)
        figures, wells = scorer.score(folder, results.folder)
        warnings = results.qc[(results.qc["severity"] == "warning") & results.qc["well"].isin(chosen[part])]
        scores[part] = figures | {
            "text": scorer.describe(figures),
            "per_well": wells,
            "warnings_a_well": len(warnings) / len(wells),
            "confidence": by_confidence(own["tests.csv"], wells, results.layers),
            "lithology": confusion(curves, own["lithology.csv"]),
        }
    return scores


def by_confidence(tests, wells, layers):
    """Tests by the confidence of most of their pay; if they read as none, of most of their other layers."""
    calls = {well: iter(text.split()) for well, text in wells["tests"].dropna().items()}
    rows = []
    for test in tests.itertuples():
        called = next(calls[test.well]).partition(">")[2]
        own = layers[layers["well"] == test.well]
        overlap = (own["base_md"].clip(upper=test.base) - own["top_md"].clip(lower=test.top)).clip(lower=0)
        overlap = overlap[own["fluid"].isin(HYDROCARBON) == (called in HYDROCARBON)]
        level = overlap.groupby(own["confidence"]).sum().idxmax() if overlap.any() else "low"
        right = called == "none" if test.fluid == "water" else called in HYDROCARBON
        rows.append((level, 1, right, right and (test.fluid not in HYDROCARBON or called == test.fluid)))
    table = pd.DataFrame(rows, columns=["confidence", "tests", "right", "phase right too"])
    return table.groupby("confidence").sum().reindex(["high", "medium", "low"], fill_value=0)


def confusion(curves, labels):
    """Metres by FORCE's label (rows) and by ours."""
    samples = curves[["well", "md", "lithology"]].astype({"well": str, "md": float}).sort_values("md")
    beds = labels.rename(columns={"lithology": "label"}).astype({"well": str}).sort_values("top")
    both = pd.merge_asof(samples, beds, left_on="md", right_on="top", by="well")
    both["length"] = both.groupby("well")["md"].diff().clip(upper=1.0)
    both = both[both["md"] <= both["base"]].dropna(subset="lithology").astype({"lithology": str})
    return both.pivot_table("length", "label", "lithology", "sum", fill_value=0).round().astype(int)


def agreement(table):
    named = (
        table.rename(index=LABELS).groupby(level=0).sum().drop(["marl", "sandstone/shale"], errors="ignore")
    )
    return sum(named.loc[name].get(name, 0) for name in named.index) / named.to_numpy().sum()


def mcmurray(data, work):
    results = unaided(data / "mcmurray", work)
    pay, errors, scores = pay_of(results.curves()), [], {}

    def key(name):
        return "".join(filter(str.isalnum, name))

    for well in pd.read_csv(data / "answers" / "mcmurray.csv").itertuples():
        own = pay[pay["well"].map(key) == key(well.uwi)]
        if well.fluids_model_labelled == "water throughout":
            scores["pay in the wet well, m"] = own["length"].sum()
        if well.fluids_model_labelled == "gas over water":
            leg = own[own["md"].between(well.mcmurray_top_md, well.contact_md_model_labelled)]
            scores["share of the gas leg's pay that is gas"] = (leg["fluid"] == "gas").mean()
        if np.isfinite(contact := well.contact_md_model_labelled):
            picks = results.contacts[results.contacts["well"].map(key) == key(well.uwi)]
            errors.append((picks["odt_md"] - contact).abs().min())
    return scores | {f"contacts within 3 m, of {len(errors)}": int((np.array(errors) <= 3).sum())}


def poseidon(data, work):
    pay, scores = pay_of(unaided(data / "poseidon", work).curves()), {}
    for name, pattern in (("Poseidon 1", r"poseidon.?1"), ("Kronos 1", r"kron")):
        own = pay[pay["well"].str.contains(pattern, case=False)]
        scores[f"{name}: pay, m"] = own["length"].sum()
        scores[f"{name}: share that is gas"] = (own["fluid"] == "gas").mean()
        scores[f"{name}: pay in the volcanics, m"] = own["length"][own["zone"].str.contains(VOLCANICS)].sum()
    return scores


def wellington(data, work):
    """The folder also holds a copy of the log in another format."""
    (logs := work / "logs").mkdir(parents=True, exist_ok=True)
    for path in (data / "wellington").glob("*.las"):
        shutil.copyfile(path, logs / path.name)
    results = unaided(logs, work)
    feet = 1.0 if results.run["field"]["depth_unit"] == "ft" else 1 / FOOT
    pay = pay_of(results.curves())
    return {"pay in the Arbuckle, ft": feet * pay["length"][(feet * pay["md"]).between(*ARBUCKLE_FT)].sum()}


def operator_curves(path):
    """Read without wellsat, so that a fault in its readers cannot cancel out."""
    if path.suffix != ".DLIS":
        return lasio.read(path).df().rename_axis("md").reset_index().sort_values("md")
    with dlis.load(str(path)) as files:
        frame = files[0].frames[0]
        rows = frame.curves()
        metres = {"0.1 in": 0.00254, "mm": 0.001, "m": 1.0}[frame.channels[0].units]
        curves = {name: rows[name].astype(float) for name in ("PHIF", "VSH", "SW")}
        table = pd.DataFrame({"md": rows[frame.index] * metres} | curves).astype(float)
        return table.replace(-999.25, np.nan).sort_values("md")


def volve(data, work):
    """Its wells table holds parts of the operator's recipe, which are left out."""
    folder = work / "data"
    for name in ("logs", "surveys"):
        shutil.copytree(
            data / "volve" / name, folder / name, copy_function=shutil.copyfile, dirs_exist_ok=True
        )
        (folder / name).chmod(0o755)
    shutil.copyfile(data / "volve" / "tops.csv", folder / "tops.csv")
    pd.read_csv(data / "volve" / "wells.csv").filter(regex=r"^[^.]*$").to_csv(
        folder / "wells.csv", index=False
    )
    curves, errors = unaided(folder, work).curves(), {}
    for path in sorted((data / "volve" / "operator").iterdir()):
        well = path.stem.replace("_", "/", 1).replace("_", " ")
        ours = curves[(curves["well"] == well) & (curves["zone"] == "Hugin")]
        both = pd.merge_asof(ours, operator_curves(path), on="md", direction="nearest", tolerance=0.1)
        both = both.query("PHIF > 0.10 and VSH < 0.5")
        errors[well] = (both["sw"] - both["SW"].clip(upper=1)).abs().mean()
    return {
        "mean Sw error, median of the wells": np.median(list(errors.values())),
        "the same by well": {well: round(float(error), 3) for well, error in errors.items()},
        "gas, m": pay_of(curves).query("fluid == 'gas'")["length"].sum(),
    }


def costa(data, work):
    pay = pay_of(unaided(data / "costa" / "logs", work).curves())
    return {f"wells with {fluid}": sorted(set(pay["well"][pay["fluid"] == fluid])) for fluid in HYDROCARBON}


OTHER_BASINS = {field.__name__: field for field in (mcmurray, poseidon, wellington, volve, costa)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds north_sea/, volve/ and the rest")
    parser.add_argument("--fields", nargs="+", choices=["north_sea", *OTHER_BASINS])
    parser.add_argument("--wells", nargs="+", choices=PARTS, default=PARTS, help="of the North Sea")
    parser.add_argument("--each", action="store_true", help="also a row for each North Sea well")
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the results")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        work = options.keep or Path(temporary)
        for name in options.fields or ["north_sea", *OTHER_BASINS]:
            if name == "north_sea":
                for part, scores in north_sea(options.data, work / name, options.wells).items():
                    print_north_sea(part, scores, options.each)
                continue
            print(f"\n{name}")
            for what, value in OTHER_BASINS[name](options.data, work / name).items():
                print(f"  {what}: {f'{value:.3g}' if isinstance(value, float) else value}")


def print_north_sea(part, scores, each):
    print(f"\nnorth_sea, {part}: {len(scores['per_well'])} wells")
    if each:
        print(scores["per_well"].round(1).astype(object).fillna("").to_string())
    print(scores["text"])
    print(f"Warnings a well      {scores['warnings_a_well']:.1f}\n\n{scores['confidence'].to_string()}\n")
    print(f"Lithology in m; {agreement(scores['lithology']):.0%} agree\n{scores['lithology'].to_string()}")


if __name__ == "__main__":
    main()
