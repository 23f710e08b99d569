"""How well the Swir forest, the rock classes and the saturation models match what was measured."""

from typing import Any

from wellsat.petrolib.report.charts.model import Axis, Chart, Series, diagonal
from wellsat.petrolib.report.style import FLUID_INKS, SERIES, in_words, series_colour

_MOST_WELLS = 8  # more than this share one colour


def _by_label(labels: list[Any], x: list[Any], y: list[Any], prefix: str = "") -> list[Series]:
    series = []
    for index, label in enumerate(sorted({str(label or "") for label in labels})):
        chosen = [at for at, found in enumerate(labels) if str(found or "") == label]
        chosen = [at for at in chosen if x[at] is not None and y[at] is not None]
        across, up = [x[at] for at in chosen], [y[at] for at in chosen]
        series.append(
            Series(f"{prefix}{label}" if label else "Plugs", "points", across, up, series_colour(index))
        )
    return series


def held_out_chart(model: dict[str, Any]) -> Chart:
    points = model["held_out"]
    wells = points["well"] if len(set(points["well"])) <= _MOST_WELLS else [""] * len(points["well"])
    return Chart(
        "Cross-validated Swir against measured",
        Axis("Swir, measured", (0, 1.02)),
        Axis("Swir, predicted", (0, 1.02)),
        [*_by_label(wells, points["measured"], points["predicted"]), diagonal()],
        "Each point is predicted by a random forest model that was trained without it.",
    )


def importance_chart(model: dict[str, Any]) -> Chart:
    ranked = sorted(model["importance"].items(), key=lambda item: -item[1])
    bars = Series("Share", "bars", [share for _, share in ranked], [n.upper() for n, _ in ranked], SERIES[0])
    return Chart("Importance of each feature", Axis("Share"), Axis(""), [bars])


def rock_class_charts(model: dict[str, Any]) -> list[Chart]:
    points = model["points"]
    views = (
        (
            "Classes on core",
            "effective_porosity_index",
            "Effective porosity index",
            "fractal_dimension",
            "Fractal dimension",
        ),
        ("The same plugs on the logs", "f1", "First principal component", "f2", "Second principal component"),
    )
    charts = [
        Chart(title, Axis(across), Axis(up), _by_label(points["rock_class"], points[x], points[y], "Class "))
        for title, x, across, y, up in views
        if points.get(x) and points.get(y)
    ]
    return [chart for chart in charts if chart.drawn]


def core_saturation_chart(comparison: dict[str, Any]) -> Chart:
    points = comparison["points"]
    used = [name for name in points["sw"] if name in comparison["used"]] or list(points["sw"])[:1]
    names = [*used, *(name for name in points["sw"] if name not in used)]
    series = [
        Series(
            in_words(name),
            "points",
            points["core_sw"],
            points["sw"][name],
            series_colour(index),
            shown=name in used,
        )
        for index, name in enumerate(names)
    ]
    return Chart(
        "Sw from logs against core",
        Axis("Sw, core", (0, 1.02)),
        Axis("Sw, logs", (0, 1.02)),
        [*series, diagonal()],
        "Click a name in the legend to show or hide a model.",
    )


def sweep_chart(sweep: dict[str, list[dict[str, float]]]) -> Chart:
    series = [
        Series(
            name, "line", [at["value"] for at in steps], [at["mean_absolute_error"] for at in steps], colour
        )
        for (name, steps), colour in zip(sweep.items(), SERIES, strict=False)
    ]
    caption = "One exponent is varied at a time."
    return Chart("Effect of m and n", Axis("Exponent"), Axis("Mean absolute error in Sw"), series, caption)


def spectrum_chart(fit: dict[str, Any]) -> Chart:
    points = fit["points"]
    series = []
    for fluid, ink in FLUID_INKS.items():
        chosen = [at for at, tested in enumerate(points["tested"]) if tested == fluid]
        x, y = ([points[key][at] for at in chosen] for key in ("mean", "deviation"))
        series.append(Series(f"Tested {fluid}", "points", x, y, ink, size=8))
    fitted, span = fit["classification"] or {}, [min(points["mean"]), max(points["mean"])]
    lines = [
        Series(name, "line", span, [fitted[key]] * 2, FLUID_INKS[fluid], dashed=True)
        for name, key, fluid in (("Water below", "threshold", "water"), ("Oil above", "oil_threshold", "oil"))
        if fitted.get(key) is not None
    ]
    return Chart(
        "Water spectra of the tests", Axis("Mean of √Rwa"), Axis("Deviation of √Rwa"), series + lines
    )
