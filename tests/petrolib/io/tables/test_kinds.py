"""Wells, surveys, laboratory tables, tests and overrides."""

from datetime import datetime

import pytest
from pytest import approx

from wellsat.petrolib.errors import InputError

REPORT = """\
SURVEY REPORT, all depths in feet
Well name: 7/1-2
Wellbore name: 7/1-2 A
KB elevation: 100.0 ft
Surface EW: 500000.5m
Surface NS: 6400000.0m
--------------------------------------
MD        Incl      Azim      TVD       Comment
ft RKB    deg       deg       ft RKB
0.00      0.00                0.00      tie on
1000.00   0.00                1000.00
2000.00   10.00     -90.00    1994.93   casing shoe
End of report
"""


def test_a_survey_report(read, said):
    table = read("surveys", REPORT)
    last = table.frame.iloc[-1]
    assert (len(table.frame), last["well"]) == (3, "7/1-2 A")
    assert last[["md", "inclination", "azimuth", "tvd", "kb", "x", "y"]].tolist() == approx(
        [609.6, 10, 270, 608.0547, 30.48, 500000.5, 6400000]
    )
    assert not said(table, "warning")


def test_a_petrel_deviation_file(read):
    text = (
        "# WELL TRACE FROM PETREL\n# WELL NAME:   B 7\n# WELL X-COORDINATE:   456000.25 (m)\n"
        "# WELL DATUM (KB, Kelly bushing, from MSL): 31.5 (m)\n#=====\n"
        "   MD    X    Y    Z    TVD   AZIM   INCL\n#=====\n"
        " 0.0 456000.25 6780000 31.5 0.0 0 0\n 500.0 456010 6780000 -468.3 499.8 90 2.5\n"
    )
    last = read("surveys", text).frame.iloc[-1]
    assert last[["well", "inclination", "azimuth", "kb", "x"]].tolist() == ["B 7", 2.5, 90, 31.5, 456000.25]


def test_stations_are_sorted_and_bearings_become_azimuths(read):
    frame = read("surveys", "md,drift,direction\n200,2,S 30 W\n100,1,N45E\n100,1,N45E\n300,3,N 10 W\n").frame
    assert frame[["md", "azimuth"]].values.tolist() == [[100, 45], [200, 210], [300, 350]]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("A,200,250,10", "not a possible value"),
        ("A,200,1o,10", "not a number"),
        ("A,100,30,10", "point different ways"),
        ("A,200,10,10\nA,0,0,0\nA,101,40,200", "point different ways"),
    ],
)
def test_a_bad_survey_costs_its_well_only(read, said, rows, cause):
    table = read("surveys", f"well,md,inc,azi\nB,100,1,0\nA,100,5,10\n{rows}\n")
    assert table.frame["well"].tolist() == ["B"]
    assert cause in said(table, "error")


def test_a_bad_survey_of_no_named_well_is_refused(read):
    with pytest.raises(InputError, match="line 3"):
        read("surveys", "md,inc,azi\n100,5,10\n200,250,10\n")


def test_a_mistyped_angle_is_warned_of(read, said):
    assert "bends" in said(read("surveys", "md,inc,azi\n100,5,10\n130,55,10\n160,6,10\n"), "warning")


def test_the_wells_table(read, said):
    text = (
        "Well;Log files;Logging date;KB (ft);Easting;Northing;Shale.GR_clean;zones.Upper X.Water.Rw;Rig\n"
        "007;logs\\a.las;02.03.2014;100;500000,5;6400000;17,5;;Alpha\n"
    )
    table = read("wells", text)
    row = table.frame.iloc[0]
    assert row[["well", "logs", "logged", "kb", "x"]].tolist() == [
        "007",
        "logs/a.las",
        "2014-03-02",
        30.48,
        500000.5,
    ]
    assert row[["shale.gr_clean", "zones.Upper X.water.rw"]].tolist() == ["17.5", ""]
    assert "'Rig'" in said(table, "info")


@pytest.mark.parametrize(
    "names", [["C", "M", "F"], ["NA", "Top", "Well 2"], ["#1", "#2"], ["Max", "Total 1"]]
)
def test_wells_are_not_mistaken_for_units_nulls_or_comments(read, names):
    text = "well,logs,kb\n" + "".join(f"{name},{row}.las,{row or ''}\n" for row, name in enumerate(names))
    assert read("wells", text).frame["well"].tolist() == names


def test_a_list_of_names_is_a_wells_table(read):
    assert read("wells", "Well name\nA 1\nB 2\n").frame["well"].tolist() == ["A 1", "B 2"]


def test_coordinates_are_metres_in_a_field_of_feet(read):
    row = read("wells", "well,kb,x\nA,100,5000\n", depth_unit="ft").frame.iloc[0]
    assert [row["kb"], row["x"]] == [30.48, 5000]


def test_dates_and_numbers_of_a_workbook(read):
    book = {"S": [["Well", "Logged"], [12, datetime(2014, 3, 2, 10, 30)], [13, 2011]]}
    assert read("wells", book).frame[["well", "logged"]].values.tolist() == [
        ["12", "2014-03-02"],
        ["13", "2011"],
    ]


def test_the_order_of_day_and_month_is_shown_stated_or_asked_for(read):
    def first(text, **options):
        return read("wells", text, **options).frame["logged"][0]

    assert first("well,logged\nA,02/03/2014\nB,03/25/2014\n") == "2014-02-03"
    assert first("well,logged (dd/mm/yyyy)\nA,02/03/2014\n") == "2014-03-02"
    assert first("well,logged\nA,02/03/2014\n", units={"logged": "mm/dd/yyyy"}) == "2014-02-03"
    with pytest.raises(InputError, match=r"line 2.*2014-02-03 or 2014-03-02.*units ="):
        first("well,logged\nA,02/03/2014\n")


