"""One synthetic well, written in many conventions, through a whole run."""

import lasio
import numpy as np
import pandas as pd
import pytest
from fields import CONTACT, SETTINGS, UNITS, log_curves, make_field, write, write_log

import wellsat
from wellsat.petrolib.io.las_writer import LasCurve, LasItem, las_bytes
from wellsat.petrolib.report.results import ResultFiles

FOOT = 0.3048
UWI = "05-123-91745"
UWI_SPELLINGS = (UWI, "0512391745", "05123917450000")
DATUMS = ("EKB", "null EKB", "EPD + APD", "described", "wells table", "survey heading", "path", "none")
FORMS = ("angles", "tied in", "tvd", "path", "resinsight", "petrel", "tvd curve", "tvdss curve")
BUILD, HOLD = 300.0, 40.0  # m of vertical hole; degrees, reached on an arc by 700 m


def true_path(md):
    """TVD, offset and inclination, in closed form."""
    radius = 400 / np.radians(HOLD)
    angle, tangent = np.clip(md - BUILD, 0, 400) / radius, np.maximum(md - 700, 0)
    tvd = np.minimum(md, BUILD) + radius * np.sin(angle) + tangent * np.cos(angle)
    return tvd, radius * (1 - np.cos(angle)) + tangent * np.sin(angle), np.degrees(angle)


def survey_text(form, well, kb, unit, sign, heading):
    md = np.arange(800.0 if form == "tied in" else 0.0, 1101, 50)
    tvd, offset, inclination = true_path(md)
    md, tvd, subsea = (each / (FOOT if unit == "ft" else 1) for each in (md, tvd, tvd - kb))
    x, y = 5e5 + offset, 6e6 + 0 * offset
    columns = {
        "angles": {"Meas. Depth": md, "Incl": inclination, "Azim": 90},
        "tied in": {"MD": md, "Inc": inclination, "Azi": 90, "TVD": sign * tvd},
        "tvd": {"MD": md, "TVD": sign * tvd},
        "path": {"MD": md, "X": x, "Y": y, "Z": sign * subsea},
        "resinsight": {"X": x, "Y": y, "TVDMSL": subsea, "MDRKB": md},
        "petrel": {"MD": md, "X": x, "Y": y, "Z": -subsea, "TVD": tvd, "AZIM": 90, "INCL": inclination},
    }[form]
    stated = f"# DEPTH (Z, tvd_z) GIVEN IN {unit}-UNITS" if form == "petrel" else f"Depth units: {unit}"
    table = pd.DataFrame(columns).round(3).to_csv(index=False, sep="\t")
    return "\n".join([f"WELL NAME: {well}", stated, *heading, table])


def write_well(folder, number, rng):
    """Gives the well's name, its elevation (None if no file states one), and its row of the wells table."""
    name, uwi_tail = f"W-{number}", f"{number:02}"
    spellings = [text.replace("45", uwi_tail) for text in UWI_SPELLINGS]
    form, datum = FORMS[number % len(FORMS)], rng.choice(DATUMS)
    kb, sign = round(rng.uniform(20, 1500), 2), rng.choice([1, -1])
    log_unit, header_unit, survey_unit = rng.choice(["m", "ft"], 3)
    scale = FOOT if log_unit == "ft" else 1

    def item(mnemonic, metres, description=""):
        return LasItem(mnemonic, metres / (FOOT if header_unit == "ft" else 1), header_unit, description)

    header = {
        "EKB": [item("EKB", kb)],
        "null EKB": [LasItem("EKB", -999.0, header_unit), item("EDF", kb)],
        "EPD + APD": [item("EPD", kb - 6), item("APD", 6)],
        "described": [item("ELEVX", kb, "Elevation of the kelly bushing")],
    }.get(datum, [])
    curves = log_curves(number)
    tvd = true_path(curves["DEPT"])[0]
    columns = [LasCurve("DEPT", log_unit, curves.pop("DEPT") / scale)]
    columns += [LasCurve(mnemonic, UNITS[mnemonic], values) for mnemonic, values in curves.items()]
    if form.endswith("curve"):
        depth = tvd if form == "tvd curve" else tvd - kb
        columns.append(LasCurve(form.split()[0].upper(), log_unit, sign * depth / scale))
    else:
        heading = [f"KB elevation: {kb} m"] if datum == "survey heading" else []
        text = survey_text(form, rng.choice([name, name.lower(), *spellings]), kb, survey_unit, sign, heading)
        write(folder / "surveys" / f"{number}.txt", text)
    header = [*header, LasItem("UWI", str(rng.choice(spellings)))]
    write(folder / "logs" / f"{number}.las", las_bytes(name, columns, header=header))
    in_heading = datum == "survey heading" and not form.endswith("curve")
    stated = datum in DATUMS[:5] or in_heading or form in ("path", "resinsight", "petrel", "tvdss curve")
    row = f"{name},{rng.choice(spellings)},500000,{kb if datum == 'wells table' else ''}\n"
    return name, kb if stated else None, row


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in (1, 2))])
def test_any_convention_gives_the_same_tvdss_or_says_that_there_is_no_datum(tmp_path, seed):
    rng = np.random.default_rng(seed)
    wells = [write_well(tmp_path, number, rng) for number in range(1, 25)]
    write(tmp_path / "wells.csv", "Well,UWI,X,KB (m)\n" + "".join(row for _, _, row in wells))
    inputs = '[inputs]\nlogs = "logs/*.las"\nsurveys = "surveys/*.txt"\nwells = "wells.csv"\n'
    field = write(tmp_path / "field.toml", f'[field]\ndepth_unit = "ft"\n{inputs}{SETTINGS}')
    results = wellsat.run(field, tmp_path / "out", workers=1)
    contacts = results.contacts.set_index("well")
    assert len(contacts) == len(wells)
    for name, kb, _ in wells:
        md, tvdss = contacts.loc[name, ["odt_md", "odt_tvdss"]].astype(float) * FOOT
        assert md == pytest.approx(CONTACT, abs=0.3)
        if kb is None:
            assert np.isnan(tvdss), name
            assert results.qc.query("well == @name")["message"].str.contains("no elevation").any()
        else:
            assert tvdss == pytest.approx(true_path(md)[0] - kb, abs=0.02), name


