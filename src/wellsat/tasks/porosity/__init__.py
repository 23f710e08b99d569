"""Shale volume, porosity and net reservoir, and their check against core."""
