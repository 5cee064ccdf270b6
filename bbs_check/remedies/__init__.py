"""What to do about findings: the lap plan and the query sheet."""
