"""The field page's sentences on contacts and sweep. A local contact is never given as the field's."""

from collections.abc import Iterator

from wellsat.petrolib.report.charts.timelapse import Group, leading_groups
from wellsat.petrolib.report.picks import holding, pick_name
from wellsat.petrolib.report.results import ResultFiles, Row, grouped
from wellsat.petrolib.report.style import counted, listed, zone_label
from wellsat.petrolib.timelapse.zone_trends import CONTRADICTED

_MOST_ZONES = 2


def contact_lines(files: ResultFiles) -> list[str]:
    zones = grouped(files.zones, "zone")
    ranked = sorted(zones.items(), key=lambda item: _interest(item[1]), reverse=True)
    trends = {group["zone"]: group for group in leading_groups(files)}
    lines = [
        sentence if zone == "all" else f"{zone}: {sentence}"
        for (zone,), rows in ranked[:_MOST_ZONES]
        for sentence in _zone_lines(files, rows, trends.get(zone))
    ]
    others = len(ranked) - _MOST_ZONES
    return lines + ([f"The table below has {counted(others, 'more zone')}."] if others > 0 else [])


def _interest(rows: list[Row]) -> tuple[int, ...]:
    return tuple(sum(row["odt_kind"] == kind for row in rows) for kind in ("contact", "limit"))


def _wells(rows: list[Row]) -> list[str]:
    return list(dict.fromkeys(row["well"] for row in rows))


def _zone_lines(files: ResultFiles, rows: list[Row], group: Group | None) -> list[str]:
    local: list[Row] = []
    shared: list[Row] = []
    for row in rows:
        (local if _is_local(files, row, rows, group) else shared).append(row)
    lines = [_picks(files, shared, pick) for pick in ("odt", "wut")]
    if local:
        deepest = max((row for row in rows if row["odt_tvdss"] is not None), key=lambda row: row["odt_tvdss"])
        hydrocarbon = holding(files.field, deepest["fluids"]).hydrocarbon
        seen = any(row["odt_kind"] == "contact" for row in shared)
        later = all(
            row["logged"] > other["logged"] != "" for row in local for other in _deeper_oil(files, row, rows)
        )
        why = "is perched or has risen since" if later else "or is perched"
        where = f"The water in {listed(_wells(local))} lies in another compartment or field, {why}"
        if group and group["odt"]["curve"]:
            lines.append(f"{where}: it lies far from the contact that the other wells share.")
        else:
            proof = (
                f"{deepest['well']} has {hydrocarbon} far deeper, down to {deepest['odt_tvdss']:.1f} "
                f"{files.field.depth_unit} TVDSS"
            )
            lines.insert(
                len(lines) * seen, f"{'' if seen else 'No field-wide contact is seen. '}{where}: {proof}."
            )
    return [line for line in lines if line]


def _is_local(files: ResultFiles, row: Row, rows: list[Row], group: Group | None) -> bool:
    """Where a trend explains the wells' depths, by rise or tilt, only those that it set aside are."""
    if (
        group
        and group["odt"]["curve"]
        and {"well": row["well"], "logged": row["logged"]} not in group["odt"]["set_aside"]
    ):
        return False
    return any(_deeper_oil(files, row, rows))


def _deeper_oil(files: ResultFiles, row: Row, rows: list[Row]) -> Iterator[Row]:
    """The other wells that have hydrocarbon far below this one's water."""
    water = row["odt_tvdss"] if row["odt_kind"] == "contact" else row["wut_tvdss"]
    if water is not None:
        level = water + files.run["settings"]["timelapse"]["tolerance"]
        for other in rows:
            if other["well"] != row["well"] and other["odt_tvdss"] is not None and other["odt_tvdss"] > level:
                yield other


def _picks(files: ResultFiles, rows: list[Row], pick: str) -> str:
    parts = []
    for kind, words in (("contact", "a contact"), ("limit", "only a limit")):
        seen = [row for row in rows if row[f"{pick}_kind"] == kind and row[f"{pick}_tvdss"] is not None]
        if seen:
            low, high = (f"{end(row[f'{pick}_tvdss'] for row in seen):.1f}" for end in (min, max))
            depths = f"{low if low == high else f'{low} to {high}'} {files.field.depth_unit} TVDSS"
            parts.append(f"{words} in {counted(len(_wells(seen)), 'well')} ({depths})")
    return f"{pick_name(pick, files.field)} is {' and '.join(parts)}." if parts else ""


def trend_line(files: ResultFiles) -> str:
    groups, name = leading_groups(files), pick_name("odt", files.field)
    if not groups:
        return ""
    where = f" ({zone_label(groups[0]['zone'])})" if len(groups) > 1 else ""
    reason = groups[0]["odt"]["reason"].partition(CONTRADICTED)[0].strip()
    verdict = "" if groups[0]["odt"]["curve"] else "no trend. "
    return f"{name} over the years{where}: {verdict}{reason}"


def sweep_lines(files: ResultFiles) -> list[str]:
    unit, pairs = files.field.depth_unit, files.rows("flooding_zones")
    layered = _wells([row for row in pairs if row["pattern"] == "layers"])
    how = {
        "along layers": layered,
        "as a rising contact": _wells(
            [r for r in pairs if r["pattern"] == "contact" and r["well"] not in layered]
        ),
    }
    came = ", and ".join(f"{words} in {listed(wells)}" for words, wells in how.items() if wells)
    lines = [f"Repeat logs show that water has come {came}."] if came else []
    if closed := [row for row in files.rows("remaining_oil") if row["completion"] != "open"]:
        best = closed[0]
        what = "bypassed pay" if best["completion"] else "unswept pay"
        lines.append(
            f"The largest {what} is in {best['well']}, {best['top_md']:.0f} to {best['base_md']:.0f} "
            f"{unit} MD (HCPT {best['hydrocarbon_pore_thickness']:.1f} {unit}, as of {best['logged']}). "
            f"{best['note'] + '. ' if best['note'] else ''}It is all ranked in remaining_oil.csv."
        )
    return lines
