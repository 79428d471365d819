"""Which reader a source needs. Files are told apart by their content before their extension."""

from __future__ import annotations

import os
import re
from contextlib import ExitStack
from functools import partial
from typing import Any

import numpy as np
from osgeo import gdal

from ...common.errors import InputError, ParameterError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.gdal_errors import captured, unreadable
from ..clip import ClipOptions
from ..frame_source import FrameSource
from ..readers.arrays import ArraySource
from ..readers.band_stack import BandStack
from ..readers.frame_names import VIDEO_EXTENSIONS, extension
from ..readers.gif import GifSource
from ..readers.netcdf import choose_variable
from ..readers.raster import Raster
from ..readers.rasterio_dataset import RasterioRaster
from ..readers.tiff_pages import open_pages
from ..readers.truncation import check_raster_length
from ..readers.video import VideoSource
from .archive import Archive
from .folder import Folder, open_folder, open_list

_VIDEO_SIGNATURE = re.compile(
    rb"....ftyp|RIFF....AVI |\x1aE\xdf\xa3|(G.{187}){3}|#EXTM3U|ffconcat", re.DOTALL
)
_MOST_NESTED_ZIPS = 2


def open_source(source: Any, options: ClipOptions, feedback: Feedback) -> FrameSource:
    """The reader for any `source` that `open_clip` takes. It raises what that does."""
    if isinstance(source, np.ndarray):
        return ArraySource(source, options.band)
    if isinstance(source, (str, os.PathLike)) and os.fspath(source):
        return _open_path(os.fspath(source), options, feedback)
    if isinstance(source, (list, tuple)) and source:
        if all(isinstance(each, np.ndarray) and each.shape == source[0].shape for each in source):
            return ArraySource(np.ma.stack(source), options.band)
        if len(source) == 1:
            return open_source(source[0], options, feedback)
        return open_list([_path_of(each) for each in source], options, feedback)
    if isinstance(source, gdal.Dataset) or _is_rasterio(source):
        return _open_dataset(source, options, feedback)
    raise _unknown_kind()


def _is_rasterio(source: Any) -> bool:
    return hasattr(source, "read_masks") and hasattr(source, "colorinterp")


def _path_of(item: Any) -> str:
    if isinstance(item, (str, os.PathLike)):
        return os.fspath(item)
    if isinstance(item, gdal.Dataset) and item.GetDescription():
        return str(item.GetDescription())
    if _is_rasterio(item):
        return str(item.name)
    raise _unknown_kind()


def _unknown_kind() -> ParameterError:
    return ParameterError(
        tr("Give the frames as a folder, a file, a list of files, a dataset or an array.")
    )


def _open_dataset(dataset: Any, options: ClipOptions, feedback: Feedback) -> FrameSource:
    if _is_rasterio(dataset):
        path, is_reading = dataset.name, getattr(dataset, "mode", "") == "r" or dataset.closed
        if is_reading and os.path.isfile(path):
            return _open_path(path, options, feedback)
        raster: Raster = RasterioRaster(dataset)
    else:
        path = dataset.GetDescription()
        if os.path.isfile(path) and (
            dataset.GetSubDatasets() or dataset.GetDriver().ShortName == "GIF"
        ):
            return _open_path(path, options, feedback)
        raster = Raster(dataset, os.path.basename(path) or tr("the dataset"))
    files = [path] if os.path.isfile(path) else []
    has_rate = bool(options.frame_rate)
    return BandStack(
        lambda: raster, files, options.band, feedback, has_frame_rate=has_rate, is_shared=True
    )


def _open_path(path: str, options: ClipOptions, feedback: Feedback, zips: int = 0) -> FrameSource:
    if not os.path.exists(path):
        if not re.match(r"/vsi|<VRTDataset|\w\w+:", path):
            raise InputError(tr("{name} does not exist.").format(name=path))
        return _open_raster_file(path, options, feedback)
    path = os.path.abspath(path)
    if os.path.isdir(path):
        return open_folder(
            Folder(path), options, lambda file: _open_path(file, options, feedback), feedback
        )
    name = os.path.basename(path)
    try:
        head = b""
        if os.path.isfile(path):  # opening a pipe would wait for ever
            with open(path, "rb") as file:
                head = file.read(1024)
        if not head:
            raise unreadable(name, tr("the file is empty"))
        if head.startswith(b"GIF8"):
            return GifSource(path, options.band, feedback)
        if head.startswith(b"PK") or extension(path) == ".zip":
            return _open_zip(path, options, feedback, zips)
        if _VIDEO_SIGNATURE.match(head) or extension(path) in VIDEO_EXTENSIONS:
            return VideoSource(path, options, feedback)
        return _open_raster_file(path, options, feedback)
    except OSError as error:
        raise unreadable(name, error.strerror or str(error)) from error


def _open_zip(path: str, options: ClipOptions, feedback: Feedback, zips: int) -> FrameSource:
    if zips >= _MOST_NESTED_ZIPS:
        raise InputError(
            tr("{name} is a zip inside zips. Unpack it first.").format(name=os.path.basename(path))
        )
    with ExitStack() as cleanup:
        archive = Archive(path, feedback)
        cleanup.callback(archive.close)
        source = open_folder(
            archive, options, lambda file: _open_path(file, options, feedback, zips + 1), feedback
        )
        source.files, source.is_portable = [path], False
        # The reader lets go of its unpacked files before they are removed.
        cleanup.push(source.cleanup)
        source.cleanup = cleanup.pop_all()
    return source


def _open_raster_file(path: str, options: ClipOptions, feedback: Feedback) -> FrameSource:
    name, band = os.path.basename(path), options.band
    raster = Raster.open(path, name)
    dataset = raster.dataset
    with captured():
        files = [file for file in dataset.GetFileList() or [] if os.path.isfile(file)]
    with raster.guarded():
        if dataset.GetDriver().ShortName == "GTiff":
            pages = open_pages(dataset, path, files, band, feedback)
            if pages:
                return pages
        check_raster_length(dataset, files[0] if files else path, name)
        if not dataset.RasterCount:
            path, band = choose_variable(dataset, name, band)
    return BandStack(
        partial(Raster.open, path, name),
        files,
        band,
        feedback,
        has_frame_rate=bool(options.frame_rate),
    )
