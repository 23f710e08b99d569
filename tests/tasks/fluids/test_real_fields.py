"""Contacts of Volve and COSTA against what their operator and authors report."""

import numpy as np
import pytest


def row(results, well):
    return results.contacts.set_index("well").loc[well]


@pytest.mark.parametrize(
    ("well", "reported"), [("15/9-19 SR", 2879), ("15/9-19 A", 3101.5), ("15/9-F-11 A", 3025.5)]
)
def test_reported_odts_are_limits(volve, well, reported):
    assert (row(volve, well).odt_tvdss, row(volve, well).odt_kind) == (
        pytest.approx(reported, abs=1.5),
        "limit",
    )


def test_the_contact_that_nmr_shows(volve):
    found = row(volve, "15/9-F-15 C")
    assert (found.odt_md, found.odt_kind) == (pytest.approx(3149, abs=2), "contact")


def test_wet_wells_have_no_odt(volve):
    assert set(volve.contacts.loc[volve.contacts.odt_md.isna(), "well"]) == {"15/9-19 BT2", "15/9-F-15 A"}
    assert row(volve, "15/9-19 BT2").wut_tvdss == pytest.approx(3147.5, abs=3)
    assert (volve.layers.query("well == '15/9-19 BT2'")["flags"].str.contains("resistive_streak")).sum() >= 2


def test_flooded_rock_above_the_oil_is_flagged(volve):
    assert row(volve, "15/9-F-1 C").possibly_swept
    assert volve.qc.query("well == '15/9-F-1 C'").message.str.contains("possibly swept").any()
    assert not volve.contacts.query("logged < '2008'").possibly_swept.any()


def test_costa_has_oil_only_where_its_authors_do(costa):
    assert set(costa.layers.query("fluid == 'oil'").well) == {"HW-3", "HW-24", "HW-29", "HW-30", "HW-32"}
    assert [row(costa, well).odt_kind for well in ("HW-3", "HW-29", "HW-30")] == ["limit"] * 3
    picks = [row(costa, "HW-24").odt_md, row(costa, "HW-32").odt_md, row(costa, "HW-32").wut_md]
    assert picks == pytest.approx([8515, 8510, 8540], abs=15)
    assert row(costa, "HW-32").possibly_swept


def test_layers_tile_each_zone_and_agree_with_the_curves(volve):
    assert len(volve.contacts) == 10
    summary = volve.table("summary").set_index("well")
    for well, layers in volve.layers.groupby("well"):
        assert layers.top_md.to_numpy()[1:] == pytest.approx(layers.base_md.to_numpy()[:-1])
        oil = layers[layers.fluid == "oil"]
        assert (oil.base_md - oil.top_md).sum() == pytest.approx(summary.pay_thickness[well], abs=1e-3)
        curves = volve.curves(well).dropna(subset="zone")
        within = np.searchsorted(layers.top_md, curves.md, side="right") - 1
        assert (layers.fluid.to_numpy()[within] == curves.fluid.to_numpy()).all()
