"""Rock-electric calibration: the electrical properties of the laboratory plugs."""
