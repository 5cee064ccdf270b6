"""A formula, or a working typed as text, to its named terms."""
