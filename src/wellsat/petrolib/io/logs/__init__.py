"""Well logs from LAS, DLIS, LIS, JSON, CSV, Excel and Parquet files, in the inside units."""

from wellsat.petrolib.io.logs.campaigns import Campaign, LogSpan, group_campaigns
from wellsat.petrolib.io.logs.model import WellLog
from wellsat.petrolib.io.logs.roles import ROLES
from wellsat.petrolib.io.logs.splicing import splice
from wellsat.petrolib.io.logs.well_logs import LOG_SUFFIXES, read_logs

__all__ = [
    "LOG_SUFFIXES",
    "ROLES",
    "Campaign",
    "LogSpan",
    "WellLog",
    "group_campaigns",
    "read_logs",
    "splice",
]
