"""What the rock is, before any question of its fluid."""

from wellsat.petrolib.lithology.description import describe_rock
from wellsat.petrolib.lithology.inversion import invert_volumes
from wellsat.petrolib.lithology.logs import LITHOLOGIES, RockLogs

__all__ = ["LITHOLOGIES", "RockLogs", "describe_rock", "invert_volumes"]
