"""A sheet to its tables: their headers, and the side tables that hold no bars."""
