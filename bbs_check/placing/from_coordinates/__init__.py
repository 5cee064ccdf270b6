"""The ends of bars that have a Start or an End."""
