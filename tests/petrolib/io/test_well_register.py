"""Which well a file or a row belongs to."""

from itertools import permutations

import pytest

from wellsat.petrolib.io.identifiers import identifier
from wellsat.petrolib.io.names import AmbiguousName, name_key, near_spellings
from wellsat.petrolib.io.well_register import LogClaim, WellRegister

A, B = "42-235-87231", "42-394-81438"


def wells_of(*claims, listed=()):
    register = WellRegister()
    for row in listed:
        register.list_well(*row)
    return [owner.refusal[0] if owner.refusal else owner.well for owner in register.assign(claims)]


@pytest.mark.parametrize(
    "spellings",
    [
        [
            "05-123-91745",
            "0512391745",
            "512391745",
            "05-123-91745-00-00",
            "5123917450000",
            "API 05 123 91745",
        ],
        ["15-191-22591", "15-191-22,591", "1519122591.0", "15-191-22591-0001"],
        ["100/05-09-070-05W4/00", "00/05-09-070-05W4/0", "100050907005W400", "00-05-09-070-05W4-0"],
        ["AA/10-20-094-06W400", "1aa/10-20-94-6w4/0"],
        ["200/a-096-H/094-A-15/00", "200A096H094A1500", "00/A-96-H/94-A-15/0"],
        ["NO-7405", "no 7405"],
    ],
)
def test_spellings_of_an_identifier_are_one(spellings):
    assert len({identifier(text) for text in spellings} - {None}) == 1
    assert all(map(identifier, spellings))


def test_sidetracks_and_twins_have_identifiers_of_their_own():
    texts = [A, f"{A}-01", B, "00/05-09-070-05W4/0", "02/05-09-070-05W4/0", "00/05-09-070-05W4/2"]
    assert len({identifier(text) for text in texts}) == len(texts)


@pytest.mark.parametrize(
    "text", ["", "0000000000", "UNKNOWN", "99999", "42-000-00000", "4.22E+13", "-999.25"]
)
def test_a_placeholder_joins_no_wells(text):
    assert wells_of(LogClaim("a.las", "A-1", text), LogClaim("b.las", "B-2", text)) == ["A-1", "B-2"]


def test_number_signs_do_not_count():
    assert name_key("Smith No. 1") == name_key("SMITH #1") == name_key("smith 01") != name_key("Smith No. 2")
    assert name_key("Reno 1") != name_key("Re 1")


def test_wells_of_one_name_are_kept_apart_in_any_order():
    right = {
        LogClaim("a.las", "SMITH 1", A): f"SMITH 1 ({A})",
        LogClaim("b.las", "SMITH 1", B): f"SMITH 1 ({B})",
        LogClaim("c.las", A, A): f"SMITH 1 ({A})",
        LogClaim("d.las", "Holly"): "Holly",
    }
    for claims in permutations(right):
        assert wells_of(*claims) == [right[claim] for claim in claims]


def test_a_log_that_could_be_of_either_namesake_is_refused():
    found = wells_of(
        LogClaim("c.las", "Smith 1"), LogClaim("a.las", "SMITH 1", A), LogClaim("b.las", "SMITH 1", B)
    )
    assert A in found[0] and B in found[0] and "could be" in found[0]


def test_a_row_without_uwi_goes_to_neither_namesake():
    claims = LogClaim("smith 1.las", "SMITH 1", A), LogClaim("b.las", "SMITH 1", B)
    assert wells_of(*claims, listed=[("Smith 1",)]) == [f"SMITH 1 ({A})", f"SMITH 1 ({B})"]
    assert wells_of(*claims, listed=[("Smith 1", B)]) == [f"SMITH 1 ({A})", "Smith 1"]


def test_the_identifier_decides_before_the_name():
    listed = [("Alder", A), ("Birch", B)]
    assert wells_of(LogClaim("x.las", "Birch", A.replace("-", "")), listed=listed) == ["Alder"]
    assert (
        wells_of(LogClaim("a.las", "Operator Inc", A), LogClaim("b.las", "Alder", A)) == ["Operator Inc"] * 2
    )


def test_a_sidetrack_that_carries_its_parents_number_stays_apart():
    claims = [LogClaim(f"{name}.las", name, A) for name in ("Smith 1", "Smith 1 ST1", "SMITH-1")]
    assert wells_of(*claims) == ["Smith 1", "Smith 1 ST1", "Smith 1"]


def test_wellbores_that_share_a_company_code_stay_apart():
    claims = [LogClaim(f"{at}.las", name, "15/9-19") for at, name in enumerate(["15/9-19 SR", "15/9-19 BT2"])]
    assert wells_of(*claims) == ["15/9-19 SR", "15/9-19 BT2"]


def test_a_uwi_that_only_repeats_the_name_is_still_kept():
    register = WellRegister()
    register.assign([LogClaim("a.las", "15/9-F-4", "NO 15/9-F-4")])
    assert register.uwi("15/9-F-4") == "NO 15/9-F-4"


def test_a_company_code_does_not_contradict_an_api_number():
    assert wells_of(LogClaim("a.las", "Smith 1", A), LogClaim("b.las", "Smith 1", "WB-77")) == ["Smith 1"] * 2


def test_a_listed_file_of_another_uwi_is_refused_until_that_is_an_alias():
    claim = LogClaim("a.las", "Smith 1", B, well="Smith 1")
    assert wells_of(claim, listed=[("Smith 1", A)]) == [f"its UWI is {B}, but that of Smith 1 is {A}"]
    assert wells_of(claim, listed=[("Smith 1", A, [B])]) == ["Smith 1"]


def test_rows_find_wells_by_name_before_alias():
    register = WellRegister()
    register.list_well("A-1", aliases=["B-2", "Alpha", "104511"])
    register.list_well("B-2", "WB-7", aliases=["Alpha"])
    assert [register.find(name) for name in ("b 2", "104511", "wb7", "C")] == ["B-2", "A-1", "B-2", None]
    with pytest.raises(AmbiguousName):
        register.find("Alpha")


@pytest.mark.parametrize(
    ("file", "well"),
    [
        ("Tern1_tops.csv", "Tern 1"),
        ("x/tern_1_strat.csv", "Tern 1"),
        ("Formation tops Tern-1.txt", "Tern 1"),
        ("Tern 1/picks.csv", "Tern 1"),
        (f"{A}_survey.csv", "Tern 1"),
        ("Tern_1_A_tops.csv", None),
    ],
)
def test_a_table_may_be_named_after_its_well(file, well):
    register = WellRegister()
    register.list_well("Tern 1", A)
    assert register.find_by_file(file) == well


@pytest.mark.parametrize(
    ("other", "is_near"),
    [("Kestrrel 1", True), ("Kesrtel_1", True), ("Kestrel", True), ("Kestrel 2", False), ("Kastrel 1", False),
     ("Kestrel 1 A", False), ("Kestrel N 1", False), ("Kestrels 1", False), ("Kestrel E-1", False)],
)  # fmt: skip
def test_only_a_slip_of_the_pen_is_a_near_spelling(other, is_near):
    assert bool(near_spellings([other], ["Kestrel 1"])) == is_near
