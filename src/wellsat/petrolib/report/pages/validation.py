"""The interpreted fluids against the well tests."""

from typing import Any

from wellsat.petrolib.report.pages.blocks import Block, Cell, TableColumn, Text, folded, table
from wellsat.petrolib.report.pages.columns import LOGGED, chip, interval_columns, well_column
from wellsat.petrolib.report.results import ResultFiles, Row
from wellsat.petrolib.report.style import counted, fluid_label, in_words

_FITTED_SPECTRUM = (
    "The spectrum's thresholds were fitted to these tests. Its cross-validation score is given above."
)


def validation_blocks(files: ResultFiles) -> list[Block]:
    validation = files.document("validation")
    if not validation.get("methods"):
        why = "None of the well tests could be scored" if validation else "No well tests were given"
        return [Text(f"{why}, so the interpreted fluids have not been checked against any.")]

    def method(row: Row) -> Cell:
        return Cell(in_words(row["method"]), aside="in use" if row["method"] == validation["method"] else "")

    scores = [
        TableColumn("Method", method),
        TableColumn("Accuracy", "accuracy", ".1%"),
        TableColumn("Right", "correct", "d"),
        TableColumn("Tests", "tests", "d"),
        TableColumn("Undetermined", "unread", "d"),
    ]
    wrong = [
        well_column(files),
        LOGGED,
        *interval_columns(files.field),
        TableColumn("Tested", chip("tested")),
        TableColumn("Interpreted", chip("predicted")),
    ]
    disagreements, spectra = validation["disagreements"], files.document("spectrum").get("fits", [])
    return [
        *_confusion(validation),
        *table(scores, [score | {"method": name} for name, score in validation["methods"].items()]),
        *_thresholds(validation["thresholds"]),
        *([Text(_FITTED_SPECTRUM)] if any(fit["classification"] for fit in spectra) else []),
        *folded(f"Tests that disagree ({len(disagreements)})", table(wrong, disagreements)),
    ]


def _confusion(validation: dict[str, Any]) -> list[Block]:
    if validation["method"] not in validation["methods"]:
        return [Text("The method in use left the fluid type undetermined over every test.")]
    names = validation["classes"]

    def count(read: str) -> TableColumn:
        def cell(row: Row) -> Cell:
            return Cell(
                str(row[read]), chip=read if row["tested"] == read else "warning" if row[read] else ""
            )

        return TableColumn(f"Interpreted as {fluid_label(read).lower()}", cell, "d")

    counts = validation["methods"][validation["method"]]["confusion"]
    rows = [
        {"tested": name, **dict(zip(names, row, strict=True))}
        for name, row in zip(names, counts, strict=True)
    ]
    caption = f"Confusion matrix of the method in use: {in_words(validation['method']).lower()}."
    return table(
        [TableColumn("Tested as", lambda row: row["tested"].capitalize()), *map(count, names)], rows, caption
    )


def _thresholds(fit: dict[str, Any] | None) -> list[Block]:
    if not fit:
        return []
    return [
        Text(
            f"The Swn cut-offs were fitted to the tests of {counted(fit['wells'], 'well')}: oil below "
            f"{fit['oil_below']:.2f}, water above {fit['water_above']:.2f}. The scores above "
            "are therefore no blind test. "
            f"Leaving out wells, the accuracy is {fit['held_out_accuracy']:.1%}; "
            f"with no fitting it is {fit['unfitted_accuracy']:.1%}."
        )
    ]
