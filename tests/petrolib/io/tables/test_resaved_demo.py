"""A small demo field, saved again as Windows and spreadsheets save it, gives the same results."""

import re

import pandas as pd
import pytest
from fields import write

import wellsat
from wellsat.petrolib.synthetic import write_field

QUIET = "\n[output]\nlas = false\nreport = false\nexcel = false\n"


def decimal_commas(text):
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text)


def continental(suffix, text):
    if suffix == ".csv":
        header, rows = text.split("\n", 1)
        rows = re.sub(
            r"(\d{4})-(\d\d)-(\d\d)", r"\3.\2.\1", rows.replace(",", ";").replace("logs/", "logs\\")
        )
        text = f"Synthetisches Feld, geprüft;;\n\n{header.upper().replace(',', ';')}\n{decimal_commas(rows)}"
    elif suffix == ".las":
        header, mark, rows = text.partition("~A")
        text = header + mark + decimal_commas(rows)
    return text.replace("\n", "\r\n").encode("utf-8-sig" if suffix == ".toml" else "cp1252")


def unicode_text(suffix, text):
    if suffix == ".csv":
        header, rows = text.split("\n", 1)
        names = [re.fullmatch(r"(.*?)(?: \((.*)\))?", cell) for cell in header.split(",")]
        lines = [[name[1].replace("_", " ").title() for name in names], [name[2] or "" for name in names]]
        text = "".join("\t".join(line) + "\n" for line in lines) + rows.replace(",", "\t")
    elif suffix == ".las":
        header, mark, rows = text.partition("~A")
        text = (
            re.sub(r"(?m)^ ?\w+ *\.\S*", lambda found: found[0].lower(), header)
            + mark
            + re.sub(" +", "\t", rows)
        )
    return text.replace("\n", "\r" if suffix == ".csv" else "\r\n").encode("utf-16")


def results_of(source, folder, save):
    for path in source.rglob("*"):
        if path.suffix in (".csv", ".las", ".toml"):
            text = path.read_text(encoding="utf-8")
            if path.suffix == ".toml":
                text = text.replace("[swir]", "[swir]\ntrees = 10") + QUIET
            write(folder / path.relative_to(source), save(path.suffix, text))
    return wellsat.run(folder / "field.toml", folder / "results")


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    source = write_field(tmp_path_factory.mktemp("demo"), wells=2).parent
    return source, results_of(source, tmp_path_factory.mktemp("plain"), lambda _, text: text)


@pytest.mark.parametrize("save", [continental, unicode_text])
def test_the_same_results(demo, tmp_path, save):
    source, plain = demo
    again = results_of(source, tmp_path, save)
    assert plain.contacts["odt_md"].notna().any()
    for name in ("contacts", "layers", "summary", "tests"):
        pd.testing.assert_frame_equal(again.table(name), plain.table(name))
    pd.testing.assert_frame_equal(*(pd.read_parquet(each.folder / "curves") for each in (again, plain)))
