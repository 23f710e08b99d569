"""The calibration page: what was learnt from core and tests, and how well that does in cross-validation."""

from typing import Any

from wellsat.petrolib.report.charts import learning
from wellsat.petrolib.report.pages.blocks import (
    Block,
    Cell,
    PageSection,
    TableColumn,
    Text,
    charts,
    folded,
    notices,
    table,
)
from wellsat.petrolib.report.pages.columns import LOGGED, ZONE, well_column
from wellsat.petrolib.report.pages.quality import stage_failure
from wellsat.petrolib.report.pages.rock_electric import rock_electric_blocks
from wellsat.petrolib.report.pages.validation import validation_blocks
from wellsat.petrolib.report.results import ResultFiles, Row
from wellsat.petrolib.report.style import counted, in_words

_LABELS = {
    "core_sw": "core Sw",
    "core_swir": "core Swir",
    "core_nmr": "NMR on plugs",
    "log_nmr": "NMR logs",
    "micp": "MICP curves",
}
_SWIR_METHODS = (
    ("random_forest", "Random forest", ""),
    ("buckles", "Buckles' rule, fitted", "buckles_"),
    ("constant", "Baseline (mean of the data)", "mean_"),
)
_SCHEMES = {
    "leave_out_wells": "leaving out wells",
    "depth_blocks": "leaving out depth blocks",
    "plugs": "leaving out plugs",
}


def calibration_sections(files: ResultFiles) -> list[PageSection]:
    classes = files.document("rock_classes")
    classed = [block for model in classes.get("models", []) for block in _rock_classes(model)]
    classed += [block for clusters in classes.get("from_logs", []) for block in _clusters(clusters)]
    spectra = files.document("spectrum").get("fits", [])
    spectrum = [block for fit in spectra for block in _spectrum(fit)]
    parts = [
        ("Electrical properties (rock-electric fits)", "calibration", rock_electric_blocks(files)),
        ("Formation water", "water", _water(files.document("water"))),
        ("Irreducible water", "swir_training", _swir(files)),
        ("Rock classes", "rock_classes", notices("error", classes.get("refused", [])) + classed),
        ("Porosity against core", "core", _core_porosity(files)),
        ("Sw against core", "comparison", _comparison(files.document("comparison"))),
        ("Water spectrum", "spectrum_fit", spectrum),
        ("Fluids against well tests", "validation", validation_blocks(files)),
    ]
    return [PageSection(title, stage_failure(files, stage) or blocks) for title, stage, blocks in parts]


def _scheme(validation: dict[str, Any]) -> str:
    return _SCHEMES.get(validation["scheme"], validation["scheme"].replace("_", " "))


def _water(water: dict[str, Any]) -> list[Block]:
    rw, temperature = (
        TableColumn("Rw (Ω·m)", "rw", ".4g"),
        TableColumn("At (°C)", "temperature", ".0f", optional=True),
    )
    analyses = [TableColumn("Well", "well", optional=True), ZONE, rw, temperature]
    learnt = [
        TableColumn("Source", lambda row: in_words(row["method"])),
        ZONE,
        rw,
        TableColumn("P10", "low", ".4g"),
        TableColumn("P90", "high", ".4g"),
        temperature,
        TableColumn("Samples", "samples", "d"),
        TableColumn("Wells", lambda row: len(row["wells"]), "d"),
    ]
    fits = water.get("learnt", [])
    rows = [
        estimate | {"method": fit["method"], "zone": zone}
        for fit in fits
        for zone, estimate in [*fit.get("zones", {}).items(), ("all zones", fit.get("pooled"))]
        if estimate
    ]
    return [
        *notices("error", [fit["refused"] for fit in fits if fit.get("refused")]),
        *table(analyses, water.get("analyses", []), "Water analyses."),
        *table(learnt, rows),
    ]


def _swir(files: ResultFiles) -> list[Block]:
    swir = files.document("swir")
    forests = [block for model in swir.get("models", []) for block in _forest(model)]
    method = in_words(files.run["settings"]["swir"]["method"])
    untrained = Text(f"No random forest model was trained. The field's method for Swir: {method}.")
    return [*notices("error", swir.get("refused", [])), *(forests or [untrained])]


def _forest(model: dict[str, Any]) -> list[Block]:
    scores = model["validation"]
    rows = [
        {"name": Cell(name, aside="in use" if method == model.get("used", "random_forest") else "")}
        | {key: scores[prefix + key] for key in ("r2", "mae", "rmse")}
        for method, name, prefix in _SWIR_METHODS
        if prefix + "rmse" in scores
    ]
    columns = [
        TableColumn("Predictor", "name"),
        TableColumn("R²", "r2", "z.2f"),
        TableColumn("Mean absolute error", "mae", ".3f"),
        TableColumn("RMS error", "rmse", ".3f"),
    ]
    features = ", ".join(name.upper() for name in model["features"])
    labels = (
        f"{counted(model['samples'], 'value')} of Swir from {_LABELS.get(model['labels'], model['labels'])}"
    )
    scored = f"the {scores['scored']:,} values in net rock" if scores.get("on_net") else "all of them"
    caption = f"Cross-validation on {scored}, {_scheme(scores)} in {counted(scores['folds'], 'fold')}."
    return [
        Text(f"A random forest on {features}, trained on {labels}."),
        *notices("warning", model["warnings"]),
        *charts([learning.held_out_chart(model), learning.importance_chart(model)]),
        *table(columns, rows, caption),
    ]


