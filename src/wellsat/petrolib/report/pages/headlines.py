"""What was found, in a few sentences."""

from wellsat.petrolib.report.charts.timelapse import leading_groups
from wellsat.petrolib.report.picks import PICKS, pick_name
from wellsat.petrolib.report.results import ResultFiles, Row, grouped
from wellsat.petrolib.report.style import counted, listed, zone_label

_MOST_ZONES = 2


def headlines(files: ResultFiles) -> list[str]:
    lines = [_wells(files), _pay(files), *_contacts(files), _swept(files), _timelapse(files), _tests(files)]
    return [line for line in lines if line]


def _between(values: list[float], unit: str) -> str:
    low, high = f"{min(values):.1f}", f"{max(values):.1f}"
    return f"{low} {unit}" if low == high else f"{low} to {high} {unit}"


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
    paying = [row for row in files.zones if row.get("pay_thickness")]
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
        well: sum(row["pay_vertical_thickness"] or 0 for row in rows)
        for (well, _), rows in grouped(paying, "well", "logged").items()  # a well's latest log comes last
    }
    thickest = max(pay, key=pay.__getitem__)
    return (
        f"{_hydrocarbons(files, paying)}; the thickest is {pay[thickest]:.1f} "
        f"{files.field.depth_unit}, measured vertically, in {thickest}.{blind}"
    )


def _hydrocarbons(files: ResultFiles, paying: list[Row]) -> str:
    found = {name: rows for name in ("oil", "gas") if (rows := [r for r in paying if name in r["fluids"]])}
    if len(found) == 2:
        each = ", ".join(f"{name} in {_well_count(rows)}" for name, rows in found.items())
        return f"Pay in {_well_count(paying)}: {each}"
    return f"{next(iter(found), files.field.hydrocarbon).capitalize()} pay in {_well_count(paying)}"


def _contacts(files: ResultFiles) -> list[str]:
    zones = grouped(files.rows("contacts"), "zone")
    ranked = sorted(zones.items(), key=lambda item: _interest(item[1]), reverse=True)
    lines = [
        sentence if zone == "all" else f"{zone}: {sentence}"
        for (zone,), rows in ranked[:_MOST_ZONES]
        for pick in PICKS
        if (sentence := _pick(files, rows, pick))
    ]
    others = len(ranked) - _MOST_ZONES
    return lines + ([f"The table below has {counted(others, 'more zone')}."] if others > 0 else [])


def _interest(rows: list[Row]) -> tuple[int, ...]:
    return tuple(sum(row["odt_kind"] == kind for row in rows) for kind in ("contact", "limit"))


def _pick(files: ResultFiles, rows: list[Row], pick: str) -> str:
    parts = []
    for kind, words in (("contact", "a contact"), ("limit", "only a limit")):
        seen = [row for row in rows if row[f"{pick}_kind"] == kind and row[f"{pick}_tvdss"] is not None]
        if seen:
            depths = _between([row[f"{pick}_tvdss"] for row in seen], f"{files.field.depth_unit} TVDSS")
            parts.append(f"{words} in {_well_count(seen)} ({depths})")
    return f"{pick_name(pick, files.field)} is {' and '.join(parts)}." if parts else ""


def _swept(files: ResultFiles) -> str:
    wells = list(dict.fromkeys(row["well"] for row in files.rows("contacts") if row.get("possibly_swept")))
    return f"Water lies above {files.field.hydrocarbon}, possibly swept, in {listed(wells)}." if wells else ""


def _timelapse(files: ResultFiles) -> str:
    groups, name = leading_groups(files), pick_name("odt", files.field)
    where = f" ({zone_label(groups[0]['zone'])})" if len(groups) > 1 else ""
    return f"{name} over the years{where}: {groups[0]['odt']['reason']}" if groups else ""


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
