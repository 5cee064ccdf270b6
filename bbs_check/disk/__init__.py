"""Files on disk: finding them, reading them within limits, and writing them whole."""
