"""`wellsat run` under Prefect. Slow imports come after the server is started, to overlap the two."""

import importlib
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING

from wellsat.flows.connection import Connection, connect
from wellsat.flows.home import ServerError
from wellsat.flows.signals import exit_on_sigterm
from wellsat.flows.user_server import without_password
from wellsat.pipeline.layout import Layout
from wellsat.pipeline.progress import Progress
from wellsat.pipeline.startup import importing

if TYPE_CHECKING:
    from wellsat.flows.field import Caller
    from wellsat.pipeline.run import RunSummary

_NEEDED_LATER = ("prefect.flow_engine", "fastapi", "scipy.stats", "sklearn.ensemble", "matplotlib.figure")


def run_flow(
    field_file: Path, out: Path, *, workers: int | None, dask: str | None, progress: Progress
) -> "RunSummary":
    with exit_on_sigterm(), connect() as connection:
        with importing():
            from wellsat.pipeline.workers import Workers, default_workers
            from wellsat.settings.field_file import load_field_file

        loaded = load_field_file(field_file)  # a slip in it need not wait for a server
        with Workers(workers or default_workers()) as pool, ExitStack() as stack:
            first_run = not Layout(out).work.exists()  # which has everything to compute
            if first_run and not dask and pool.count > 1:
                pool.start()
            with importing():
                from wellsat.flows.field import Caller
                from wellsat.pipeline.head_start import head_start_beside

                if first_run:
                    _import_while_waiting(connection)
            caller = Caller(progress, pool)
            if pool.started and connection.ours:
                caller.finish_head_start = stack.enter_context(head_start_beside(loaded, out, pool))
            _call(connection, caller, (str(field_file.absolute()), str(out.absolute()), workers, dask))
    if caller.summary is None:
        raise caller.error or ServerError("The flow run was cancelled.")
    return caller.summary


def _call(
    connection: Connection, caller: "Caller", parameters: tuple[str, str, int | None, str | None]
) -> None:
    import httpx

    from wellsat.flows.field import called_by, field_flow

    with connection.ready(), called_by(caller):
        try:
            state = field_flow(*parameters, return_state=True)
            if caller.summary is None and caller.error is None:
                state.result()  # raises what stopped it
        except httpx.HTTPError as error:
            lost = f"The Prefect server at {without_password(connection.api_url)} stopped answering"
            if caller.summary is None and caller.error is None:
                remedy = "Run again, with --no-server if it is still down."
                raise ServerError(f"{lost} ({type(error).__name__}). {remedy}") from error
            caller.progress.note(f"{lost}, so its record of this run is not complete.")


def _import_while_waiting(connection: Connection) -> None:
    """Later, these imports would hold up every worker."""
    for module in _NEEDED_LATER:
        if connection.is_booting():
            importlib.import_module(module)
