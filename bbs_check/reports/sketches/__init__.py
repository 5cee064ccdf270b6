"""The report's sketches of faulty members and bar ends."""
