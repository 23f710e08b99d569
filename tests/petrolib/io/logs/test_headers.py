import pytest
from log_samples import las, read, said


@pytest.mark.parametrize(
    ("version", "lines", "well"),
    [
        ("2.0", "WELL. 007 : Well", "007"),
        ("2.0", "WELL. 12.10 : Well", "12.10"),
        ("2.0", "WELL.A-1 ST2 : Well", "A-1 ST2"),
        ("2.0", "WELL. A : 1 : Well", "A : 1"),
        ("2.0", "WELL. A-1 : Name: as permitted", "A-1"),
        ("2.0", "WELL. A-1: Well name : legal", "A-1"),
        ("2.0", "WELL. WELL : A-1", "A-1"),
        ("2.0", "WELL. UNKNOWN : Well\nUWI. 0512300001 : UWI", "0512300001"),
        ("2.0", "WELL. 7/1-2 : Well\nWBN. 7/1-2 A : Wellbore", "7/1-2 A"),
        ("2.0", "WELL. A-1 : Well\nWBN. Original hole : Wellbore", "A-1"),
        ("1.2", "WELL. WELL: A-1", "A-1"),
        ("1.2", "WELL. : 007", "007"),
        ("1.2", "WELL. A-1 : WELL NAME", "A-1"),
    ],
)
def test_well_names(tmp_path, version, lines, well):
    assert read(tmp_path, las(version=f"VERS. {version} :", name=lines)).well == well


@pytest.mark.parametrize(
    ("line", "logged", "severity", "words"),
    [
        ("13-DEC-86 : LOG DATE", "1986-12-13", "info", "logging date is 1986-12-13"),
        ("LOG DATE: 1988-12-25 14:30", "1988-12-25", "info", "logging date"),
        ("03/04/2011 : Log date {MM/DD/YYYY}", "2011-03-04", "info", "logging date"),
        ("03/04/2011 : Log date (dd/mm/yyyy)", "2011-04-03", "info", "logging date"),
        ("03/04/2011 : Log date", "2011", "warning", "day or the month first"),
        ("17-Apr-20 : DATE", "2020-04-17", "warning", "does not say of what"),
        ("2019-05-06 10:11:12 : Log Export Date {yyyy-MM-dd HH:mm:ss}", "", "warning", "exported"),
        ("2024-01-30 19:21:11.016592 : DATE", "", "warning", "exported"),
        ("2024-01-30T19:21:11 : DATE", "", "warning", "exported"),
        ("last spring : Log date", "", "warning", "not a date"),
    ],
)
def test_no_date_passes_unremarked(tmp_path, line, logged, severity, words):
    log = read(tmp_path, las(well=f"DATE. {line}"))
    assert log.logged == logged
    assert words in said(log, severity)


@pytest.mark.parametrize(
    ("lines", "kb"),
    [
        ("EKB.F 100 :", 30.48),
        ("EKB. 25,5 :", 25.5),
        ("EKB.M 25 :\nEDF.M 24.7 :\nLMF. DF :", 24.7),
        ("ELEV.M 40 :\nELEV_TYPE. KB :", 40),
        ("ELEV.M 40 :", None),
        ("EKB.M 31.6: Elevation: kelly bushing", 31.6),
        ("EKB.F -999.00 :\nEDF.M 494.5 :", 494.5),
        ("NULL. -111.1 :\nEKB.M -111.1 :", None),
        ("EKB. 100 ft :", 30.48),
        ("EKB.FT 1,250 :", 381),
        ("ELEVKB.M 30 :", 30),
        ("WD.M 90 : Sea bed elevation below KB", None),
        ("EKB.M 30 : Elevation of KB above permanent datum", 30),
        ("EPD.M 595.8 :\nAPD.M 6.4 :", 602.2),
        ("PDAT. MSL :\nAPD.FT 100 :", 30.48),
        ("PDAT. GL :\nEGL.M 500 :\nAPD.M 5 :", 505),
        ("PDAT. GL :\nEPD.M 0 :\nAPD.M 5 :", None),
        ("ELEV.M 385.6 : Kelly bushing elevation", 385.6),
        ("ZREF.M 40 : Elev. of rotary table", 40),
        ("ELEV.M 380 : Ground elevation", None),
        ("KB.M 5 : KB height above ground", None),
        ("KB.M 5 : KB height above ground\nGL.M 380 :", 385),
        ("EKB.M 5 :\nEGL.M 380 :", 385),
        ("# ELEVN SF: -512m  DATUM RT:\t21.8m", 21.8),
        ("# DATUM RT: 21.8m\nEKB.M 25 :", 25),
        ("EKB.M -999.25 :\nELZ.M 0.0 :", None),
    ],
)
def test_elevation_of_depth_zero(tmp_path, lines, kb):
    assert read(tmp_path, las(well=lines)).kb == pytest.approx(kb)


def test_location(tmp_path):
    log = read(tmp_path, las(well="XCOORD.FT 1000 :\nYCOORD.FT 2000 :"))
    assert (log.x, log.y) == pytest.approx((304.8, 609.6))
    assert read(tmp_path, las(well="X.DEG 1.9 :\nY.DEG 58.4 :")).x is None


def test_depths_said_to_be_from_sea_level_beside_a_kb_are_warned_of(tmp_path):
    log = read(tmp_path, las(well="EKB.M 25 :\nLMF. MSL :"))
    assert log.kb == 25 and "give kb = 0" in said(log)
