"""A flow run in this process. Slow imports come after the server is started, to overlap the two."""

import importlib
import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection as Pipe
from pathlib import Path
from typing import TYPE_CHECKING, Any
from uuid import UUID

from wellsat.engine.layout import DEFAULT_OUT, Layout
from wellsat.engine.progress import Progress
from wellsat.flows.server.connection import Connection, connect
from wellsat.flows.server.home import ServerError
from wellsat.flows.server.user_server import without_password
from wellsat.flows.signals import exit_on_sigterm, prompt_exit

if TYPE_CHECKING:
    from wellsat.flows.recording import Caller
    from wellsat.project.run import RunSummary

# Imported while there is only the server to wait for. In mid-run they would keep every worker idle.
_NEEDED_LATER = ("sklearn.ensemble", "matplotlib.figure")


def flow_parameters(field_file: Path, out: Path, workers: int | None, dask: str | None) -> dict[str, Any]:
    """With whole paths, since a retry may start in any folder."""
    paths = {"field_file": str(field_file.absolute()), "out": str(out.absolute())}
    return paths | {"workers": workers, "dask": dask}


def run_flow(
    field_file: Path, out: Path, *, workers: int | None, dask: str | None, progress: Progress
) -> "RunSummary":
    """`wellsat run`."""
    parameters = flow_parameters(field_file, out, workers, dask)
    with exit_on_sigterm(), connect() as connection:
        from wellsat.settings.field_file import load_field_file

        load_field_file(field_file)  # a slip in it need not wait for a server
        with _caller(parameters) as caller:
            caller.progress = progress
            _run_by_hand(connection, caller, parameters)
    if caller.summary is None:
        raise caller.error or ServerError("The flow run was cancelled.")
    return caller.summary


def run_served(flow_run: UUID, parameters: dict[str, Any], finishing: Pipe) -> None:
    """In a child of `wellsat ui` or `wellsat schedule`, whose environment names the server."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    with prompt_exit(), exit_on_sigterm(), _caller(parameters) as caller:
        import httpx
        from prefect import flow_engine, get_client

        from wellsat.flows.field import field_flow
        from wellsat.flows.server.delivery import delivering

        caller.finishing = lambda: finishing.send(True)
        with suppress(httpx.HTTPError), delivering(), get_client(sync_client=True) as client:
            flow_engine.run_flow(field_flow, client.read_flow_run(flow_run), return_type="state")


@contextmanager
def _caller(parameters: dict[str, Any]) -> Iterator["Caller"]:
    """Workers are forked once the stages are imported, and before Prefect has started a thread."""
    import wellsat.project.run  # noqa: F401
    from wellsat.engine.workers import Workers, default_workers

    with Workers(parameters.get("workers") or default_workers(), may_fork=True) as pool:
        first_run = not Layout(Path(parameters.get("out", DEFAULT_OUT))).work.exists()
        if pool.count > 1 and not parameters.get("dask") and (pool.can_fork or first_run):
            pool.start()
        from wellsat.flows.recording import Caller, called_by

        with called_by(caller := Caller(workers=pool)):
            yield caller


def _run_by_hand(connection: Connection, caller: "Caller", parameters: dict[str, Any]) -> None:
    import httpx
    from prefect import flow_engine, get_client

    from wellsat.flows.deployments import create_run_by_hand
    from wellsat.flows.field import field_flow

    for module in _NEEDED_LATER:
        if connection.is_booting():
            importlib.import_module(module)
    with connection.ready():
        try:
            flow_run = None
            try:
                with get_client(sync_client=True) as client:
                    flow_run = create_run_by_hand(client, connection.home, parameters)
            except (httpx.HTTPStatusError, OSError) as error:  # a server may limit deployments
                cause = str(error).partition("\n")[0]
                caller.progress.note(f"This run has no deployment, so the UI cannot retry it: {cause}")
            state: Any = flow_engine.run_flow(field_flow, flow_run, parameters, return_type="state")
            if caller.summary is None and caller.error is None:
                state.result()  # raises what stopped it
        except httpx.HTTPError as error:
            lost = f"The Prefect server at {without_password(connection.api_url)} stopped answering"
            if caller.summary is None and caller.error is None:
                remedy = "Run again, with --no-server if it is still down."
                raise ServerError(f"{lost} ({type(error).__name__}). {remedy}") from error
            caller.progress.note(f"{lost}, so its record of this run is not complete.")
