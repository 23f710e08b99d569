"""The HTML report and the printed logs, drawn from result files alone."""

from wellsat.petrolib.report.charts.timelapse import timelapse_png

__all__ = ["timelapse_png"]
