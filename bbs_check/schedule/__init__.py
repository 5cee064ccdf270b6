"""Validated members and bars, and the spans, bar ends and laps that follow from them."""
