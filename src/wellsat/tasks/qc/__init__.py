"""Splicing, placing and checking the logs."""
