"""Every chart but the log: a small model of a chart, its two renderings, and the charts themselves."""
