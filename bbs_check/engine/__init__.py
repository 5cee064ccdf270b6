"""Runs the rules, and judges what they require. It knows nothing of structures."""
