"""Framing plans, from which clear spans are proposed."""
