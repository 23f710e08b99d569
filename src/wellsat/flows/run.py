"""`wellsat run` under Prefect. Slow imports come after the server is started, to overlap the two."""

from pathlib import Path
from typing import TYPE_CHECKING

from wellsat.flows.connection import connect
from wellsat.flows.home import ServerError
from wellsat.flows.signals import exit_on_sigterm
from wellsat.flows.user_server import without_password
from wellsat.pipeline.progress import Progress

if TYPE_CHECKING:
    from wellsat.pipeline.run import RunSummary


def run_flow(
    field_file: Path, out: Path, *, workers: int | None, dask: str | None, progress: Progress
) -> "RunSummary":
    with exit_on_sigterm(), connect() as connection:
        from wellsat.settings.field_file import load_field_file

        load_field_file(field_file)  # a slip in it need not wait for a server
        import httpx

        from wellsat.flows.field import Caller, called_by, field_flow

        caller = Caller(progress)
        with connection.ready(), called_by(caller):
            try:
                state = field_flow(
                    str(field_file.absolute()), str(out.absolute()), workers, dask, return_state=True
                )
                if caller.summary is None and caller.error is None:
                    state.result()  # raises what stopped it
            except httpx.HTTPError as error:
                lost = f"The Prefect server at {without_password(connection.api_url)} stopped answering"
                if caller.summary is None and caller.error is None:
                    remedy = "Finished work is kept: run again, with --no-server if it is still down."
                    raise ServerError(f"{lost} ({type(error).__name__}). {remedy}") from error
                progress.note(f"{lost}, so its record of this run is not complete.")
    if caller.summary is None:
        raise caller.error or ServerError("The flow run was cancelled.")
    return caller.summary
