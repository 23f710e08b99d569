"""Other people's files: their known answers, and lasio as a second opinion on every number."""

import lasio
import numpy as np
import pytest

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.logs import las, las_data, read_logs
from wellsat.petrolib.io.text import read_text

REFUSED = {
    "indexed by time": [
        "206_05a-_3_DWL_DWL_WIRE_258276498.DLIS",
        "sample_2.0_based.las",
        "Curve-Param Unknown #1(SS).las",
        "Curve-Param Unknown #2 (SS).LAS",
        *(f"Curve-Param Error #{number} (SS).LAS" for number in (6, 7, 9, 10, 12, 13, 14, 15, 16)),
    ],
    "no depth column": ["Good File (SS).las", *(f"Curve-Param Error #{n} (MS).LAS" for n in range(1, 6))],
    "at one depth": ["alog.las"],
    "no rows": ["blank_line.las", "missing_a_section.las"],
    "no data section": ["header_only.las"],
    "which is which cannot be told": ["issue83.las", "sample_write_sect_widths_12.las"],
    "not a LAS file": ["not_a_las_file.las"],
}
# lasio misreads or refuses these, as it does many files of LAS 3.
BEYOND_LASIO = {
    "barebones2.las",
    "issue79.las",
    "issue92.las",
    "null_policy_runon.las",
    "sample_lastcolblanked.las",
}


def only(path):
    (log,) = read_logs(path)
    return log


def taken(log):
    return {source.role: source.mnemonic for source in log.sources}


def test_every_sample_is_read_or_refused_for_its_known_cause(shared_data):
    causes = {name: cause for cause, names in REFUSED.items() for name in names}
    for path in (path for path in (shared_data / "formats").rglob("*") if path.is_file()):
        if path.name in causes:
            with pytest.raises(InputError, match=causes[path.name]):
                read_logs(path)
        else:
            assert all(len(log.curves) for log in read_logs(path)), path


def test_the_quick_route_agrees_with_lasio(shared_data, monkeypatch):
    compared = []

    def both_routes(block):
        if (table := las_data.read_plain(block)) is not None:
            columns, _ = las_data.read_general(block)
            np.testing.assert_array_equal(table.T, list(columns.values()), err_msg=block.path.name)
            compared.append(block.path)
        return {}, []

    monkeypatch.setattr(las, "read_block", both_routes)
    for path in _las_files(shared_data, "formats", "costa"):
        # The few large files would take long here; the next test holds them against lasio.
        if path.stat().st_size < 400_000:
            las.read_las(read_text(path)[0], path)
    assert len(compared) > 100


def test_whole_files_agree_with_lasio(shared_data):
    compared = 0
    for path in _las_files(shared_data, "formats", "costa"):
        text = read_text(path)[0]
        if path.name in BEYOND_LASIO or path.parent.name == "3.0":
            continue
        (raw,) = las.read_las(text, path)
        theirs = lasio.read(text, null_policy="none", engine="normal", ignore_header_errors=True)
        for ours, their in zip(raw.curves, theirs.curves, strict=False):
            if their.data.dtype.kind == "f":
                np.testing.assert_array_equal(ours.values, their.data, err_msg=f"{path.name} {ours.mnemonic}")
                compared += 1
    assert compared > 800


def _las_files(shared_data, *folders):
    refused = {name for names in REFUSED.values() for name in names}
    paths = (path for folder in folders for path in sorted((shared_data / folder).rglob("*")))
    return [path for path in paths if path.suffix.lower() == ".las" and path.name not in refused]


def test_known_answers_of_the_samples(shared_data):
    formats = shared_data / "formats"
    kansas = only(formats / "lasio/1001178549.las")
    assert (len(kansas.curves), len(kansas.sources)) == (5, 27)
    wrapped = only(formats / "welly/P-135_out.LAS")
    assert (len(wrapped.curves), taken(wrapped)["rt"], taken(wrapped)["nphi"]) == (4951, "AF90", "NPHI_LIM")
    assert min(source.min for source in only(formats / "welly/F03-02.las").sources) > -999
    dsdp = read_logs(formats / "dlis/DSDP_leg_96_hole_616_96_original_data.dlis")
    assert [log.well for log in dsdp] == ["DSDP 615", "DSDP 616"]
    for name in ("sample_3.0.las", "sample_3.0_tab_dlm.las"):
        curves = only(formats / "lasio/3.0" / name).curves
        assert (curves.md.tolist(), curves.rt.tolist()) == ([1669.75, 1669.875, 1670], [105.6] * 3)
    run_on = only(formats / "lasio/null_policy_runon.las").sources[5]
    assert (run_on.valid, run_on.min, run_on.max) == (5, -19508.961, 116238.453)


@pytest.mark.parametrize(
    ("name", "top", "base", "mnemonics"),
    [
        ("19_A.csv", 3500.0, 4124.9, "GR RHOB NPHI RT"),
        ("19_BT2.las", 3170.1, 4229.9, "GR RHOB NPHI RT"),
        ("19_SR.LAS", 102.2, 4636.5, "GR DEN NEU RDEP"),
        ("F-11_A.DLIS", 2457.0, 3762.2, "GRCFM BDCFM NPCKLFM RPCEHM"),
        ("F-14.las", 172.5, 3749.6, "GR RHOB NPHI RT"),
        ("F-15_C.DLIS", 2560.0, 3222.2, "GR RHOB NPHI RT"),
        ("F-1_C.las", 197.9, 4093.85, "GR DEN NEU RDEP"),
    ],
)
def test_volve(shared_data, name, top, base, mnemonics):
    log = only(shared_data / "volve/logs" / f"15_9-{name}")
    assert log.curves.md.iloc[[0, -1]].tolist() == pytest.approx([top, base], abs=0.06)
    assert [taken(log)[role] for role in ("gr", "rhob", "nphi", "rt")] == mnemonics.split()
    assert 0.1 < log.curves.nphi.median() < 0.2 and log.curves.gr.min() >= 0
    assert not any(role.endswith("_given") for role in log.curves)


def test_costa_has_core_in_percent_and_only_export_dates(shared_data):
    logs = [only(path) for path in (shared_data / "costa/logs").iterdir()]
    assert len(logs) == 11
    for log in logs:
        assert 0.08 < log.curves.core_phi.median() < 0.32 and log.curves.core_phi.max() < 0.4
        assert log.logged == "" and any("exported" in finding.message for finding in log.findings)
