"""Starting, sharing and stopping the local Prefect server."""
