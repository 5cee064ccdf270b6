"""Findings that were accepted in writing. A waiver never covers more than it says."""
