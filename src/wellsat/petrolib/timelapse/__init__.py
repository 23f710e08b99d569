"""Contacts against logging date: has the water risen, since when, and how fast?"""

from wellsat.petrolib.timelapse.field import TimeLapse, time_lapse
from wellsat.petrolib.timelapse.relogging import contact_moves, sw_change
from wellsat.petrolib.timelapse.results import Criteria

__all__ = ["Criteria", "TimeLapse", "contact_moves", "sw_change", "time_lapse"]
