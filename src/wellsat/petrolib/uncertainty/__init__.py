"""How far saturation, pay and contacts move when their inputs are as wrong as they may well be."""

from wellsat.petrolib.uncertainty.draws import Errors, Subject
from wellsat.petrolib.uncertainty.monte_carlo import monte_carlo, rank_inputs

__all__ = ["Errors", "Subject", "monte_carlo", "rank_inputs"]