@pytest.mark.parametrize("rows", ["A,soon,25", "A,2014,high", "A,2014,25\nA,2014,52"])
def test_a_bad_row_of_the_wells_table_costs_its_well_only(read, said, rows):
    table = read("wells", f"well,logged,kb\n{rows}\nB,2014,25\n")
    assert table.frame["well"].tolist() == ["B"]
    assert said(table, "error").startswith("A: ")


def test_the_formation_factor_from_resistivities(read):
    row = read("formation_factor", "Sample,Ø (%),Ro,Rw @ 77°F (ohm-m)\n1,20,2.5,0.1\n").frame.iloc[0]
    assert row[["phi", "formation_factor", "rw", "temperature"]].tolist() == approx([0.2, 25, 0.1, 25])


def test_a_plug_that_is_described_on_its_first_row_only(read):
    frame = read("resistivity_index", "plug,phi,Sw %,RI\n1,0.2,100,1\n,,50,4\n2,0.1,100,1\n,,25,16\n").frame
    assert frame[["plug", "phi", "sw"]].values.tolist()[1::2] == [["1", 0.2, 0.5], ["2", 0.1, 0.25]]


@pytest.mark.parametrize(
    "text",
    [
        "plug,pressure (psia),mercury saturation\n1,10,0\n1,100,0.5\n1,1000,0.9\n",
        "plug,Pc (psi),Sw (%)\n1,1000,10\n1,100,50\n1,10,100\n",
        "plug,Porosity,PcHg,Bvocc\n1,20,10,0\n1,20,100,10\n1,20,1000,18\n",
        "Pressure (MPa),Hg saturation (%)\n0.06894757,0\n0.6894757,50\n6.894757,90\n",
        "plug,pressure,shg\n1,10,0\n1,100,0.5\n1,1000,0.9\n1,100,0.8\n1,10,0.6\n",
    ],
)
def test_forms_of_one_mercury_curve(read, text):
    frame = read("micp", text).frame
    assert frame["plug"].tolist() == ["1"] * 3
    assert frame["pressure"].tolist() == approx([10, 100, 1000])
    assert frame["mercury_saturation"].tolist() == approx([0, 0.5, 0.9])


def test_mercury_curves_without_names_or_on_sheets_of_their_own(read):
    points = [["pressure", "shg"], [10, 0], [100, 0.5]]
    assert read("micp", {"P1": points, "P2": points}).frame["plug"].tolist() == ["P1", "P1", "P2", "P2"]
    assert read("micp", {"S": points + points[1:]}).frame["plug"].tolist() == ["1", "1", "2", "2"]


def test_mercury_that_leaves_as_pressure_rises_is_refused(read):
    text = "pressure,shg\n10,1\n100,0.5\n"
    with pytest.raises(InputError, match='wetting_saturation = "shg"'):
        read("micp", text)
    frame = read("micp", text, columns={"wetting_saturation": "shg"}).frame
    assert frame["mercury_saturation"].tolist() == [0, 0.5]


def test_water_analyses(read):
    text = "Well,Temp (°F),TDS (mg/l),Na+ (meq/l),Ca2+,Cl- (g/l),SO4--\nA,77,229600,100,400,35.5,20\n"
    row = read("water", text).frame.iloc[0]
    assert row[["temperature", "na", "ca", "cl", "so4"]].tolist() == approx([25, 2299, 400, 35500, 20])
    # A brine of 20 % by weight has a density of 1.148 g/cm3.
    assert row["salinity"] == approx(200_000, rel=0.003)


def test_a_temperature_that_may_be_fahrenheit_is_warned_of(read, said):
    assert "degF" in said(read("water", "well,rw,temperature\nA,0.1,75\n"), "warning")


def test_well_tests(read, said):
    text = "Well,DST no,From,To,Result,BSW %\nA,1,10,20,OIL,2\nA,1,30,40,Oil & water,45\nA,2,50,,wet,\n"
    table = read("tests", text + "A,3,60,70,dry,\nA,4,80,90,mud,\n")
    assert table.frame[["test", "base_md", "fluid"]].values.tolist() == [
        ["1", 20, "oil"],
        ["1", 40, "transition"],
        ["2", 50, "water"],
    ]
    assert table.frame["water_cut"][1] == 0.45
    assert "'mud'" in said(table, "warning")


def test_a_water_cut_of_one_is_not_guessed_at(read):
    with pytest.raises(InputError, match="labelled %"):
        read("tests", "well,top,base,water cut (%)\nA,10,20,1\n")


def test_overrides(read, said):
    text = "well,zone,ODT,ODT kind,top,base,fluid,note\nA,X,1500,Contact,,,,by eye\nA,X,,,10,20,Water,\n"
    table = read("overrides", text + "B,X,1500,firm,,,,\nC,X,,,10,,oil,\n")
    assert table.frame[["odt_kind", "fluid", "note"]].values.tolist() == [
        ["contact", "", "by eye"],
        ["", "water", ""],
    ]
    assert [finding.well for finding in table.findings if finding.severity == "error"] == ["B", "C"]


def test_an_elevation_that_may_be_the_ground_s_is_warned_of(read, said):
    text = "well,Elevation\nA,25\n"
    assert read("wells", text).frame["kb"].item() == 25
    assert "'Elevation' is taken as kb" in said(read("wells", text), "warning")
    assert not said(read("wells", text, columns={"kb": "Elevation"}), "warning")
