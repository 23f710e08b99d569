"""The Prefect flows, the local server that records them, and scheduling."""

from wellsat.tasks import switch_off_telemetry

switch_off_telemetry()
