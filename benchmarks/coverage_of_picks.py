"""How often the 80 % intervals of the picks hold the truth of synthetic fields.

python benchmarks/coverage_of_picks.py --seeds 5000 5001 5002
"""

import argparse
import tempfile
from pathlib import Path

import pandas as pd
from accuracy import against_truth, run, unfitted, with_keys

from wellsat.petrolib.synthetic import ROCKS, write_field


def measure(folder, *, seed, wells, rock="carbonate", draws=200):
    """A row per true contact. One that has no interval is not held."""
    field = write_field(folder, wells=wells, seed=seed, rock=rock)
    text = with_keys(unfitted(field), "uncertainty", f"enabled = true\ndraws = {draws}")
    spread = against_truth(field, run(field, text).table("uncertainty"))
    rows = []
    for pick in ("odt", "wut"):
        true = spread[spread[f"{pick}_kind"] == "contact"]
        low, high = true[f"{pick}_tvdss_low"], true[f"{pick}_tvdss_high"]
        held = true[f"{pick}_tvdss"].between(low, high)
        rows.append(pd.DataFrame({"pick": pick, "seed": seed, "held": held, "width": high - low}))
    return pd.concat(rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[5000, 5001, 5002])
    parser.add_argument("--wells", type=int, default=97)
    parser.add_argument("--rock", choices=list(ROCKS), default="carbonate")
    options = parser.parse_args()
    measured = []
    for seed in options.seeds:
        with tempfile.TemporaryDirectory() as folder:
            measured.append(measure(Path(folder), seed=seed, wells=options.wells, rock=options.rock))
    columns = {
        "contacts": ("held", "size"),
        "held": ("held", "mean"),
        "median width (m)": ("width", "median"),
    }
    for groups in (["pick", "seed"], ["pick"]):
        print(pd.concat(measured).groupby(groups).agg(**columns).round(3).to_string(), end="\n\n")


if __name__ == "__main__":
    main()
