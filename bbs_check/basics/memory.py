"""How the process asks the system for memory."""

import ctypes
import mmap
import sys

_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # the numbers of two of glibc's settings
_MOST_KEPT_BYTES, _LARGEST_REUSED_BYTES = 1024**3, 32 * 1024**2
_BLOCKS, _BLOCK_BYTES = 24, 30 * 1024**2  # enough for 100,000 rows
_HUGE_PAGES = 14  # the number of that advice to Linux


def reuse_freed_memory() -> None:
    """glibc hands each large column back as it is freed, and the system must then clear fresh pages for the next."""
    if sys.platform == "linux" and hasattr(libc := ctypes.CDLL(None), "mallopt"):
        is_set = libc.mallopt(_TRIM_THRESHOLD, _MOST_KEPT_BYTES) and libc.mallopt(
            _MMAP_THRESHOLD, _LARGEST_REUSED_BYTES
        )
        if is_set and not _is_limited():
            _ask_for_huge_pages(libc)


def _is_limited() -> bool:
    """Such a limit counts addresses, whether or not they are used."""
    import resource

    limits = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return any(limit != resource.RLIM_INFINITY for limit in limits)


def _ask_for_huge_pages(libc: ctypes.CDLL) -> None:
    """A tenth of a large check goes on fetching memory 4 kB at a time. The heap is grown and marked, but not filled."""
    libc.malloc.restype = ctypes.c_void_p
    blocks = list(filter(None, (libc.malloc(_BLOCK_BYTES) for _ in range(_BLOCKS))))
    for block in blocks:
        libc.madvise(ctypes.c_void_p(block - block % mmap.PAGESIZE), _BLOCK_BYTES + mmap.PAGESIZE, _HUGE_PAGES)
        libc.free(ctypes.c_void_p(block))
