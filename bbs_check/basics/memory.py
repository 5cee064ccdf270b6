"""How the process asks the system for memory."""

import ctypes
import sys

_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # the numbers of two of glibc's settings
_MOST_KEPT_BYTES, _LARGEST_REUSED_BYTES = 256 * 1024**2, 32 * 1024**2


def reuse_freed_memory() -> None:
    """glibc hands each large column back as it is freed, and the system must then clear fresh pages for the next."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_TRIM_THRESHOLD, _MOST_KEPT_BYTES)
        mallopt(_MMAP_THRESHOLD, _LARGEST_REUSED_BYTES)
