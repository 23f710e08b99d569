"""Declarations, cache keys, the store, workers and publishing. Knows no petrophysics."""
