"""One clip, written in every form in which clips are delivered."""

import subprocess
import zipfile

import numpy as np
from osgeo import gdal, gdal_array, osr
from scipy.io import netcdf_file

from elsd.common.feedback import Feedback
from elsd.imagery.clip import ClipOptions
from elsd.imagery.opening.open_clip import open_clip

GRID = (500000.0, 1.0, 0.0, 4000000.0, 0.0, -1.0)


def wkt(epsg):
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(epsg)
    return reference.ExportToWkt()


def noise(count=5, height=24, width=32, dtype=np.uint8, seed=1):
    """Frames that all differ."""
    return np.random.default_rng(seed).integers(20, 230, (count, height, width)).astype(dtype)


class Log:
    """Feedback that keeps its messages."""

    def __init__(self):
        self.infos, self.warnings = [], []
        self.feedback = Feedback(info=self.infos.append, warn=self.warnings.append)

    def __contains__(self, text):
        return any(text in line for line in self.infos + self.warnings)


def read_all(source, feedback=None, **options):
    """The pixels and the (closed) clip."""
    with open_clip(source, ClipOptions(**options), feedback) as clip:
        return np.stack([pixels for _, pixels in clip.read()]), clip


def in_memory(pixels, *, geotransform=None, epsg=None, nodata=None, metadata=None):
    bands = pixels.reshape(-1, *pixels.shape[-2:])
    kind = gdal_array.NumericTypeCodeToGDALTypeCode(bands.dtype.type)
    dataset = gdal.GetDriverByName("MEM").Create("", *bands.shape[:0:-1], len(bands), kind)
    for number, values in enumerate(bands, 1):
        dataset.GetRasterBand(number).WriteArray(values)
        if nodata is not None:
            dataset.GetRasterBand(number).SetNoDataValue(nodata)
    if geotransform:
        dataset.SetGeoTransform(geotransform)
    if epsg:
        dataset.SetProjection(wkt(epsg))
    dataset.SetMetadata(metadata or {})
    return dataset


def write_raster(path, pixels, *, options=(), edit=None, **described):
    """(row, column) or (band, row, column), in the format of the extension."""
    drivers = {".png": "PNG", ".jpg": "JPEG", ".gif": "GIF", ".bmp": "BMP", ".dat": "ENVI"}
    dataset = in_memory(pixels, **described)
    if edit:
        edit(dataset)
    path.parent.mkdir(parents=True, exist_ok=True)
    driver = gdal.GetDriverByName(drivers.get(path.suffix.lower(), "GTiff"))
    driver.CreateCopy(str(path), dataset, options=list(options))
    return path


def write_folder(folder, frames, pattern="{}.png", **described):
    for number, frame in enumerate(frames, 1):
        write_raster(folder / pattern.format(number), frame, **described)
    return folder


