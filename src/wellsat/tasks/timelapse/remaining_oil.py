"""The field's unswept pay in one ranked list, as each well was last logged."""

import numpy as np
import pandas as pd

from wellsat.engine.stage import FieldInputs, FieldStage, Output, WellInputs

_TABLES = ("remaining_oil", "remaining_oil_zones", "swept_perforations")
_BY_SIGMA = "Sw from sigma: fresh flood water would read as oil"


def _compute(inputs: FieldInputs) -> Output:
    compared = [run for run in inputs.wells() if _TABLES[0] in run.required("flooding").table_names()]
    compared.sort(key=lambda run: (run.logging_run.well, run.logging_run.logged))
    last = list({run.logging_run.well: run for run in compared}.values())
    if not last:
        return Output()
    tables = {name: pd.concat([_rows(run, name) for run in last], ignore_index=True) for name in _TABLES}
    by_sigma = {run.logging_run.well for run in compared if _is_by_sigma(run)}
    tables["remaining_oil"] = _ranked(tables["remaining_oil"], by_sigma)
    return Output(tables={f"results/{name}": table.round(4) for name, table in tables.items()})


def _rows(run: WellInputs, name: str) -> pd.DataFrame:
    table = run.required("flooding").table(name)
    labels = {"well": run.logging_run.well, "logged": run.logging_run.logged}
    return table.assign(**labels)[[*labels, *table]]


def _is_by_sigma(run: WellInputs) -> bool:
    entry = run.entry("cased_hole")
    return entry is not None and entry.facts["sw_from"] in ("sigma", "sigma change")


def _ranked(pay: pd.DataFrame, by_sigma: set[str]) -> pd.DataFrame:
    pay = pay.sort_values("hydrocarbon_pore_thickness", ascending=False, kind="stable", ignore_index=True)
    is_open = pay["perforated"].astype("boolean")
    return pay.assign(
        rank=np.arange(1, len(pay) + 1),
        perforated=is_open,
        completion=np.select([is_open.isna(), is_open.fillna(False).astype(bool)], ["", "open"], "bypassed"),
        note=np.where(pay["well"].isin(by_sigma), _BY_SIGMA, ""),
    )[["rank", *pay, "completion", "note"]]


STAGE = FieldStage(
    name="remaining_oil",
    compute=_compute,
    runs=("repeat", "cased"),
    needs=("cased_hole", "flooding"),
    learns_from=lambda candidate: True,
)
