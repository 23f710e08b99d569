"""The flows: a whole field, and its time-lapse. Their names and parameters are public."""

from pathlib import Path
from typing import Any

from prefect import flow
from prefect.client.schemas.objects import State
from prefect.runtime import flow_run

from wellsat.engine.layout import DEFAULT_OUT
from wellsat.flows.recording import record
from wellsat.petrolib.errors import WellsatError
from wellsat.project.run import FieldRun
from wellsat.settings.field_file import load_field_file

__all__ = ["field_flow", "timelapse_flow"]


def interpret(run: FieldRun) -> None:
    """The chain. A step is a task for each well or batch of wells, and one for each of its field stages.

    `tasks/graph.py` has the stages of each step. The edges between tasks follow from what the stages read.
    """
    run.ingest()  # log files and tables, tied to wells
    run.step("qc")
    run.step("porosity")  # and shale volume
    run.step("swir")  # trained on the wells with core, applied to all
    run.step("calibration")  # a, m and n from the laboratory's plugs
    run.step("saturation")
    run.step("fluids")  # layers and contacts
    run.step("timelapse")
    run.step("outputs")  # tables, curves, LAS, workbook and report


def field_name() -> str:
    path = Path(flow_run.parameters["field_file"])
    try:
        return load_field_file(path).field.name
    except WellsatError:
        return path.name  # the run itself will say what is wrong


def timelapse_name() -> str:
    return f"{field_name()} time-lapse"


@flow(name="wellsat", flow_run_name=field_name, persist_result=False)
def field_flow(
    field_file: str, out: str = str(DEFAULT_OUT), workers: int | None = None, dask: str | None = None
) -> State[Any]:
    """Interpret a field, computing only what has changed.

    Args:
        field_file: The path of field.toml.
        out: The folder for results and their cache.
        workers: Worker processes; by default one per core, up to 8.
        dask: The address of a Dask scheduler to use in their place.
    """
    return record(interpret, Path(field_file), Path(out), workers, dask)


@flow(name="wellsat-timelapse", flow_run_name=timelapse_name, persist_result=False)
def timelapse_flow(field_file: str, out: str = str(DEFAULT_OUT)) -> State[Any]:
    """Follow the contacts through time, having first brought the wells up to date.

    Args:
        field_file: The path of field.toml.
        out: The folder for results and their cache.
    """
    return record(interpret, Path(field_file), Path(out), workers=None, dask=None)
