"""Rows to members, bars, totals and notes, validated by Pandera."""
