"""Reading the input files."""
