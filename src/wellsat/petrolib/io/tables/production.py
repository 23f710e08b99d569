"""Formation pressures and perforations: their columns, and their last checks."""

import numpy as np

from wellsat.petrolib.io.tables.draft import Draft
from wellsat.petrolib.io.tables.vocabulary import InputColumn
from wellsat.petrolib.io.units import UNITS

_HYDROSTATIC = 0.1  # bar/m
_PLAUSIBLE = 4.0  # a factor either side of it

TEST_DATE = InputColumn("date", "date, test date, survey date, run date, logged, date time", holds="date")
TEST_DEPTH = InputColumn(
    "md",
    "md, measured depth, depth, dept, probe depth, test depth",
    "length",
    (0.0, 20_000.0),
    "md kb rkb rt",
)
TVDSS = InputColumn(
    "tvdss", "tvdss, tvd ss, tvd msl, tvdmsl, sstvd, subsea depth, tvd subsea", "length", qualifiers="depth"
)
FORMATION_PRESSURE = InputColumn(
    "pressure",
    "formation pressure, pore pressure, reservoir pressure, fm pressure, form pres, pform, fpres, "
    "final buildup pressure, pressure, press, pres",
    "formation_pressure",
    qualifiers="quartz gauge final",
)
MOBILITY = InputColumn("mobility", "mobility, mob", "mobility", (0.0, np.inf), "drawdown dd")
QUALITY = InputColumn(
    "quality", "quality, qual, grade, status, result, test type, remark, remarks, comment, comments",
    qualifiers="test code", holds="text",
)  # fmt: skip
PRESSURE_COLUMNS = (TEST_DATE, TEST_DEPTH, TVDSS, FORMATION_PRESSURE, MOBILITY, QUALITY)
SHOT = InputColumn(
    "date", "date, perforated, perf date, perforation date, shot, opened, open date, start date", holds="date"
)
CLOSED = InputColumn(
    "closed", "closed, plugged, squeezed, isolated, shut off, end date", qualifiers="date", holds="date"
)


def finish_pressures(draft: Draft) -> None:
    draft.drop(draft.rows(draft.frame[["md", "tvdss"]].isna().all(axis=1)), "warning", "A test has no depth")
    frame = draft.frame
    if frame["tvdss"].max() < 0 and not (frame["md"] < -frame["tvdss"]).any():
        frame["tvdss"] = -frame["tvdss"]
        draft.say(
            "info", "TVDSS is negative throughout.", "Read as elevations, and turned positive downwards."
        )
    depth = frame["md"].fillna(frame["tvdss"]).where(lambda depth: depth > 0)
    gradients = (frame["pressure"].where(frame["pressure"] > 0) / depth).dropna()
    if gradients.empty or 1 / _PLAUSIBLE**2 < gradients.median() / _HYDROSTATIC < _PLAUSIBLE:
        return
    unit = min(
        UNITS["formation_pressure"][:4],
        key=lambda unit: abs(np.log(gradients.median() * unit.scale / _HYDROSTATIC)),
    )
    frame["pressure"] = unit.convert(frame["pressure"].to_numpy())
    message = f"Pressures of about {gradients.median():.3g} to a metre of depth are not in bar."
    draft.say(
        "warning", message, f'Read as {unit.name}. To settle it, set units = {{ pressure = "{unit.name}" }}.'
    )


def finish_perforations(draft: Draft) -> None:
    frame = draft.frame
    faults = dict.fromkeys(
        draft.rows(~(frame["base_md"] > frame["top_md"])), "A perforation has no base below its top"
    )
    draft.reject(faults, "Correct its depths.")
