"""Put a synthetic field together, well by well."""

from collections.abc import Iterator
from dataclasses import replace
from os import PathLike
from pathlib import Path

import numpy as np
import pandas as pd

from wellsat.petrolib.errors import WellsatError
from wellsat.petrolib.synthetic import laboratory, production, tools, truth
from wellsat.petrolib.synthetic.files import FieldFolder
from wellsat.petrolib.synthetic.formation import STEP, ZONE, draw_types, drill, fill
from wellsat.petrolib.synthetic.plan import FIRST_YEAR, LAST_YEAR, ONSET, History, Well, iso_date, plan_wells
from wellsat.petrolib.synthetic.rocks import ROCKS, Reservoir
from wellsat.petrolib.synthetic.truth import LoggedFormation

FEWEST_ROWS = 1200  # enough to reach the water in every well
TRUE_CURVES = [
    "md",
    "tvdss",
    "zone",
    "rock_type",
    "vsh",
    "phi",
    "perm",
    "m",
    "n",
    "swir",
    "sw",
    "rt",
    "water_cut",
    "fluid",
]
TESTED_SAMPLES = 2000  # tests and core stay near the top of a very thick reservoir


def write_field(
    folder: str | PathLike[str],
    *,
    wells: int = 22,
    seed: int = 0,
    rock: str = "carbonate",
    rising: bool = True,
    tilt: float = 0.0,
    march: bool = False,
    rows: int | None = None,
) -> Path:
    """Write a synthetic field, with its truth in `truth/`, and return the path of its field file.

    Parameters
    ----------
    folder : path
        New, empty, or an earlier synthetic field, which is replaced.
    wells, seed : int
        How many wells; the same seed gives the same files.
    rock : str
        A key of `ROCKS`.
    rising : bool
        False holds the contact still, and sweeps no layer.
    tilt : float
        Of the contact, m per km. The seed sets the direction.
    march : bool
        Drilling moves up the tilt over the years, which looks like a rise.
    rows : int, optional
        Gives every well one log of exactly that many rows, 1,200 or more, by thickening the reservoir.

    Returns
    -------
    Path
        The field file.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_field(folder, wells=1).name
    'field.toml'
    """
    _check(wells, seed, rock, rows)
    rng = np.random.default_rng(seed)
    history = History(rising, tilt, round(rng.uniform(0, 360), 1))
    planned = plan_wells(wells, history, rng, relog=rows is None, march=march)
    with FieldFolder(Path(folder)) as files:
        open_hole, contacts = _log_wells(files, planned, ROCKS[rock], history, rng, rows)
        _write_laboratory(files, open_hole[: laboratory.CORED_WELLS], ROCKS[rock], rng)
        files.table("tests.csv", truth.well_tests(open_hole, wells, ROCKS[rock], rng))
        files.truth(contacts, {"rock": rock, "seed": seed, "rw": ROCKS[rock].rw} | _story(history, contacts))
        return files.field_file(rock, seed)


def _check(wells: int, seed: int, rock: str, rows: int | None) -> None:
    if rock not in ROCKS:
        raise WellsatError(f"There is no synthetic rock {rock!r}. Choose one of {', '.join(ROCKS)}.")
    if wells < 1:
        raise WellsatError(f"A synthetic field needs at least one well, not {wells}.")
    if seed < 0:
        raise WellsatError(f"The seed must be zero or more, not {seed}.")
    if rows is not None and rows < FEWEST_ROWS:
        raise WellsatError(f"A synthetic log needs at least {FEWEST_ROWS} rows, not {rows}.")


