"""Spreadsheet formulas: parsed, calculated where no value was saved, and searched for laps and hooks."""
