"""What each lap needs, where it lies, and what is lapped beside it."""
