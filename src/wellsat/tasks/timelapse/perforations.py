"""The perforations that are open today, placed in vertical depth."""

import numpy as np

from wellsat.engine.stage import Output, WellInputs, WellStage


def _compute(inputs: WellInputs) -> Output:
    rows = [row for row in inputs.rows("perforations") if not row["closed"]]
    table = {name: [row[name] for row in rows] for name in ("date", "top_md", "base_md")}
    md, tvdss = inputs.curve("md"), inputs.curve("tvdss")
    vertical = {
        f"{end}_tvdss": np.interp(table[f"{end}_md"], md, tvdss, np.nan, np.nan) for end in ("top", "base")
    }
    return Output(tables={"results/open_perforations": table | vertical} if rows else {})


STAGE = WellStage(
    name="perforations",
    compute=_compute,
    runs=("first",),
    needs=("qc",),
    tables=("perforations",),
    when=lambda settings, tables: "perforations" in tables,
)