def test_no_file_gives_a_tvdss_for_a_well_without_a_datum(tmp_path):
    settings = SETTINGS.partition("[output]")[0]
    field = make_field(tmp_path, ["A-1"], settings)
    for year, contact in (("2010", CONTACT), ("2015", CONTACT - 8)):
        write_log(tmp_path / f"logs/b{year}.las", "B-2", log_curves(1, contact), logged=year)
    results = wellsat.run(field, out := tmp_path / "out", workers=1)
    assert results.contacts.set_index("well").loc["B-2", "odt_md"].tolist() == pytest.approx(
        [1030, 1022], abs=0.3
    )
    tables = [pd.read_csv(path) for path in out.glob("*.csv")] + [pd.read_parquet(out / "curves")]
    depths = pd.concat([table.set_index("well").filter(like="tvdss") for table in tables if "well" in table])
    assert depths.loc["A-1"].notna().any(axis=None)
    assert depths.loc["B-2"].isna().all(axis=None)
    assert not (out / "timelapse_moves.csv").exists()
    assert lasio.read(out / "las/B-2+2010.las").keys()[:2] == ["DEPT", "TVD"]


def test_a_later_run_lies_in_the_same_hole_as_the_first(tmp_path):
    field = make_field(tmp_path, [])
    first = log_curves() | {"TVD": true_path(log_curves()["DEPT"])[0]}
    write_log(tmp_path / "logs/first.las", "A-1", first, logged="2010", kb=25.0)
    write_log(tmp_path / "logs/later.las", "A-1", logged="2015")
    before, after = wellsat.run(field, tmp_path / "out", workers=1).contacts["odt_tvdss"]
    assert before == after == pytest.approx(true_path(CONTACT)[0] - 25, abs=0.3)


def test_a_named_curve_holds_in_its_well_and_leaves_the_others_theirs(tmp_path):
    field = make_field(tmp_path, ["A-1"], SETTINGS + '[curves]\nrt = "XQ7"\n')
    curves = log_curves()
    write_log(tmp_path / "logs/b1.las", "B-2", log_curves(contact=1015), kb=25.0)
    write_log(tmp_path / "logs/b2.las", "B-2", {"DEPT": curves["DEPT"], "XQ7": curves["RT"]})
    contacts = wellsat.run(field, tmp_path / "out", workers=1).contacts
    assert contacts["odt_md"].tolist() == pytest.approx([CONTACT] * 2, abs=0.3)


def test_a_tvdss_curve_is_a_datum_also_for_the_pages_drawn_from_the_results(tmp_path):
    field, curves = make_field(tmp_path, wells=[]), log_curves()
    write_log(tmp_path / "logs" / "a.las", "A-1", curves | {"TVDSS": curves["DEPT"] - 30})
    write_log(tmp_path / "logs" / "b.las", "B-2", curves)
    wellsat.run(field, tmp_path / "out")
    assert [well.has_datum for well in ResultFiles.in_folder(tmp_path / "out").records] == [True, False]
