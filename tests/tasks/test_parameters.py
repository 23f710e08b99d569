import pytest
from beds import run_beds, sand, shale
from fields import SETTINGS, command, edit

import wellsat
from wellsat.petrolib.report.assumptions import leading_assumptions
from wellsat.petrolib.report.results import ResultFiles

BEDS = [shale(8), sand(10), sand(10, sw=1), shale(8)]
GUESS = "# ASSUMED: the lowest apparent Rw in clean, porous rock.\nrw = 0.05"


def sources(results):
    return results.table("parameters").set_index("parameter").source


def rw_warnings(results):
    return results.qc.query("severity == 'warning' and curve == 'rw'").message.tolist()


def test_every_parameter_says_where_it_came_from(tmp_path):
    results = run_beds(tmp_path, BEDS, SETTINGS.replace("gr_shale = 120", "").replace("n = 2.0", ""))
    found = sources(results)
    assert set(found) == {"given", "picked", "default"}
    expected = {"rw": "given", "m": "given", "gr_shale": "picked", "n": "default", "shale_cutoff": "default"}
    assert found[list(expected)].to_dict() == expected
    assert rw_warnings(results) == []


def test_writing_a_default_down_makes_it_given_in_a_cached_run(tmp_path):
    assert sources(run_beds(tmp_path, BEDS))["shale_cutoff"] == "default"
    edit(tmp_path / "field.toml", "[output]", "[cutoffs]\nshale = 0.5\n[output]")
    assert sources(wellsat.run(tmp_path / "field.toml", tmp_path / "out"))["shale_cutoff"] == "given"


def test_an_rw_that_init_guessed_is_never_called_given(tmp_path):
    results = run_beds(tmp_path, BEDS, SETTINGS.replace("rw = 0.05", GUESS))
    rows = results.table("parameters").query("parameter in ('rw', 'rw_method')")
    assert len(rows) == 2
    assert "given" not in rows.to_csv()
    assert [text[:26] for text in rw_warnings(results)] == ["Rw = 0.05 ohm.m is assumed"]
    assert results.curves().rw.median() == pytest.approx(0.05)


def test_a_guess_that_hides_all_the_pay_is_not_called_safe(tmp_path):
    results = run_beds(
        tmp_path, [shale(8), sand(10)], SETTINGS.replace("rw = 0.05", GUESS.replace("0.05", "3.5"))
    )
    _, lines = leading_assumptions(ResultFiles.in_folder(results.folder))
    assert lines[-1].endswith("hides all pay. Set water.rw.")


def test_the_terminal_and_the_report_lead_with_pay_and_what_it_rests_on(tmp_path):
    tops = "well,zone,top,base\nA-1,Cap,1000,1008\nA-1,Oil sand,1008,1038\nA-1,Wet sand,1038,1048\n"
    beds = [shale(8), sand(10), sand(20, sw=0.39), sand(10, sw=1)]
    run_beds(
        tmp_path,
        beds,
        SETTINGS.replace("report = false", "[fluids]\nsystematic_error = 0").replace("excel = false", ""),
        tops=tops,
    )
    printed = command("run", "field.toml", "--out", "out", "--no-server", "--workers", 1, cwd=tmp_path).stdout
    assert "Oil sand" in printed
    assert "Cap" not in printed and "Wet sand" not in printed
    line = "Rw (given): +0.0 m if it is 1.2 times lower, -20.0 m if higher. Check water.rw."
    assert line in printed
    assert line in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
