"""What a user does to a field: run, init, inspect, calibrate, diff and clean."""
