"""General notes: grades, cover, and the lengths of anchorages and laps."""
