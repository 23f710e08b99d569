import numpy as np
import pandas as pd
import pytest
from log_samples import said

from wellsat.petrolib.io.logs import Campaign, LogSpan, group_campaigns, splice

SUITE = {"gr", "rhob", "rt"}


def run(md, **curves):
    return pd.DataFrame({"md": md, **curves}, dtype=float)


def spliced(**runs):
    """The result, which must not depend on the order of the files."""
    frame, findings = splice(list(runs.items()))
    pd.testing.assert_frame_equal(frame, splice(list(runs.items())[::-1])[0])
    return frame, findings


def test_the_higher_run_is_kept_and_the_deeper_fills_its_gaps():
    frame, findings = spliced(upper=run([1, 2, 3, 4], rt=[10, 10, 10, np.nan]), lower=run([3, 4, 5], rt=2))
    assert frame.rt.tolist() == [10, 10, 10, 2, 2]
    assert "differ, typically by a factor of 5. Kept upper." in said(findings)
    assert (findings[-1].top_md, findings[-1].base_md) == (3, 3)


def test_a_repeat_section_does_not_replace_the_main_pass():
    frame, findings = spliced(a_repeat=run([2, 3], gr=52), main=run([1, 2, 3, 4], gr=50))
    assert frame.gr.tolist() == [50] * 4
    assert said(findings) == ""


def test_offset_depths_do_not_interleave():
    frame, _ = spliced(
        density=run([0.5, 1.5, 2.5], rhob=[2.0, 2.2, 2.6]), induction=run([1, 2, 3], rt=[1, 2, 3])
    )
    assert frame.md.tolist() == [0.5, 1, 2, 3]
    np.testing.assert_allclose(frame.rhob, [2.0, 2.1, 2.4, np.nan])
    np.testing.assert_allclose(frame.rt, [np.nan, 1, 2, 3])


def test_resistivity_is_interpolated_on_its_log_scale():
    frame, _ = spliced(fine=run([0, 0.5, 1], gr=5), coarse=run([0, 1], rt=[1, 100]))
    np.testing.assert_allclose(frame.rt, [1, 10, 100])


def test_gaps_and_nulls_are_not_bridged():
    gappy = run([0, 2, 4, 6, 16, 18], rhob=[2, np.nan, 2, 2, 2, 2])
    frame, _ = spliced(fine=run(range(19), rt=1), gappy=gappy)
    assert frame.md[frame.rhob.notna()].tolist() == [0, 4, 5, 6, 16, 17, 18]


def test_plugs_go_to_the_nearest_sample():
    frame, _ = spliced(log=run([1, 2, 3, 4], gr=5), core=run([1.2, 3.9], core_phi=[0.1, 0.3]))
    np.testing.assert_allclose(frame.core_phi, [0.1, np.nan, np.nan, 0.3])


def span(logged, top=1000, base=2000, roles=SUITE):
    return LogSpan(f"{logged}-{top}.las", logged, top, base, roles)


@pytest.mark.parametrize(
    ("spans", "campaigns", "warning"),
    [
        ([span("2011-04-02", 1950, 3000), span("2011-03-01")], [("2011-03-01", (0, 1))], ""),
        ([span("2011-11-30", 1950, 3000), span("2011")], [("2011", (0, 1))], ""),
        ([span("", roles={"gr", "rt"}), span("", roles={"gr", "rhob"})], [("", (0, 1))], ""),
        ([span("2011"), span("", roles={"gr", "nphi"})], [("2011", (0, 1))], ""),
        ([span("2019"), span("2011")], [("2011", (1,)), ("2019", (0,))], "only the export's"),
        ([span("2011"), span("2019", 2000, 2100)], [("2011", (0,)), ("2019", (1,))], "separate logging"),
        ([span("2011"), span("")], [("", (1,)), ("2011", (0,))], "separate, undated"),
        ([span(""), span("", 1100)], [("", (0, 1))], "no date sets them apart"),
        ([span("2011", roles={"rhob"}), span("2015", roles={"rt"})], [("2015", (0, 1))], "only adds curves"),
        (
            [span("2011"), span("2019"), span("2019-02", roles={"nphi"}), span("", roles={"core_phi"})],
            [("2011", (0, 3)), ("2019", (1, 2))],
            "logged more than once",
        ),
    ],
)
def test_campaigns(spans, campaigns, warning):
    found, findings = group_campaigns(spans)
    assert found == [Campaign(*campaign) for campaign in campaigns]
    assert warning in said(findings) and bool(warning) == bool(findings)


def test_padding_gives_way_to_the_run_that_measured():
    upper = pd.DataFrame({"md": np.arange(12.0), "rt": [1, 2, 3, 4, 5, 6, 7, 7, 7, 7, 7, 7.0]})
    lower = pd.DataFrame({"md": np.arange(5.0, 11), "rt": [6.5, 7.5, 8, 9, 10, 11]})
    curves, findings = splice([("upper", upper), ("lower", lower)])
    assert curves["rt"].tolist() == [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 7]
    assert "padding" in said(findings, "info")
