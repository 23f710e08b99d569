"""Water saturation behind casing, from pulsed-neutron logs."""

from wellsat.petrolib.cased_hole.cleaning import clean_saturation, propose_run_shift
from wellsat.petrolib.cased_hole.sigma import sigma_of_water, sw_from_sigma, sw_from_sigma_change

__all__ = ["clean_saturation", "propose_run_shift", "sigma_of_water", "sw_from_sigma", "sw_from_sigma_change"]
