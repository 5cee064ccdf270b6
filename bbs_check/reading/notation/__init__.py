"""One cell's text to a size, a length, a role or a place. The words that it knows are listed in `words/`."""
