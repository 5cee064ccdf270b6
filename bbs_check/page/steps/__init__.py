"""The five steps of a review. Each has what it shows, and what the reviewer can decide in it."""
