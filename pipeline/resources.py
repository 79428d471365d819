"""Refusing a job that the machine has no room for, before it starts."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable
from pathlib import Path

from ..common.errors import LimitError
from ..common.sizes import size_text
from ..common.translation import tr

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def physical_memory() -> int | None:
    """The bytes that this machine or container has, where the system tells."""
    try:
        sizes = [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
    except (AttributeError, ValueError, OSError):
        return None
    for limit in map(Path, _CONTAINER_LIMITS):
        text = limit.read_text().strip() if os.access(limit, os.R_OK) else ""
        if text.isdigit():
            sizes.append(int(text))
    return min(sizes)


def check_memory(needed: int) -> None:
    present = physical_memory()
    if present is not None and needed > present:
        raise LimitError(
            tr(
                "This job needs {needed:,.1f} GB of memory, and there is {present:,.1f} GB. "
                "Lower the memory budget, or choose a smaller extent or fewer frames."
            ).format(needed=needed / 1e9, present=present / 1e9)
        )


def check_disk(needs: Iterable[tuple[Path, int]]) -> None:
    """Check that each folder's disk has the bytes free that all its folders need."""
    by_disk: dict[int, int] = {}
    for folder, size in needs:
        disk = folder.stat().st_dev
        needed = by_disk[disk] = by_disk.get(disk, 0) + size
        free = shutil.disk_usage(folder).free
        if needed > free:
            raise LimitError(
                tr(
                    "This job needs {needed} on the disk of {folder}, which has {free} free. "
                    "Free some space, or put the work folder or the outputs on another disk."
                ).format(needed=size_text(needed), folder=folder, free=size_text(free))
            )
