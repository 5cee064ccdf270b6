"""What follows from the placed steel: stresses, zones, what each end provides, and the share that is lapped."""
