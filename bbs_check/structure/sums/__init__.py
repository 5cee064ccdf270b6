"""The schedule as a bill: what each stated length, number, weight and total should come to."""
