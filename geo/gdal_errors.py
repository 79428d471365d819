"""GDAL's faults as our errors, whether or not the process has GDAL's exceptions switched on."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Callable

from osgeo import gdal

from ..common.errors import ElsdError, InputError
from ..common.translation import tr

# GDAL, libjpeg and libtiff only warn of these, and go on with pixels or bands missing.
_LOSS = re.compile(r"premature end|corrupt jpeg data|limiting number of bands", re.IGNORECASE)
# These say nothing about the pixels. Some cameras pad the end of every picture.
_HARMLESS = re.compile(
    r"extraneous bytes before marker 0xd9|iCCP|unknown field with tag|tags are not sorted"
    r"|is not a (longitude|latitude|time)|no unidata nc_global|NaN converted to INT_MAX",
    re.IGNORECASE,
)
# Above any number of bands that a clip may have. The netCDF driver stops at 32,768 by default.
_MOST_BANDS = "262144"


@dataclass
class GdalLog:
    """What GDAL reported on this thread during one `captured` block."""

    failures: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def record(self, level: int, _number: int, text: str) -> None:
        """GDAL's error handler: keep one message."""
        if level >= gdal.CE_Failure:
            self.failures.append(str(text).strip())
        elif level == gdal.CE_Warning:
            self.warnings.append(str(text).strip())

    def doubts(self, name: str) -> list[str]:
        """The warnings about the file `name` that its user should see.

        Raises:
            InputError: One of them means that data was lost.
        """
        doubts = [text for text in dict.fromkeys(self.warnings) if not _HARMLESS.search(text)]
        for text in filter(_LOSS.search, doubts):
            raise unreadable(name, text.split(" (this ")[0])
        return doubts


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
    """The error for the file `name`, which cannot be read because of `cause`."""
    return InputError(
        tr("{name} cannot be read: {cause}. Check the file, or copy or download it again.").format(
            name=name, cause=cause.rstrip(". ")
        )
    )


def cut_short(name: str) -> InputError:
    """The error for a truncated file."""
    return unreadable(name, tr("the file is truncated"))


def open_raster(
    path: str,
    *,
    name: str | None = None,
    siblings: list[str] | None = None,
    doubts: list[str] | None = None,
) -> Any:
    """Open a raster to read, or raise an InputError that calls it `name`.

    `siblings` are the only file names that GDAL may take for sidecars. Giving them spares it
    listing the folder, which costs ten times as much as opening a JPEG. GDAL's warnings are added
    to `doubts`.
    """
    if any("\ud800" <= character <= "\udfff" for character in path):
        shown = path.encode("utf-8", "replace").decode()
        raise InputError(tr("The name {name} is not UTF-8. Rename it.").format(name=shown))
    dataset = None
    extra = {"sibling_files": siblings} if siblings else {}
    limit = gdal.GetThreadLocalConfigOption("GDAL_MAX_BAND_COUNT", None)
    gdal.SetThreadLocalConfigOption("GDAL_MAX_BAND_COUNT", _MOST_BANDS)
    try:
        with captured() as log:
            dataset = gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, **extra)
    finally:
        gdal.SetThreadLocalConfigOption("GDAL_MAX_BAND_COUNT", limit)
    if dataset is None:
        raise unreadable(name or path, log.failures[0] if log.failures else tr("unknown format"))
    found = log.doubts(name or path)
    if doubts is not None:
        doubts += found
    return dataset