def _log_wells(
    files: FieldFolder,
    planned: list[Well],
    rock: Reservoir,
    history: History,
    rng: np.random.Generator,
    rows: int | None,
) -> tuple[list[LoggedFormation], pd.DataFrame]:
    """Gives each well as it was first logged, and the true contacts of every date."""
    column = draw_types(rock, rng, 200)
    open_hole, listed, tops, contacts, perforated, pressures = [], [], [], [], [], []
    for well, own_rng in zip(planned, rng.spawn(len(planned)), strict=True):
        formation = drill(well, rock, column, own_rng, rows)
        inside = formation["md"].to_numpy()[formation["zone"] == ZONE]
        tops.append(
            {"well": well.name, "zone": ZONE, "top": inside[0] - STEP / 2, "base": inside[-1] + STEP / 2}
        )
        survey = files.table(f"surveys/{well.name}.csv", well.path.survey(formation["md"].iloc[-1]))
        place = {"region": well.region, "x": well.x, "y": well.y, "kb": well.kb}
        hole = tools.enlargement(len(formation), own_rng)
        loggings = list(_loggings(well, formation, rock, history))
        for number, (logging, original_odt) in enumerate(loggings):
            identity = {"well": well.name, "logged": logging.logged}
            if number:
                curves = production.cased_hole_logs(logging.formation, rock, own_rng)
            else:
                curves = tools.run_logs(logging.formation, hole, rock, own_rng)
            log = files.log(well, logging.logged, curves)
            files.true_curves(
                identity, logging.formation[TRUE_CURVES].assign(washout=hole > tools.WASHED_OUT)
            )
            cased = {"curves.sw": curves[-1].mnemonic} if number else {}
            listed.append(identity | {"logs": log, "survey": survey} | place | cased)
            contacts.append(identity | {"zone": ZONE} | truth.contacts(logging.formation) | original_odt)
        first = loggings[0][0]
        open_hole.append(replace(first, formation=first.formation.head(TESTED_SAMPLES).copy()))
        perforated += production.perforations(well, first.formation, history)
        if len(tops) % production.SURVEYED == 1:
            pressures.append(production.pressure_survey(well, first.formation, rock, history, own_rng))
    files.table("perforations.csv", pd.DataFrame(perforated))
    files.table("pressures.csv", pd.concat(pressures))
    files.table("wells.csv", pd.DataFrame(listed))
    files.table("tops.csv", pd.DataFrame(tops))
    return open_hole, pd.DataFrame(contacts)


def _loggings(
    well: Well, formation: pd.DataFrame, rock: Reservoir, history: History
) -> Iterator[tuple[LoggedFormation, dict[str, float]]]:
    """The well on each logging date, and the ODT that it would have shown before production."""
    untouched = fill(formation, rock, history, FIRST_YEAR)
    original = truth.contacts(untouched)
    seen = original["odt_kind"] == "contact"
    deepening = history.deepening(formation["east"].to_numpy(), formation["north"].to_numpy())
    odt = {
        "original_odt_tvdss": float(original["odt_tvdss"]) if seen else np.nan,
        "tilt_depth": float(np.interp(float(original["odt_md"]), formation["md"], deepening)),
    }
    for year in well.years:
        filled = (
            fill(formation, rock, history, year, well.swept_layer(history, year))
            if history.rise(year)
            else untouched
        )
        yield LoggedFormation(well.name, iso_date(year), filled), odt


def _write_laboratory(
    files: FieldFolder, cored: list[LoggedFormation], rock: Reservoir, rng: np.random.Generator
) -> None:
    plugs = laboratory.cut_plugs(cored, rng)
    factors, indices = laboratory.rock_electric(plugs, rock, rng)
    files.table("core.csv", laboratory.routine_core(plugs, rock, rng))
    files.table("formation_factor.csv", factors)
    files.table("resistivity_index.csv", indices)
    files.table("micp.csv", laboratory.mercury_injection(plugs, rock, rng))
    files.table("water.csv", laboratory.water_analyses([record.well for record in cored], rock, rng))


def _story(history: History, contacts: pd.DataFrame) -> dict[str, object]:
    """The original ODT is the mean over the wells, brought to the centre of the field."""
    once = contacts.drop_duplicates("well")
    original = (once["original_odt_tvdss"] - once["tilt_depth"]).mean()
    return {
        "original_odt_tvdss": None if np.isnan(original) else round(original, 2),
        "onset": ONSET if history.rising else None,
        "tilt": history.tilt,
        "tilt_azimuth": history.tilt_azimuth if history.tilt else None,
        "history": [
            {"year": year, "rise": history.rise(year)} for year in range(int(FIRST_YEAR), int(LAST_YEAR) + 2)
        ],
    }
