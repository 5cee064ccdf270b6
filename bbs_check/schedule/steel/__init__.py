"""The steel along each face: which bars continue one another, their laps, and their ends."""
