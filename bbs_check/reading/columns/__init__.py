"""A table to the meaning, the unit and the standing of each column."""
