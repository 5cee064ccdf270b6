"""File to cells to tables to typed frames. Knows nothing of design codes."""
