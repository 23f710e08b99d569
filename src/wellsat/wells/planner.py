"""Draws up the plan of a run."""

from collections import defaultdict
from dataclasses import replace

from wellsat.engine.inputs import LoggingRun, RunKind
from wellsat.engine.plan import FORMULA_STARTS, Plan, PlannedRun
from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.logs.depth import NO_DEPTH_UNIT, fits_total_depth
from wellsat.petrolib.vertical_depth import choose_elevation
from wellsat.petrolib.zonation import WHOLE_LOG
from wellsat.settings.base import suggestion
from wellsat.settings.field_file import FieldFile
from wellsat.wells.dates import own_rows
from wellsat.wells.logs import IngestedLog, LoggedWell, find_logging_runs
from wellsat.wells.reader import Reader
from wellsat.wells.roster import Wells
from wellsat.wells.tables import TIED_KINDS, TiedTables, tie_tables


def make_plan(reader: Reader) -> Plan:
    plan = Plan()
    wells = Wells(reader, plan)
    logged = find_logging_runs(reader, wells, plan)
    tables = tie_tables(reader, wells, logged, plan)
    _check_zone_names(reader.field_file, tables)
    plan.tables = tables.whole
    dates = defaultdict(list)
    logs: dict[str, list[IngestedLog]] = defaultdict(list)
    for well in logged:
        dates[well.logging_run.well].append(well.logging_run.logged)
        logs[well.logging_run.well] += well.logs
    for well in logged:
        name = well.logging_run.well
        if name in wells.unusable:
            continue
        logging_run = _located(well, wells, tables, plan, logs[name])
        logging_run = replace(logging_run, kind=_kind(well, dates[name]), uwi=wells.register.uwi(name))
        own = {
            kind: own_rows(tables.of_well[name][kind], logging_run.logged, dates[name]) for kind in TIED_KINDS
        }
        plan.logging_runs.append(
            PlannedRun(logging_run, well.row.settings, [log.part for log in well.logs], own)
        )
        for log in well.logs:
            for finding in log.header["findings"]:
                if finding["curve"] == "DATE" and logging_run.logged == well.row.logging_run.logged != "":
                    continue  # the wells table has settled it
                if finding["message"] == NO_DEPTH_UNIT and fits_total_depth(
                    log.header["base"], logging_run.td
                ):
                    finding = finding | {"severity": "info"}
                plan.note(Finding(**finding | {"file": log.given.file}), name, logging_run.logged)
        if name.startswith(FORMULA_STARTS):
            message = "a spreadsheet would take this name for a formula if it opened the CSV files"
            plan.note(Finding("warning", message, "kept as it is; the workbook holds it as text"), name)
    return plan


def _kind(well: LoggedWell, dates: list[str]) -> RunKind:
    """Cased hole if its own row names an Sw, or if it is a later run with Sw or sigma and no resistivity."""
    if well.row.names_sw:
        return "cased"
    if well.logging_run.logged == min(dates):
        return "first"
    roles = {role for log in well.logs for role in log.header["roles"]}
    return "cased" if roles & {"sw_given", "sigma"} and "rt" not in roles else "repeat"


def _located(
    well: LoggedWell, wells: Wells, tables: TiedTables, plan: Plan, logs: list[IngestedLog]
) -> LoggingRun:
    """Fills kb, x and y from the well's other rows, then its survey, its logs, and its other runs' logs."""
    name = well.logging_run.well
    listed = [("the wells table", vars(row.logging_run)) for row in (well.row, *wells.rows[name])]
    stated = [("the survey", tables.survey_heads.get(name, {}))]
    stated += [(log.given.file, log.header) for log in well.logs]
    others = [(log.given.file, log.header) for log in logs]
    known = {
        key: [(source, head[key]) for source, head in listed + stated + others if head.get(key) is not None]
        for key in ("x", "y")
    }
    # Each row of the wells table may have had its own rig, so only the first is held against the files.
    rows = [(source, head) for source, head in listed if head["kb"] is not None][:1]
    kb, findings = choose_elevation(
        [(n, head["kb"]) for n, head in rows + stated if head.get("kb") is not None]
    )
    if kb is None:
        kb, findings = choose_elevation([(n, head["kb"]) for n, head in others if head["kb"] is not None][:1])
    for finding in findings:
        plan.note(finding, name, well.logging_run.logged)
    region = next((head["region"] for _, head in listed if head["region"]), "")
    return replace(
        well.logging_run, region=region, kb=kb, **{key: found[0][1] for key, found in known.items() if found}
    )


def _check_zone_names(field_file: FieldFile, tables: TiedTables) -> None:
    zones = list(dict.fromkeys(tables.zones)) if field_file.inputs.tops else [WHOLE_LOG]
    zones += [WHOLE_LOG] if field_file.field.without_tops == "whole_log" else []
    known = {zone.casefold() for zone in zones}
    for name in (*field_file.zones, *field_file.field.zones):
        if name.casefold() not in known:
            remedy = suggestion(name, zones) if field_file.inputs.tops else "Add tops under [inputs]."
            raise SettingsError(field_file.path, f'there is no zone "{name}" in the tops', remedy)
