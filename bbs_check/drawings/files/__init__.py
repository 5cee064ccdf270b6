"""A drawing's bytes to pages of text and strokes, with every block put in its place."""
