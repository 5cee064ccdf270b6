"""Ruled tables of beams, columns and footings."""
