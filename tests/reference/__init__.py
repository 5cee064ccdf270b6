"""A slow, plain second opinion on the core rules. Only `sheets` imports the package."""
