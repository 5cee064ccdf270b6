"""Writes the reviewer's decisions into the settings, the register and the waivers, keeping all else in them."""
