"""Checks on a survey's stations, which decide every TVD of their well."""

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.io.tables.draft import Draft

# Degrees in 30 m. Short-radius wells stay below this; a mistyped angle or a second wellbore does not.
_SHARPEST_BEND = 30.0
_SURVEY_NOISE = 3.0  # degrees


def finish_surveys(draft: Draft) -> None:
    frame = draft.frame
    has_angles = frame["inclination"].notna().groupby(frame["well"]).transform("any").astype(bool)
    unusable = frame["md"].isna() | frame["inclination"].where(has_angles, frame["tvd"]).isna()
    draft.drop(
        draft.rows(unusable & (frame["md"] != 0)), "warning", "A station has no depth or no inclination"
    )
    frame = draft.frame.assign(azimuth=draft.frame["azimuth"] % 360)
    frame["order"] = pd.factorize(frame["well"])[0]
    step = frame.groupby("order")["md"].diff()
    shuffled = (step < 0).groupby(frame["order"]).transform("any").astype(bool)
    draft.frame = frame = frame.sort_values(["order", "md"], kind="stable")

    course = frame.groupby("order")["md"].diff().to_numpy()
    dogleg = _doglegs(frame)
    sharp = (dogleg > _SURVEY_NOISE) & (dogleg * 30 > _SHARPEST_BEND * course)
    clash = sharp & ((course == 0) | shuffled.loc[frame.index].to_numpy())
    faults = dict.fromkeys(draft.rows(clash), "Stations at or near one depth point different ways")
    steep = frame.groupby("order")["tvd"].diff().abs().to_numpy() > course + 0.5
    faults |= dict.fromkeys(draft.rows(steep & frame["inclination"].isna()), "TVD changes faster than MD")
    for well, rows in frame[sharp & ~clash].groupby("well", sort=False):
        where = draft.where(rows.index.tolist())
        message = f"The survey bends by more than {_SHARPEST_BEND:g} degrees in 30 m ({where})."
        draft.say("warning", message, "Used as it is. Check that station and the one before it.", str(well))
    repeats = draft.rows(course == 0)
    draft.reject(faults, "Keep one survey of one wellbore for each well, and check its units.")
    draft.drop([row for row in repeats if row in draft.frame.index], "info", "A station is listed twice")


def _doglegs(frame: pd.DataFrame) -> Floats:
    """The angle, in degrees, between each station and the one before it."""
    tilt, bearing = np.radians(frame["inclination"]), np.radians(frame["azimuth"])
    turn = 1 - np.cos(bearing.diff().fillna(0))
    cosine = np.cos(tilt.diff()) - np.sin(tilt) * np.sin(tilt.shift()) * turn
    return np.degrees(np.arccos(np.clip(cosine.to_numpy(), -1, 1)))
