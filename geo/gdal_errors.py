"""GDAL's faults as our errors, whether or not the process has GDAL's exceptions switched on."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Callable

from osgeo import gdal

from ..common.errors import ElsdError, InputError
from ..common.translation import tr


@dataclass
class GdalLog:
    """What GDAL reported on this thread during one `captured` block."""

    failures: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def record(self, level: int, _number: int, text: str) -> None:
        if level >= gdal.CE_Failure:
            self.failures.append(str(text).strip())
        elif level == gdal.CE_Warning:
            self.warnings.append(str(text).strip())


@contextmanager
def captured() -> Iterator[GdalLog]:
    """Collect GDAL's messages quietly. An exception of GDAL's ends the block and is collected.

    The handler belongs to the calling thread, so never `yield` from inside the block.
    """
    log = GdalLog()
    gdal.PushErrorHandler(log.record)
    try:
        yield log
    except RuntimeError as error:
        log.failures.append(str(error).strip())
    finally:
        gdal.PopErrorHandler()
        gdal.ErrorReset()


@contextmanager
def checked(error: Callable[[str], ElsdError]) -> Iterator[GdalLog]:
    """Like `captured`, then raise `error(cause)` if GDAL failed."""
    with captured() as log:
        yield log
    if log.failures:
        raise error(log.failures[0])


def unreadable(name: str, cause: str) -> InputError:
    return InputError(
        tr("{name} cannot be read: {cause}. Check the file, or copy or download it again.").format(
            name=name, cause=cause.rstrip(". ")
        )
    )


def cut_short(name: str) -> InputError:
    return unreadable(name, tr("the file is truncated"))


def open_raster(path: str, *, name: str | None = None, siblings: list[str] | None = None) -> Any:
    """Open a raster to read, or raise an InputError that calls it `name`.

    `siblings` are the only file names that GDAL may take for sidecars. Giving them spares it
    listing the folder, which costs ten times as much as opening a JPEG.
    """
    if any("\ud800" <= character <= "\udfff" for character in path):
        shown = path.encode("utf-8", "replace").decode()
        raise InputError(tr("The name {name} is not UTF-8. Rename it.").format(name=shown))
    dataset = None
    extra = {"sibling_files": siblings} if siblings else {}
    with captured() as log:
        dataset = gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, **extra)
    if dataset is None:
        raise unreadable(name or path, log.failures[0] if log.failures else tr("unknown format"))
    return dataset
