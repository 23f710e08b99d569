"""Parameters read from the logs themselves."""
