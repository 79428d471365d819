"""Disks that fill up, and a record of what a folder holds."""

import os
import resource
import shutil
import subprocess
from contextlib import contextmanager

import pytest


def contents(folder):
    """Every file and folder below, hidden ones too. A file written anew counts as changed."""
    return {
        path.relative_to(folder).as_posix(): path.is_file()
        and (path.stat().st_ino, path.stat().st_mtime_ns, path.read_bytes())
        for path in sorted(folder.rglob("*"))
    }


@contextmanager
def small_disk(folder):
    """Mount a real 4 MB disk at `folder`. The test skips where only root may."""
    command = ["mount", "-t", "tmpfs", "-o", "size=4m", "tmpfs", str(folder)]
    if not shutil.which("mount") or subprocess.run(command, capture_output=True).returncode:
        pytest.skip("a tmpfs cannot be mounted here; the same test runs with a file size limit")
    try:
        yield
    finally:
        subprocess.run(["umount", "--lazy", str(folder)], check=True)


@contextmanager
def filled(folder, free):
    """Leave `free` bytes on the small disk of `folder`."""
    ballast = folder.parent / "ballast"
    ballast.write_bytes(bytes(max(shutil.disk_usage(folder).free - free, 0)))
    try:
        yield
    finally:
        ballast.unlink()


@contextmanager
def size_limit(folder, free):
    """Needs no rights: once a draft is begun in `folder`, writes past `free` bytes of a file fail.

    The limit holds for the whole process, so it starts late, or it would stop the run's own
    scratch files first.
    """
    earlier, mkdir = resource.getrlimit(resource.RLIMIT_FSIZE), os.mkdir

    def limiting_mkdir(path, *arguments, **options):
        mkdir(path, *arguments, **options)
        if os.path.dirname(path) == str(folder):
            resource.setrlimit(resource.RLIMIT_FSIZE, (free, earlier[1]))

    try:
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(os, "mkdir", limiting_mkdir)
            yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, earlier)
