"""Rw and water saturation."""
