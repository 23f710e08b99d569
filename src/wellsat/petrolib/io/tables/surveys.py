"""Checks on a survey's stations, which decide every TVD of their well."""

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.io.tables.draft import Draft

# Degrees in 30 m. Short-radius wells stay below this; a mistyped angle or a second wellbore does not.
_SHARPEST_BEND = 30.0
_SURVEY_NOISE = 3.0  # degrees


def finish_surveys(draft: Draft) -> None:
    _drop_incomplete(draft)
    wells = pd.factorize(draft.frame["well"])[0]
    md = draft.frame["md"].to_numpy()
    order = np.lexsort((md, wells))
    draft.frame = frame = draft.frame.take(order)
    frame["azimuth"] = frame["azimuth"].to_numpy() % 360
    wells, md, tvd = wells[order], md[order], frame["tvd"].to_numpy()
    course = np.where(np.diff(wells, prepend=-1) == 0, _steps(md), np.nan)
    shuffled = np.isin(wells, wells[(course > 0) & (_steps(order) < 0)])

    dogleg = _doglegs(frame["inclination"].to_numpy(), frame["azimuth"].to_numpy())
    sharp = (dogleg > _SURVEY_NOISE) & (dogleg * 30 > _SHARPEST_BEND * course)
    clash = sharp & ((course == 0) | shuffled)
    faults = dict.fromkeys(draft.rows(clash), "Stations at or near one depth point different ways")
    steep = np.isnan(dogleg) & (np.abs(_steps(tvd)) > course + 0.5)
    faults |= dict.fromkeys(draft.rows(steep), "TVD changes faster than MD")
    for well in np.unique(wells[sharp & ~clash]):
        rows = draft.rows(sharp & (wells == well))
        message = f"The survey bends by more than {_SHARPEST_BEND:g} degrees in 30 m ({draft.where(rows)})."
        action = "Used as it is. Check that station and the one before it."
        draft.say("warning", message, action, frame["well"][rows[0]])
    repeats = draft.rows(course == 0)
    draft.reject(faults, "Keep one survey of one wellbore for each well, and check its units.")
    draft.drop([row for row in repeats if row in draft.frame.index], "info", "A station is listed twice")


def _drop_incomplete(draft: Draft) -> None:
    """A well's stations need an inclination, or a TVD if none of them has one."""
    wells = pd.factorize(draft.frame["well"])[0]
    md, inclination, tvd = (draft.frame[name].to_numpy() for name in ("md", "inclination", "tvd"))
    has_angles = np.isin(wells, wells[np.isfinite(inclination)])
    incomplete = np.isnan(md) | np.isnan(np.where(has_angles, inclination, tvd))
    draft.drop(draft.rows(incomplete & (md != 0)), "warning", "A station has no depth or no inclination")


def _steps(values: np.ndarray) -> Floats:
    return np.diff(values, prepend=np.nan)


def _doglegs(inclination: Floats, azimuth: Floats) -> Floats:
    """The angle, in degrees, between each station and the one before it."""
    tilt = np.radians(inclination)
    turn = 1 - np.cos(np.nan_to_num(_steps(np.radians(azimuth))))
    cosine = np.cos(_steps(tilt)) - np.sin(tilt) * np.sin(np.roll(tilt, 1)) * turn
    return np.degrees(np.arccos(np.clip(cosine, -1, 1)))
