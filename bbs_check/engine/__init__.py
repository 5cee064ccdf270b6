"""Runs rules at the best and the worst values of the unknown facts, and holds the measures that rules share."""
