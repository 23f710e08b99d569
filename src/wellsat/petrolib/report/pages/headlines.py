"""What was found, in a few sentences."""

from wellsat.petrolib.fluids.column import HIGH_ANGLE
from wellsat.petrolib.report.pages.field_contacts import contact_lines, sweep_lines, trend_line
from wellsat.petrolib.report.repeats import cased_runs
from wellsat.petrolib.report.results import ResultFiles, Row, grouped
from wellsat.petrolib.report.style import counted, listed

_PAY = ("pay_vertical_thickness", "pay_thickness")


def headlines(files: ResultFiles) -> list[str]:
    lines = [
        _wells(files),
        _pay(files),
        *contact_lines(files),
        _swept(files),
        trend_line(files),
        *sweep_lines(files),
        _tests(files),
    ]
    return [line for line in lines if line]


def is_high_angle(zone: Row) -> bool:
    """Then its vertical pay is far more than the beds' thickness, if the hole follows their dip."""
    vertical, along = (zone.get(name) or 0 for name in _PAY)
    return along > HIGH_ANGLE * vertical


def _well_count(rows: list[Row]) -> str:
    return counted(len({row["well"] for row in rows}), "well")


def _wells(files: ResultFiles) -> str:
    wells = len({record.well for record in files.records})
    logs = f" ({counted(len(files.records), 'log')})" if len(files.records) > wells else ""
    years = sorted({record.logged[:4] for record in files.records if record.logged})
    dates = (
        f", logged {years[0]} to {years[-1]}"
        if len(years) > 1
        else f", logged in {years[0]}"
        if years
        else ""
    )
    failed = f"; {counted(len(files.failed_wells), 'well')} failed" if files.failed_wells else ""
    return f"{counted(wells, 'well')}{logs} interpreted{dates}{failed}."


def _pay(files: ResultFiles) -> str:
    cased = cased_runs(files)  # which often cover only part of a zone
    paying = [
        row for row in files.zones if row.get("pay_thickness") and (row["well"], row["logged"]) not in cased
    ]
    determined = {
        well
        for (well, _, _), seen in files.fluids_seen.items()
        if seen - {"unknown", "tight"} or seen == {"tight"}
    }
    others = len({record.well for record in files.records} - determined)
    blind = f" The fluid type is undetermined in {counted(others, 'well')}." if others else ""
    if not paying:
        return ("No pay was found." if determined else "") + blind
    pay = {
        well: {name: sum(row[name] or 0 for row in rows) for name in _PAY}
        for (well, _), rows in grouped(paying, "well", "logged").items()  # a well's latest log comes last
    }
    thickest, unit = max(pay, key=lambda well: list(pay[well].values())), files.field.depth_unit
    vertical, along = pay[thickest].values()
    found = _hydrocarbons(files, paying)
    found += f"; the thickest is {vertical:.1f} {unit}, measured vertically, in {thickest}."
    if is_high_angle(pay[thickest]):
        found += (
            f" That hole is far from vertical, with {along:,.0f} {unit} of pay along it: where it follows a "
            "dipping bed, the bed is thinner than that."
        )
    return found + blind


def _hydrocarbons(files: ResultFiles, paying: list[Row]) -> str:
    found = {name: rows for name in ("oil", "gas") if (rows := [r for r in paying if name in r["fluids"]])}
    if len(found) == 2:
        each = ", ".join(f"{name} in {_well_count(rows)}" for name, rows in found.items())
        return f"Pay in {_well_count(paying)}: {each}"
    return f"{next(iter(found), files.field.hydrocarbon).capitalize()} pay in {_well_count(paying)}"


def _swept(files: ResultFiles) -> str:
    wells = list(dict.fromkeys(row["well"] for row in files.rows("contacts") if row.get("possibly_swept")))
    return f"Water lies above {files.field.hydrocarbon}, possibly swept, in {listed(wells)}." if wells else ""


def _tests(files: ResultFiles) -> str:
    validation = files.document("validation")
    score = validation.get("methods", {}).get(validation.get("method"))
    if not score or not score["tests"]:
        return ""
    fitted = ", to which it was fitted" if validation["thresholds"] or _spectrum_was_fitted(files) else ""
    tests = counted(score["tests"], "well test")
    return f"The interpreted fluid agrees with {score['correct']:,} of {tests}{fitted}."


def _spectrum_was_fitted(files: ResultFiles) -> bool:
    fits = files.document("spectrum").get("fits", [])
    return files.document("validation")["method"] == "spectrum" and any(fit["classification"] for fit in fits)
