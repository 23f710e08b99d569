"""The rival rock-electric fits of calibration.json."""

from typing import Any

from wellsat.petrolib.calibration.summary import compared_on
from wellsat.petrolib.report.charts import laboratory
from wellsat.petrolib.report.pages.blocks import (
    Block,
    Cell,
    TableColumn,
    Text,
    charts,
    folded,
    notices,
    table,
)
from wellsat.petrolib.report.results import ResultFiles, Row
from wellsat.petrolib.report.style import counted, in_words

_MOST_GROUPS = 20


def rock_electric_blocks(files: ResultFiles) -> list[Block]:
    if not (groups := files.document("calibration").get("groups")):
        return [Text("No laboratory resistivity was given, so a, m and n were not fitted to core.")]
    blocks = [*_overruled(files), *_fits(groups[0])]
    for group in groups[1:_MOST_GROUPS]:
        blocks += folded(f"The plugs of {group['name']}", _fits(group))
    return blocks + ([Text("calibration.json has the other groups.")] if len(groups) > _MOST_GROUPS else [])


def _overruled(files: ResultFiles) -> list[Block]:
    sources = {f"sources.{name}": name for name in ("a", "m", "n", "b", "c1", "c2")}
    rows = [
        row for row in files.rows("parameters") if row["parameter"] in sources and row["value"] == "given"
    ]
    names = ", ".join(dict.fromkeys(sources[row["parameter"]] for row in rows))
    wells = counted(len({row["well"] for row in rows}), "well")
    return notices(
        "warning", [f"In {wells} the settings give {names}, in place of the fits below."] if rows else []
    )


def _fits(group: dict[str, Any]) -> list[Block]:
    def method(fit: Row) -> Cell:
        return Cell(in_words(fit["method"]), aside="chosen" if fit["method"] == group["chosen"] else "")

    columns = [
        TableColumn("Method", method),
        TableColumn("Cross-validation RMSE", "held_out_rms_sw", ".4f"),
        TableColumn("Fitted RMSE", "rms_sw", ".4f"),
        TableColumn("Baseline RMSE (mean of the data)", "mean_rms_sw", ".4f"),
        TableColumn("Parameters (P2.5 to P97.5)", _parameters),
        TableColumn("Valid porosity", _valid_porosity),
        TableColumn("Warnings", lambda fit: "; ".join(fit["warnings"]), optional=True),
    ]
    fits = [fit | fit.get("shared", {}) for fit in group["fits"]]
    caption = (
        f"Errors in Sw, best first. Cross-validation leaves out one plug at a time. {compared_on(group)}"
    )
    chosen = f" Chosen method: {in_words(group['chosen'])}." if group["chosen"] else ""
    refused = [TableColumn("Method", lambda row: in_words(row["method"])), TableColumn("Why", "reason")]
    return [
        Text(f"{counted(group['plugs'], 'plug')}.{chosen} {group['why']}"),
        *notices("warning", group["warnings"]),
        *charts([laboratory.formation_factor_chart(group), laboratory.resistivity_index_chart(group)]),
        *table(columns, fits, caption),
        *folded("Methods that could not be fitted", table(refused, group["refused"])),
    ]


def _parameters(fit: Row) -> str:
    def one(name: str, found: Row) -> str:
        ends = found["low"], found["high"]
        return f"{name} {found['value']:.4g}" + ("" if None in ends else " ({:.4g} to {:.4g})".format(*ends))

    known = {name: found for name, found in fit["parameters"].items() if found["value"] is not None}
    return ", ".join(one(name, found).replace(" ", "\N{NO-BREAK SPACE}") for name, found in known.items())


def _valid_porosity(fit: Row) -> str:
    span = fit["valid_range"]["phi"]
    return "{:.2f} to {:.2f}".format(*span) if span else ""
