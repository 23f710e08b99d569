"""The [output] section: which exports a run writes beside its tables and curves."""

from wellsat.settings.base import Section


class OutputSettings(Section):
    """Which exports a run writes beside its tables and curves."""

    las: bool = True
    """`las/`: a LAS 2.0 file for each well and logging date."""
    report: bool = True
    """`report.html` and `report/`."""
    excel: bool = True
    """`results.xlsx`: the sheets `about` and `wells`, and one for each CSV table."""
    tops: bool = True
    """`contact_tops.csv`: the picks, for import as well tops."""
    derivatives: bool = False
    """Guo et al.'s DRTP, OLIP, WLIP, DRTS, OLIS and WLIS, in the curves, the LAS files and the drawn logs."""
