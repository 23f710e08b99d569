"""The result files, the exports and the report."""
