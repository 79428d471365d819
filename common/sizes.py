"""Sizes of files and memory, for messages."""

from __future__ import annotations


def size_text(size: float) -> str:
    """A number of bytes in the unit that suits it.

    >>> size_text(61_440), size_text(2.5e9)
    ('61.4 kB', '2.5 GB')
    """
    for unit, scale in (("GB", 1e9), ("MB", 1e6)):
        if size >= scale:
            return f"{size / scale:,.1f} {unit}"
    return f"{size / 1e3:.1f} kB"
