"""The calibration page: what was learnt from core and tests, and how well it predicts what was held out."""

from typing import Any

from wellsat.petrolib.report.charts import laboratory, learning
from wellsat.petrolib.report.pages.blocks import (
    Block,
    Cell,
    Column,
    Section,
    Text,
    charts,
    folded,
    notices,
    table,
)
from wellsat.petrolib.report.pages.validation import validation_blocks
from wellsat.petrolib.report.results import ResultFiles, Row
from wellsat.petrolib.report.style import counted, in_words

_MOST_GROUPS = 20
_SCHEMES = {
    "leave_out_wells": "leaving out wells",
    "depth_blocks": "leaving out depth blocks",
    "plugs": "leaving out plugs",
}


def calibration_sections(files: ResultFiles) -> list[Section]:
    classes = files.document("rock_classes").get("models", [])
    spectra = files.document("spectrum").get("fits", [])
    return [
        Section("Rock-electric fits", _rock_electric(files.document("calibration"))),
        Section("Irreducible water", _swir(files)),
        Section("Rock classes", [block for model in classes for block in _rock_classes(model)]),
        Section("Sw against core", _comparison(files.document("comparison"))),
        Section("Water spectrum", [block for fit in spectra for block in _spectrum(fit)]),
        Section("Fluids against well tests", validation_blocks(files)),
    ]


def _scheme(validation: dict[str, Any]) -> str:
    return _SCHEMES.get(validation["scheme"], validation["scheme"].replace("_", " "))


def _rock_electric(calibration: dict[str, Any]) -> list[Block]:
    if not (groups := calibration.get("groups")):
        return [
            Text(
                "No laboratory resistivity was given, so nothing was fitted: the parameters are the settings'."
            )
        ]
    blocks = _fits(groups[0])
    for group in groups[1:_MOST_GROUPS]:
        blocks += folded(f"The plugs of {group['name']}", _fits(group))
    return blocks + ([Text("calibration.json has the other groups.")] if len(groups) > _MOST_GROUPS else [])


def _fits(group: dict[str, Any]) -> list[Block]:
    def method(fit: Row) -> Cell:
        return Cell(in_words(fit["method"]), aside="chosen" if fit["method"] == group["chosen"] else "")

    columns = [
        Column("Method", method),
        Column("Held-out error", "held_out_rms_sw", ".4f"),
        Column("Fitted error", "rms_sw", ".4f"),
        Column("Plain mean's", "mean_rms_sw", ".4f"),
        Column("Parameters (95 % interval)", _parameters),
        Column("Valid porosity", _valid_porosity),
        Column("Warnings", lambda fit: " ".join(fit["warnings"]), optional=True),
    ]
    refused = [Column("Method", lambda row: in_words(row["method"])), Column("Why", "reason")]
    return [
        Text(f"{counted(group['plugs'], 'plug')}. {group['why']}"),
        *notices("warning", group["warnings"]),
        *charts([laboratory.formation_factor_chart(group), laboratory.resistivity_index_chart(group)]),
        *table(
            columns, group["fits"], "RMS errors in Sw, best first. Held out: leaving out one plug at a time."
        ),
        *folded("Methods that could not be fitted", table(refused, group["refused"])),
    ]


def _parameters(fit: Row) -> str:
    def one(name: str, found: Row) -> str:
        ends = found["low"], found["high"]
        return f"{name} {found['value']:.4g}" + ("" if None in ends else " ({:.3g} to {:.3g})".format(*ends))

    known = {name: found for name, found in fit["parameters"].items() if found["value"] is not None}
    return ", ".join(one(name, found).replace(" ", "\N{NO-BREAK SPACE}") for name, found in known.items())


def _valid_porosity(fit: Row) -> str:
    span = fit["valid_range"]["phi"]
    return "{:.2f} to {:.2f}".format(*span) if span else ""


def _swir(files: ResultFiles) -> list[Block]:
    swir = files.document("swir")
    forests = [block for model in swir.get("models", []) for block in _forest(model)]
    method = in_words(files.run["settings"]["swir"]["method"])
    untrained = Text(f"No forest was trained. The field's method for Swir: {method}.")
    return [*notices("error", swir.get("refused", [])), *(forests or [untrained])]


