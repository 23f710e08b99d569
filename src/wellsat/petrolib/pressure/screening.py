"""Which formation tests to believe, and which belong to one survey."""

import re

import numpy as np
import pandas as pd

LEAST_MOBILITY = 10.0  # mD/cP; in tighter rock, filtrate can hold the pressure up by tenths of a bar
SURVEY_DAYS = 3  # a run of tests can last this long, and production moves the pressure little meanwhile
_FAILED = re.compile(r"fail|tight|dry|no ?seal|lost|leak|abort|plug|invalid|unstable|not stab", re.IGNORECASE)
_SUPERCHARGED = re.compile(r"super|^s/?c$", re.IGNORECASE)
_POOR = re.compile(r"poor|bad|low|doubt|question", re.IGNORECASE)
_GOOD = re.compile(r"good|excellent|valid|high|^ok", re.IGNORECASE)


def screen(pressure: pd.Series, mobility: pd.Series, quality: pd.Series) -> pd.Series:
    """Each test as failed, supercharged, doubtful or good; or "" where the table gives no grounds.

    `quality` is text: the engineer's remark, or a grade. The lower half of a scale of grades is doubtful.
    A higher grade is the better, unless the mobilities show the scale to run the other way.

    >>> quality = pd.Series(["4", "4", "2", "supercharged", ""])
    >>> screen(pd.Series([300, 0, 301, 309, 302]), pd.Series([np.nan] * 5), quality).tolist()
    ['good', 'failed', 'doubtful', 'supercharged', '']
    """
    grade = pd.to_numeric(quality, errors="coerce")
    best = grade.max()
    both = grade.notna() & mobility.notna()
    varied = grade[both].nunique() > 1 and mobility[both].nunique() > 1
    if varied and grade[both].rank().corr(mobility[both].rank()) < 0:
        grade = best + 1 - grade
    verdicts = {
        "failed": ~(pressure > 0) | quality.str.contains(_FAILED),
        "supercharged": quality.str.contains(_SUPERCHARGED),
        "doubtful": (mobility < LEAST_MOBILITY) | (grade <= best / 2) | quality.str.contains(_POOR),
        "good": mobility.notna() | grade.notna() | quality.str.contains(_GOOD),
    }
    return pd.Series(np.select(list(verdicts.values()), list(verdicts), ""), pressure.index)


def survey_dates(dates: pd.Series) -> pd.Series:
    """One well's ISO dates, with the days of one survey all given as its first.

    >>> survey_dates(pd.Series(["2008-02-18", "2008-02-26", "2008-02-27", "2009"])).tolist()
    ['2008-02-18', '2008-02-26', '2008-02-26', '2009']
    """
    first, starts = "", {}
    for day in sorted(date for date in set(dates) if len(date) == len("2000-01-01")):
        if not first or (pd.Timestamp(day) - pd.Timestamp(first)).days > SURVEY_DAYS:
            first = day
        starts[day] = first
    return dates.replace(starts)
