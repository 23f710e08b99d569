"""The [output] section: which exports a run writes beside its tables and curves."""

from wellsat.settings.base import Section


class OutputSettings(Section):
    las: bool = True
    report: bool = True
    excel: bool = True
    tops: bool = True
