"""Finds the laps, couplers and welds: between rows, and within one run of bar."""
