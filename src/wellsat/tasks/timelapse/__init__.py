"""What changed over the logging years."""
