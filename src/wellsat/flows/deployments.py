"""Our deployments: one for each schedule, and one for runs started by hand. The UI retries no other run."""

from datetime import datetime
from typing import Any
from uuid import UUID

from prefect.client.orchestration import SyncPrefectClient
from prefect.client.schemas.actions import DeploymentScheduleCreate
from prefect.client.schemas.filters import DeploymentFilter
from prefect.client.schemas.objects import FlowRun
from prefect.client.schemas.schedules import CronSchedule
from prefect.states import Pending

from wellsat import __version__
from wellsat.flows.field import field_flow
from wellsat.flows.run_states import flow_runs
from wellsat.flows.server.home import Home


def create_run_by_hand(client: SyncPrefectClient, home: Home, parameters: dict[str, Any]) -> FlowRun:
    """It is Pending, so nothing that serves the deployment takes it."""
    name = f"by-hand-{home.identity()}"
    current = [each.id for each in _ours(client, home) if (each.name, each.version) == (name, __version__)]
    description = "Runs started with `wellsat run`. `wellsat ui` and `wellsat schedule` serve their retries."
    deployment = current[0] if current else _deploy(client, home, name, description=description)
    return client.create_flow_run_from_deployment(deployment, parameters=parameters, state=Pending())


def deploy_schedule(
    client: SyncPrefectClient, home: Home, name: str, cron: CronSchedule, parameters: dict[str, Any]
) -> UUID:
    schedules = [DeploymentScheduleCreate(schedule=cron, active=True)]
    deployment = _deploy(client, home, name, schedules=schedules, parameters=parameters, paused=False)
    # Runs that fell due while nobody served them would all start now, one after another, to no purpose.
    overdue = {"before_": datetime.now().astimezone()}
    for run in flow_runs(
        client, deployment_id={"any_": [deployment]}, expected_start_time=overdue, state=_WAITING
    ):
        if _is_by_the_clock(run):
            client.delete_flow_run(run.id)
    return deployment


def runs_due(client: SyncPrefectClient, home: Home, schedule: UUID | None) -> list[FlowRun]:
    """Retries and other runs asked for in the UI, and those that the clock has brought for this schedule."""
    now = datetime.now().astimezone()
    return [
        FlowRun.model_validate(run.model_dump())
        for deployment in _ours(client, home)
        for run in client.get_scheduled_flow_runs_for_deployments([deployment.id], scheduled_before=now)
        if deployment.id == schedule or not _is_by_the_clock(run)
    ]


_WAITING = {"type": {"any_": ["SCHEDULED"]}}


def _is_by_the_clock(run: Any) -> bool:
    return run.auto_scheduled and not run.run_count and run.state_name != "AwaitingRetry"


def _ours(client: SyncPrefectClient, home: Home) -> list[Any]:
    tagged = DeploymentFilter.model_validate({"tags": {"all_": [_tag(home)]}})
    return client.read_deployments(deployment_filter=tagged)


def _tag(home: Home) -> str:
    """On a team's server, others' runs name paths on their own machines."""
    return f"wellsat-{home.identity()}"


def _deploy(client: SyncPrefectClient, home: Home, name: str, **details: Any) -> UUID:
    return client.create_deployment(
        client.create_flow(field_flow),
        name,
        version=__version__,
        tags=[_tag(home)],
        entrypoint=f"{field_flow.fn.__module__}.{field_flow.fn.__name__}",
        parameter_openapi_schema=field_flow.parameters.model_dump_for_openapi(),
        **details,
    )
