"""What turns resistivity into saturation in a zone: its calibration, its parameters and its water."""
