"""The ends of bars that have only legs, lengths and words."""
