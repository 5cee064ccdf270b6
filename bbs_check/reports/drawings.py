"""Sketches."""


def drawings(*a, **k):
    return {}