def _forest(model: dict[str, Any]) -> list[Block]:
    scores = model["validation"]
    rows = [
        {"name": name} | {key: scores[prefix + key] for key in ("r2", "mae", "rmse")}
        for name, prefix in (("Random forest", ""), ("Plain mean", "mean_"))
    ]
    columns = [
        Column("Predictor", "name"),
        Column("R²", "r2", ".2f"),
        Column("Mean absolute error", "mae", ".3f"),
        Column("RMS error", "rmse", ".3f"),
    ]
    features = ", ".join(name.upper() for name in model["features"])
    return [
        Text(
            f"A random forest on {features}, trained on {counted(model['samples'], 'label')} ({model['labels']})."
        ),
        *notices("warning", model["warnings"]),
        *charts([learning.held_out_chart(model), learning.importance_chart(model)]),
        *table(columns, rows, f"Held-out scores, {_scheme(scores)} in {counted(scores['folds'], 'fold')}."),
    ]


def _rock_classes(model: dict[str, Any]) -> list[Block]:
    scores = model["validation"]
    columns = [
        Column("Class", "name"),
        Column("Plugs", "plugs", "d"),
        Column("Effective porosity index", "effective_porosity_index", ".2f", optional=True),
        Column("Fractal dimension", "fractal_dimension", ".2f", optional=True),
    ]
    said = (
        f"From {', '.join(name.upper() for name in model['features'])}, the logs give the right class for "
        f"{scores['accuracy']:.0%} of plugs, {_scheme(scores)}; the commonest class alone would give "
        f"{scores['majority_accuracy']:.0%}."
    )
    return [Text(said), *charts(learning.rock_class_charts(model)), *table(columns, model["classes"])]


def _comparison(comparison: dict[str, Any]) -> list[Block]:
    if not comparison.get("ranking"):
        return [
            Text(" ".join(comparison.get("notes", [])) or "No core saturation was given to compare with.")
        ]

    def model(row: Row) -> Cell:
        return Cell(in_words(row["model"]), aside="in use" if row["model"] in comparison["used"] else "")

    columns = [
        Column("Rank", "rank", "d"),
        Column("Model", model),
        Column("Plugs", "plugs", "d"),
        Column("Bias", "bias", "+.3f"),
        Column("Mean absolute error", "mean_absolute_error", ".3f"),
        Column("Mean relative error", "mean_relative_error", ".0%"),
        Column("RMS error", "rms_error", ".3f"),
        Column("R²", "r2", ".2f"),
    ]
    baseline = [comparison["plain_mean"] | {"model": "plain_mean"}] if comparison["plain_mean"] else []
    skipped = [Column("Model", model), Column("Why", "reason")]
    sweep = comparison["sweep"] and learning.sweep_chart(comparison["sweep"])
    plugs = f"{counted(comparison['plugs'], 'plug')} with core Sw, in {counted(len(comparison['wells']), 'well')}."
    return [
        Text(" ".join([plugs, *comparison["notes"]])),
        *charts([learning.core_saturation_chart(comparison), sweep]),
        *table(columns, comparison["ranking"] + baseline),
        *folded("Models that could not be compared", table(skipped, comparison["skipped"])),
    ]


def _spectrum(fit: dict[str, Any]) -> list[Block]:
    said = f"Rwa model: {in_words(fit['model'])}. A deviation of √Rwa below {fit['threshold']:.3g} is read as water."
    if scores := fit["classification"]:
        said += f" Held out, that is right for {scores['held_out_accuracy']:.0%} of {counted(scores['tests'], 'test')}."
    columns = [
        Column("Oil saturation fit", "name"),
        Column("Layers", "layers", "d"),
        Column("R², fitted", "r2", ".3f"),
        Column("Held-out RMS error", "held_out_rmse", ".3f"),
        Column("Plain mean's", "mean_rmse", ".3f"),
        Column(
            "Warning", lambda row: "" if row["better_than_mean"] else "Worse than the mean", optional=True
        ),
    ]
    rows = [found | {"name": in_words(name)} for name, found in fit["oil_saturation"].items() if found]
    drawn = [learning.spectrum_chart(fit)] if fit["points"].get("mean") else []
    return [Text(said), *charts(drawn), *table(columns, rows)]
