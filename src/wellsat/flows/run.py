"""`wellsat run` under Prefect. Slow imports come after the server is started, to overlap the two."""

from pathlib import Path
from typing import TYPE_CHECKING

from wellsat.engine.layout import Layout
from wellsat.engine.progress import Progress
from wellsat.flows.server.connection import Connection, connect
from wellsat.flows.server.home import ServerError
from wellsat.flows.server.user_server import without_password
from wellsat.flows.signals import exit_on_sigterm

if TYPE_CHECKING:
    from wellsat.flows.field import Caller
    from wellsat.project.run import RunSummary


def run_flow(
    field_file: Path, out: Path, *, workers: int | None, dask: str | None, progress: Progress
) -> "RunSummary":
    with exit_on_sigterm(), connect() as connection:
        from wellsat.engine.workers import Workers, default_workers
        from wellsat.settings.field_file import load_field_file

        load_field_file(field_file)  # a slip in it need not wait for a server
        with Workers(workers or default_workers()) as pool:
            first_run = not Layout(out).work.exists()  # which has everything to compute
            if first_run and not dask and pool.count > 1:
                pool.start()
            from wellsat.flows.field import Caller

            caller = Caller(progress, pool)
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
