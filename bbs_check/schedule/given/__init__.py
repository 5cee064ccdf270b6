"""What the schedule, the settings and the register say, laid over one another cell by cell."""
