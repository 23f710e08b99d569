"""All that imports Prefect: the flows, the local server that records them, and scheduling.

Prefect reports home from the moment it is imported, and well data is confidential. So the switches are set
here, before any module of this package can run.
"""

import os

NO_TELEMETRY = {
    "DO_NOT_TRACK": "1",
    "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
    "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
    "PREFECT_TELEMETRY_ENABLE_RESOURCE_METRICS": "false",
    "PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT": "false",
}


def switch_off_telemetry() -> None:
    """Set each switch that the user has not set."""
    for name, value in NO_TELEMETRY.items():
        os.environ.setdefault(name, value)


switch_off_telemetry()
