"""Beams drawn in elevation. They give bars and written figures, and are never scaled."""
