"""The stages, their store and the run that follows them. Imports no Prefect."""