def write_zip(path, folder, inside="", method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for file in sorted(folder.rglob("*"), reverse=True):
            archive.write(file, inside + file.relative_to(folder).as_posix())
    return path


def write_pages(path, frames, options=()):
    for index, frame in enumerate(frames):
        write_raster(path, frame, options=[*options, *["APPEND_SUBDATASET=YES"][:index]])
    return path


def write_netcdf(path, variables, *, times=None, units="seconds since 2020-5-6 7:56:22", up=True):
    """With y ascending, as is usual, the bottom row is stored first."""
    count, height, width = next(iter(variables.values())).shape
    northings = GRID[3] - 0.5 - np.arange(height)
    axes = {
        "time": (np.arange(count) / 10 if times is None else times, units, "time"),
        "y": (northings[::-1] if up else northings, "m", "projection_y_coordinate"),
        "x": (GRID[0] + 0.5 + np.arange(width), "m", "projection_x_coordinate"),
    }
    with netcdf_file(path, "w") as file:
        file.Conventions = "CF-1.6"
        for name, (values, unit, standard_name) in axes.items():
            file.createDimension(name, len(values))
            axis = file.createVariable(name, "d", (name,))
            axis[:], axis.units, axis.standard_name = values, unit, standard_name
        for name, frames in variables.items():
            file.createVariable(name, "h", tuple(axes))[:] = frames[:, ::-1] if up else frames
    return path


def ffmpeg(*arguments, data=None):
    command = ["ffmpeg", "-v", "error", "-y", *map(str, arguments)]
    subprocess.run(command, input=data or b"", check=True)


def write_video(path, frames, *arguments, raw="gray", size=None, rate=10):
    height, width = size or frames.shape[1:3]
    ffmpeg(
        "-f", "rawvideo", "-pix_fmt", raw, "-s", f"{width}x{height}", "-r", rate, "-i", "-",
        *arguments, f"file:{path}", data=frames.tobytes(),
    )  # fmt: skip
    return path


def as_rgb(frames):
    return np.repeat(frames[:, None], 3, axis=1)


def with_palette(dataset):
    """Entry i shows grey level 255 − i."""
    table = gdal.ColorTable()
    for entry in range(256):
        table.SetColorEntry(entry, (255 - entry,) * 3 + (255,))
    dataset.GetRasterBand(1).SetColorTable(table)


def _vrt(folder, frames):
    write_folder(folder, frames, "{:03}.tif", geotransform=GRID)
    gdal.BuildVRT(str(folder / "clip.vrt"), sorted(map(str, folder.glob("*.tif"))), separate=True)
    return folder / "clip.vrt"


def _ragged(folder, frames):
    for index, frame in enumerate(frames):
        write_raster(
            folder / f"{index}.png", np.pad(frame, ((0, index % 3), (0, index % 2)), "edge")
        )
    return folder


def _our_stack(folder, frames):
    from elsd.geo.window import Window
    from elsd.imagery.writing.raster_output import RasterWriter

    clip, path = open_clip(frames), folder / "stack.tif"
    window = Window(0, 0, clip.width, clip.height)
    with RasterWriter(
        path, window=window, georeference=clip.georeference, bands=len(frames)
    ) as out:
        for band, frame in enumerate(frames):
            out.write(band, frame)
        out.describe(clip.frames, None)
    return path


def _rgba(frames):
    return np.concatenate([as_rgb(frames), np.full_like(frames, 255)[:, None]], axis=1)


def _video(name, *arguments):
    return lambda folder, frames: write_video(folder / name, frames, *arguments)


def _deep(frames):
    return frames.astype(np.uint16) * 16


_EXACT_H264 = ("-c:v", "libx264", "-qp", "0", "-pix_fmt", "yuvj420p")

# name: (writer(folder, uint8 frames) -> source, gain, offset), read as gain × frames + offset
LOSSLESS = {
    "grey PNGs": (write_folder, 1, 0),
    "RGB PNGs": (lambda at, f: write_folder(at, as_rgb(f), "Кадр {}.PNG"), 1, 0),
    "RGBA PNGs": (lambda at, f: write_folder(at, _rgba(f)), 1, 0),
    "palette PNGs": (lambda at, f: write_folder(at, 255 - f, edit=with_palette), 1, 0),
    "12-in-16-bit TIFFs": (lambda at, f: write_folder(at, _deep(f), "{}.tiff"), 16, 0),
    "signed TIFFs": (lambda at, f: write_folder(at, f.astype(np.int16) - 128, "{}.tif"), 1, -128),
    "float TIFFs": (lambda at, f: write_folder(at, f / np.float32(256), "{}.tif"), 1 / 256, 0),
    "sizes a row or two apart": (_ragged, 1, 0),
    "list of files": (lambda at, f: sorted(write_folder(at, f).iterdir(), reverse=True), 1, 0),
    "zip": (lambda at, f: write_zip(at / "a.zip", write_folder(at / "f", f), "x/y/"), 1, 0),
    "multi-page TIFF": (lambda at, f: write_pages(at / "pages.tif", f), 1, 0),
    "band per frame": (
        lambda at, f: write_raster(at / "bands.tif", f, options=["INTERLEAVE=BAND"]), 1, 0,
    ),
    "band per frame, pixel-interleaved": (
        lambda at, f: write_raster(at / "bands.tif", f, options=["INTERLEAVE=PIXEL"]), 1, 0,
    ),
    "E-LSD stack": (_our_stack, 1, 0),
    "VRT": (_vrt, 1, 0),
    "NetCDF": (lambda at, f: write_netcdf(at / "clip.nc", {"pan": f}), 1, 0),
    "GDAL dataset": (lambda _, f: in_memory(f), 1, 0),
    "GIF": (_video("clip.gif", "-pix_fmt", "gray"), 1, 0),
    "MP4, lossless H.264": (_video("clip.MP4", *_EXACT_H264), 1, 0),
    "MPEG-TS, lossless H.264": (_video("clip.ts", *_EXACT_H264), 1, 0),
    "AVI, FFV1": (_video("clip.avi", "-c:v", "ffv1"), 1, 0),
    "MOV, RGB PNG": (_video("clip.mov", "-c:v", "png", "-pix_fmt", "rgb24"), 1, 0),
    "MKV, 16-bit FFV1": (
        lambda at, f: write_video(at / "clip.mkv", _deep(f), "-c:v", "ffv1", raw="gray16le"), 16, 0,
    ),
}  # fmt: skip


def h264(crf):
    return _video("clip.mp4", "-c:v", "libx264", "-crf", crf, "-pix_fmt", "yuv420p", "-threads", 1)