def _rock_classes(model: dict[str, Any]) -> list[Block]:
    scores = model["validation"]
    columns = [
        TableColumn("Class", "name"),
        TableColumn("Plugs", "plugs", "d"),
        TableColumn("Effective porosity index", "effective_porosity_index", ".2f", optional=True),
        TableColumn("Fractal dimension", "fractal_dimension", ".2f", optional=True),
    ]
    said = (
        f"From {', '.join(name.upper() for name in model['features'])}, the logs give the right class for "
        f"{scores['accuracy']:.0%} of plugs, {_scheme(scores)}; the commonest class alone would give "
        f"{scores['majority_accuracy']:.0%}."
    )
    return [
        Text(said),
        *notices("warning", model["warnings"]),
        *charts(learning.rock_class_charts(model)),
        *table(columns, model["classes"]),
    ]


def _clusters(clusters: dict[str, Any]) -> list[Block]:
    columns = [
        TableColumn("Class", "name"),
        TableColumn("Samples", "samples", "d"),
        TableColumn("Mean porosity", "phi", ".3f"),
    ]
    logs = ", ".join(name.upper() for name in clusters["features"])
    said = (
        f"Clustered from {logs} in net rock (silhouette {clusters['silhouette']:.2f}). No plug checks them."
    )
    return [Text(said), *table(columns, clusters["classes"])]


def _core_porosity(files: ResultFiles) -> list[Block]:
    columns = [
        well_column(files),
        LOGGED,
        TableColumn("Plugs", "plugs", ".0f"),
        TableColumn("Log minus core", "porosity_bias", "+z.3f"),
        TableColumn("Correlation", "correlation", ".2f"),
        TableColumn(f"Depth shift proposed ({files.field.depth_unit})", "shift_proposed_md", "z.2f"),
        TableColumn("Correlation after it", "correlation_shifted", ".2f"),
        TableColumn(f"Shift applied ({files.field.depth_unit})", "shift_applied_md", "z.2f"),
    ]
    return table(columns, files.rows("core_shifts"))


def _comparison(comparison: dict[str, Any]) -> list[Block]:
    if not comparison.get("ranking"):
        return [
            Text(" ".join(comparison.get("notes", [])) or "No core saturation was given to compare with.")
        ]

    def model(row: Row) -> Cell:
        return Cell(in_words(row["model"]), aside="in use" if row["model"] in comparison["used"] else "")

    def tie(row: Row) -> str:
        return "too close to tell" if row.get("tied_with_best") and row["rank"] > 1 else ""

    columns = [
        TableColumn("Rank", "rank", "d"),
        TableColumn("Model", model),
        TableColumn("Plugs", "plugs", "d"),
        TableColumn("Bias", "bias", "+z.3f"),
        TableColumn("Mean absolute error", "mean_absolute_error", ".3f"),
        TableColumn("Mean relative error", "mean_relative_error", ".0%"),
        TableColumn("RMS error", "rms_error", ".3f"),
        TableColumn("R²", "r2", "z.2f"),
        TableColumn("Against the first", tie, optional=True),
    ]
    others = (("run", "this run"), ("plain_mean", "baseline (mean of the plugs)"))
    baseline = [comparison[key] | {"model": name} for key, name in others if comparison.get(key)]
    skipped = [TableColumn("Model", model), TableColumn("Why", "reason")]
    sweep = comparison["sweep"] and learning.sweep_chart(comparison["sweep"])
    wells = counted(len(comparison["wells"]), "well")
    plugs = f"{counted(comparison['plugs'], 'plug')} with core Sw, in {wells}."
    return [
        Text(" ".join([plugs, *comparison["notes"]])),
        *charts([learning.core_saturation_chart(comparison), sweep]),
        *table(columns, comparison["ranking"] + baseline),
        *folded("Models that could not be compared", table(skipped, comparison["skipped"])),
    ]


def _spectrum(fit: dict[str, Any]) -> list[Block]:
    said = f"Rwa model: {in_words(fit['model'])}. The spectra are on each well's page."
    if scores := fit["classification"]:
        said += (
            f" Fitted to {counted(scores['tests'], 'test')}, water has a deviation of √Rwa below "
            f"{scores['threshold']:.3g}. That is right for {scores['held_out_accuracy']:.0%} of them, "
            f"{_scheme(scores)}; the commonest fluid alone would give {scores['majority_accuracy']:.0%}."
        )
    columns = [
        TableColumn("Oil saturation fit", "name"),
        TableColumn("Layers", "layers", "d"),
        TableColumn("R², fitted", "r2", ".3f"),
        TableColumn("Cross-validation RMSE", "held_out_rmse", ".3f"),
        TableColumn("Baseline RMSE (mean of the data)", "mean_rmse", ".3f"),
    ]
    rows = [found | {"name": in_words(name)} for name, found in fit["oil_saturation"].items() if found]
    drawn = [learning.spectrum_chart(fit)] if any(fit["points"]["tested"]) else []
    return [Text(said), *notices("warning", fit["warnings"]), *charts(drawn), *table(columns, rows)]
