"""The Excel workbook and the contacts as well tops."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest
from fields import CONTACT, SETTINGS, make_field

import wellsat
from wellsat.petrolib.io import workbook
from wellsat.petrolib.io.tops_writer import contact_tops


def test_the_workbook_holds_every_table(demo):
    sheets = pd.read_excel(demo / "results.xlsx", sheet_name=None, engine="calamine")
    assert set(sheets) == {path.stem for path in demo.glob("*.csv")} - {"contact_tops"} | {"about", "wells"}
    for name in ("contacts", "layers", "summary"):
        pd.testing.assert_frame_equal(sheets[name], pd.read_csv(demo / f"{name}.csv"), check_dtype=False)
    assert "synthetic" in sheets["about"]["value"][0].lower()


def test_names_are_text_in_the_workbook_and_never_formulas(awkward, awkward_names):
    book = openpyxl.load_workbook(awkward / "results.xlsx")
    assert [cell.value for cell in book["contacts"]["A"]][1:-1] == list(awkward_names)
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    assert ["<i>garbled</i>", None, "failed"] in [[cell.value for cell in row[:3]] for row in book["wells"]]


def test_a_table_too_long_for_a_sheet_goes_on_in_the_next(monkeypatch):
    monkeypatch.setattr(workbook, "SHEET_ROWS", 2)
    content = workbook.workbook_bytes([], [("layers", pd.DataFrame({"sw": [0.1, np.inf, 0.3]}))])
    book = openpyxl.load_workbook(io.BytesIO(content))
    assert list(book["layers 2"].values) == [("sw",), (0.3,)]


def test_the_tops_are_the_contacts(awkward, awkward_names):
    tops = pd.read_csv(awkward / "contact_tops.csv", dtype={"well": str})
    assert tops["well"].unique().tolist() == list(awkward_names)
    assert set(tops["surface"]) == {"ODT", "WUT"}
    assert tops["md"].tolist() == pytest.approx([CONTACT] * len(tops), abs=0.25)
    assert (tops["md"] - tops["tvdss"]).tolist() == pytest.approx([25] * len(tops))


def test_no_two_tops_of_a_well_share_a_name():
    def system(logged, md, kind):
        odt = {"odt_md": md, "odt_tvdss": md, "odt_kind": kind, "odt_source": "override"}
        return {"well": "A", "logged": logged, "zone": "Main", "wut_md": np.nan} | odt

    picks = [system("2011", 10, "contact"), system("2020", 5, "contact"), system("2020", 9, "limit")]
    tops = contact_tops(pd.DataFrame(picks), "ft", "gas")
    assert tops["surface"].tolist() == ["Main GDT 2011", "Main GDT upper 1", "Main GDT limit"]


def test_each_export_has_its_own_switch(tmp_path):
    settings = SETTINGS.replace("excel = false", "tops = false")
    out = wellsat.run(make_field(tmp_path / "field", ["A"], settings), tmp_path / "out").folder
    exports = {"results.xlsx", "contact_tops.csv", "report.html"}
    assert exports & {path.name for path in out.iterdir()} == {"results.xlsx"}
