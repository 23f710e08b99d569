"""Contacts against logging date: has the water risen, how fast, and where has it swept?"""

from wellsat.petrolib.timelapse.relogging import contact_moves, sw_change
from wellsat.petrolib.timelapse.results import Criteria
from wellsat.petrolib.timelapse.sweep import find_sweep
from wellsat.petrolib.timelapse.zone_trends import TimeLapse, time_lapse

__all__ = ["Criteria", "TimeLapse", "contact_moves", "find_sweep", "sw_change", "time_lapse"]
