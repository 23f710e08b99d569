"""Score the time-lapse on synthetic carbonate fields, each run from its log files through the whole pipeline.

python benchmarks/timelapse.py --rising 40 --still 100 --first-seed 1000
"""

import argparse
import json
import re
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

import wellsat
from wellsat.petrolib.synthetic import write_field

NO_EXPORTS = "\n[output]\nlas = false\nreport = false\nexcel = false\n"
THRESHOLDS = r"(?m)^(oil_below|water_above) = .*$"
# Tilt in m/km, and whether drilling moves up it over the years: the case that most resembles a rise.
STILL_FIELDS = [(0.0, False), (1.5, False), (0.5, True), (1.5, True), (3.0, True)]


def interpret(seed: int, default_thresholds: bool = False, **options) -> tuple[list[dict], dict]:
    """The ODT trends of a field, the field-wide one first, and its truth."""
    with tempfile.TemporaryDirectory() as scratch:
        field_file = write_field(Path(scratch, "field"), seed=seed, **options)
        text = field_file.read_text() + NO_EXPORTS
        field_file.write_text(re.sub(THRESHOLDS, "", text) if default_thresholds else text)
        results = wellsat.run(field_file, Path(scratch, "results"))
        groups = json.loads((results.folder / "timelapse.json").read_text())["groups"]
        truth = json.loads((field_file.parent / "truth" / "field.json").read_text())
        truth["patterns_found"] = tuple(results.table("flooding_zones")["pattern"])
    return [group["odt"] for group in groups], truth


def score_rising(seeds: range, default_thresholds: bool) -> None:
    runs = [interpret(seed, default_thresholds) for seed in seeds]
    print(f"{len(runs)} rising fields:", dict(Counter(trends[0]["verdict"] for trends, _ in runs)))
    patterns = Counter(truth["patterns_found"] for _, truth in runs)
    print("  cased-hole runs, truly (contact, layers):", dict(patterns))
    for name, key, unit in [("onset", "onset", "year"), ("original_tvdss", "original_odt_tvdss", "m")]:
        found = [(trends[0][name], truth[key]) for trends, truth in runs if trends[0][name]]
        errors = np.array([estimate["mid"] - true for estimate, true in found])
        held = sum(estimate["low"] <= true <= estimate["high"] for estimate, true in found)
        print(
            f"  {name}: given in {len(found)}, within 1 {unit} in {np.sum(np.abs(errors) <= 1)}, "
            f"inside the 90 % interval in {held}; mean error {errors.mean():+.2f}, "
            f"median size {np.median(np.abs(errors)):.2f}, largest {np.abs(errors).max():.2f}"
        )


def score_still(seeds: range, default_thresholds: bool) -> None:
    verdicts = {kind: Counter() for kind in STILL_FIELDS}
    anywhere = 0
    for seed in seeds:
        tilt, march = STILL_FIELDS[seed % len(STILL_FIELDS)]
        trends, _ = interpret(seed, default_thresholds, rising=False, tilt=tilt, march=march)
        verdicts[tilt, march].update([trends[0]["verdict"], *["tilt found"] * bool(trends[0]["tilt"])])
        anywhere += any(trend["verdict"] == "rise" for trend in trends)
    field_wide = sum(counts["rise"] for counts in verdicts.values())
    print(f"{len(seeds)} still fields: a rise in {field_wide} field-wide, in {anywhere} counting regions")
    for (tilt, march), counts in verdicts.items():
        print(f"  tilt {tilt} m/km{', drilled up the tilt' * march}:", dict(counts))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rising", type=int, default=40, help="fields like the demo's")
    parser.add_argument("--still", type=int, default=100, help="fields whose contact does not move")
    parser.add_argument("--first-seed", type=int, default=1000, help="seeds below 100 served in development")
    parser.add_argument("--default-thresholds", action="store_true", help="in place of the demo's own")
    arguments = parser.parse_args()
    first_still = arguments.first_seed + arguments.rising
    if arguments.rising:
        score_rising(range(arguments.first_seed, first_still), arguments.default_thresholds)
    if arguments.still:
        score_still(range(first_still, first_still + arguments.still), arguments.default_thresholds)
