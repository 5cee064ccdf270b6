"""The review in a browser: a thin layer over `checking/`, which keeps nothing that is not in the reviewer's files."""
