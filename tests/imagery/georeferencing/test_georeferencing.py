"""Each source of georeferencing, against GDAL's own transformers where it has one."""

import json
import re
import zipfile

import numpy as np
import pytest
from osgeo import gdal
from pytest import approx

from elsd.common.errors import InputError, ParameterError
from elsd.geo.geodesy import transform_points
from elsd.geo.georeference import Georeference
from elsd.geo.window import Window
from elsd.imagery.clip import ClipOptions
from elsd.imagery.frame_index import read_frame_index
from elsd.imagery.opening.choose_georeference import find_georeference
from elsd.synthetic.scene import Scene, SceneSettings
from support.geo import (
    INDEX_HEADER,
    SKYSAT_SIZE,
    Log,
    frame_corners,
    gdal_rpc,
    on_map,
    real_rpc_text,
    ring_text,
    rpc_as_gdal_reads_it,
    wkt,
)

UTM = wkt("EPSG:32633")
PIXELS = np.random.default_rng(0).uniform(0, 1, (200, 2)) * SKYSAT_SIZE
TURNED = (656000.0, 0.7, 0.4, 6655000.0, 0.4, -0.7)


def place(dataset=None, size=SKYSAT_SIZE, index=None, log=None, frame=None, **options):
    name = dataset.GetDescription() if dataset else "a.tiff"
    feedback = (Log() if log is None else log).feedback
    options = ClipOptions(**{k: str(v) if hasattr(v, "stem") else v for k, v in options.items()})
    return find_georeference(dataset, name, size, options, index, feedback, read_frame=frame)


def blank(path, size=SKYSAT_SIZE, kind=gdal.GDT_Byte):
    return gdal.GetDriverByName("GTiff").Create(str(path), *size, 1, kind, ["SPARSE_OK=YES"])


def turned(pixels):
    return np.array([gdal.ApplyGeoTransform(TURNED, *pixel) for pixel in np.asarray(pixels, float)])


def miss_px(georeference, ground, pixels=PIXELS):
    return np.hypot(*(georeference.to_grid(ground) - pixels).T).max()


@pytest.fixture(scope="module")
def rpc():
    return rpc_as_gdal_reads_it(real_rpc_text())


@pytest.fixture
def rpc_path(tmp_path):
    path = tmp_path / "camera.rpc"
    path.write_text(real_rpc_text())
    return path


@pytest.fixture(scope="module")
def hills(tmp_path_factory):
    """A DEM in UTM under the real RPCs, with 300 m of relief."""
    path = tmp_path_factory.mktemp("dem") / "hills.tif"
    ((x, y),) = on_map([(-6000, 6000)], "EPSG:32736", 32.05, -28.82)
    dem = blank(path, (400, 400), gdal.GDT_Float32)
    dem.SetGeoTransform((x, 30, 0, y, 0, -30))
    dem.SetProjection(wkt("EPSG:32736"))
    row, column = np.mgrid[:400, :400]
    dem.GetRasterBand(1).WriteArray(400 + 150 * np.sin(row / 9) * np.cos(column / 13))
    dem.FlushCache()
    return path


def index_of(tmp_path, corners, style="old", gsd=""):
    path = tmp_path / "frame_index.csv"
    row = f'a,2020-05-06T07:56:22Z,{gsd},1,2,16,"{ring_text(corners, style)}"'
    path.write_text(f"{INDEX_HEADER}\n{row}\n")
    return read_frame_index(path)


def points_file(tmp_path, source, ground, crs=UTM):
    path = tmp_path / "frame.points"
    rows = [f"{x},{y},{u},{v},1,0,0,0" for (x, y), (u, v) in zip(ground, source)]
    header = "mapX,mapY,sourceX,sourceY,enable,dX,dY,residual"
    path.write_text("\n".join([f"#CRS: {crs}", header, *rows, "1,2,3,-4,0,0,0,0"]))
    return path


def test_with_nothing_to_go_on_pixels_lie_where_qgis_draws_them(tmp_path):
    log = Log()
    georeference = place(blank(tmp_path / "a.tif"), log=log)
    assert (georeference.is_known, georeference.pixel_size_m) == (False, None)
    assert georeference.to_map([[3, 4]]).tolist() == [[3, -4]]
    assert log.has("in pixels")


def test_a_world_file_takes_its_crs_from_a_prj_or_the_option(tmp_path):
    blank(tmp_path / "a.tif").FlushCache()
    (tmp_path / "a.tfw").write_text("2\n0\n0\n-2\n656001\n6654999\n")
    frame, log = gdal.Open(str(tmp_path / "a.tif")), Log()
    assert place(frame, log=log).to_map([[1, 1]]).tolist() == [[656002, 6654998]]
    assert log.has("no CRS")
    assert place(frame, crs=UTM).pixel_size_m == approx(2, rel=1e-3)
    with pytest.raises(InputError, match="in degrees"):
        place(frame, crs=wkt("EPSG:4326"))
    (tmp_path / "a.prj").write_text(wkt("EPSG:3857"))
    assert place(frame).pixel_size_m == approx(2 / np.cosh(6654000 / 6378137), rel=3e-3)


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_a_turned_world_file_reads_the_same_from_notepad(tmp_path, encoding):
    blank(tmp_path / "a.tif").FlushCache()
    text = "0,7\r\n0,4\r\n0,4\r\n-0,7\r\n656000,55\r\n6654999,85\r\n"
    (tmp_path / "a.tfw").write_bytes(text.encode(encoding))
    assert place(gdal.Open(str(tmp_path / "a.tif"))).geotransform == approx(TURNED, rel=1e-12)


@pytest.mark.parametrize("count", [3, 4, 5, 12])
def test_gcps_place_pixels_as_gdal_does(tmp_path, count):
    frame, pixels = blank(tmp_path / "a.tif"), PIXELS[:count]
    ground = turned(pixels + 2e-5 * pixels[:, ::-1] ** 2)
    frame.SetGCPs([gdal.GCP(*at, 0, *pixel) for at, pixel in zip(ground, pixels)], UTM)
    expected = gdal.Transformer(frame, None, []).TransformPoints(0, PIXELS.tolist())[0]
    assert np.abs(place(frame).to_map(PIXELS) - np.array(expected)[:, :2]).max() < 1e-3


@pytest.mark.parametrize("which", [0, 1])
@pytest.mark.parametrize("height", [0, 1500])
def test_real_rpcs_agree_with_gdal(tmp_path, which, height):
    metadata = rpc_as_gdal_reads_it(real_rpc_text(which))
    frame = blank(tmp_path / "a.tif")
    frame.SetMetadata(metadata, "RPC")
    expected = gdal_rpc(metadata, PIXELS, f"RPC_HEIGHT={height}")
    assert miss_px(place(frame, height_m=height), expected) < 0.02


@pytest.mark.parametrize("name", ["a_RPC.txt", "a_rpc.TXT", "a.rpc", "a.RPB"])
def test_rpc_sidecars_are_found_inside_a_zip(tmp_path, rpc, name):
    text = real_rpc_text().replace(".", ",").replace("\n", "\r\n").encode("utf-16")
    if name.endswith("RPB"):
        source = gdal.GetDriverByName("MEM").Create("", 8, 8)
        source.SetMetadata(rpc, "RPC")
        gdal.Translate(str(tmp_path / "b.tif"), source, creationOptions=["RPB=YES"])
        text = (tmp_path / "b.RPB").read_bytes()
    blank(tmp_path / "a.tif").FlushCache()
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.write(tmp_path / "a.tif", "a.tif")
        archive.writestr(name, text)
    georeference = place(gdal.Open(f"/vsizip/{tmp_path}/a.zip/a.tif"))
    assert miss_px(georeference, gdal_rpc(rpc, PIXELS)) < 0.02


def test_the_height_is_the_footprints_or_the_scenes_or_zero(tmp_path, rpc, rpc_path):
    high, log = gdal_rpc(rpc, PIXELS, "RPC_HEIGHT=812"), Log()
    index = index_of(tmp_path, gdal_rpc(rpc, frame_corners(SKYSAT_SIZE), "RPC_HEIGHT=812"), "new")
    assert miss_px(place(georeference_file=rpc_path, index=index), high) < 0.05
    # SkySat states 3500 ± 8000 m everywhere, which is no guide to this scene.
    assert miss_px(place(georeference_file=rpc_path, log=log), gdal_rpc(rpc, PIXELS)) < 0.02
    assert log.has("taken to be 0 m")
    rpc_path.write_text(real_rpc_text().replace("8000.0", "500.0").replace("3500.0", "120.0"))
    assert "120 m" in place(georeference_file=rpc_path).description
    with pytest.raises(ParameterError, match="height"):
        place(georeference_file=rpc_path, height_m=30_000)


def test_rpcs_on_a_dem_agree_with_gdal(rpc, rpc_path, hills):
    expected = gdal_rpc(rpc, PIXELS, f"RPC_DEM={hills}")
    assert miss_px(place(georeference_file=rpc_path, height_m=400), expected) > 20
    assert miss_px(place(georeference_file=rpc_path, dem=hills), expected) < 0.2


def test_a_dem_of_another_place_is_refused(tmp_path, rpc_path):
    dem = blank(tmp_path / "elsewhere.tif", (9, 9))
    dem.SetGeoTransform(TURNED)
    dem.SetProjection(UTM)
    dem.FlushCache()
    with pytest.raises(InputError, match=r"elsewhere\.tif does not cover"):
        place(georeference_file=rpc_path, dem=tmp_path / "elsewhere.tif")


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[:2000], "lack SAMP_"),
        (lambda text: text.replace("684.1", "68x.1"), "line 1: .* not a number"),
        (lambda text: text + "LAT_OFF: 12\n", "LAT_OFF is also on line 3"),
        (lambda text: re.sub(r"(SAMP_NUM\w+:).*", r"\1 0", text), "do not place"),
        (lambda text: "Dear customer", "holds no georeferencing"),
    ],
)
def test_damaged_rpcs_are_named(rpc_path, damage, message):
    rpc_path.write_text(damage(real_rpc_text()))
    with pytest.raises(InputError, match=rf"camera\.rpc.*{message}"):
        place(georeference_file=rpc_path)


@pytest.mark.parametrize("style", ["old", "new"])
def test_a_footprint_agrees_with_the_rpcs_it_came_from(tmp_path, rpc, style):
    log = Log()
    index = index_of(tmp_path, gdal_rpc(rpc, frame_corners(SKYSAT_SIZE)), style, gsd=0.76)
    assert miss_px(place(index=index, log=log), gdal_rpc(rpc, PIXELS)) < 1
    assert len(log) == 1


def test_a_footprint_across_the_antimeridian(tmp_path):
    corners = on_map((frame_corners(SKYSAT_SIZE) - (900, 0)) * (1, -1), "EPSG:4326", 180, -17)
    assert place(index=index_of(tmp_path, corners)).pixel_size_m == approx(1, rel=1e-3)


def test_doubtful_footprints_are_flagged(tmp_path, rpc):
    corners, log = gdal_rpc(rpc, frame_corners(SKYSAT_SIZE)), Log()
    backwards = place(index=index_of(tmp_path, corners[::-1], gsd=2), log=log)
    assert miss_px(backwards, gdal_rpc(rpc, PIXELS)) < 1
    assert log.has("upside down") and log.has("gsd is 2.00")
    with pytest.raises(InputError, match="line 2: The footprint crosses itself"):
        place(index=index_of(tmp_path, corners[[0, 2, 1, 3]]))


@pytest.mark.parametrize("count", [3, 4, 5, 9])
@pytest.mark.parametrize("sign", [-1, 1])
def test_points_give_an_affine_map_whichever_way_rows_count(tmp_path, count, sign):
    path = points_file(tmp_path, PIXELS[:count] * (1, sign), turned(PIXELS[:count]))
    assert place(georeference_file=path).geotransform == approx(TURNED)


@pytest.mark.parametrize("inner", [0, 1, 8])
def test_points_follow_perspective(tmp_path, inner):
    def tilted(pixels):
        return turned(pixels / (1 + pixels @ [2e-5, 4e-5])[:, None])

    pixels = np.vstack([frame_corners(SKYSAT_SIZE), PIXELS[:inner]])
    path = points_file(tmp_path, pixels * (1, -1), tilted(pixels))
    assert miss_px(place(georeference_file=path), tilted(PIXELS)) < 0.01


def test_clicking_errors_are_averaged_and_a_blunder_is_named(tmp_path):
    clicked = PIXELS[:10] + np.random.default_rng(1).normal(0, 0.5, (10, 2))
    path, log = points_file(tmp_path, clicked * (1, -1), turned(PIXELS[:10])), Log()
    assert miss_px(place(georeference_file=path), turned(PIXELS)) < 1
    clicked[4] += 30
    place(georeference_file=points_file(tmp_path, clicked * (1, -1), turned(PIXELS[:10])), log=log)
    assert log.has("line 7: The point lies 43 pixels")


def test_points_placed_on_a_frame_that_had_a_rough_geotransform(tmp_path):
    frame = blank(tmp_path / "a.tif")
    frame.SetGeoTransform((9000, 2, 0, 7000, 0, -2))
    path = points_file(tmp_path, PIXELS[:4] * (2, -2) + (9000, 7000), turned(PIXELS[:4]))
    assert place(frame, georeference_file=path).geotransform == approx(TURNED)


def test_points_placed_on_a_frame_that_qgis_warped_by_its_rpcs(tmp_path, rpc):
    frame = blank(tmp_path / "a.tif")
    path = points_file(tmp_path, gdal_rpc(rpc, PIXELS[:4]), turned(PIXELS[:4]))
    with pytest.raises(InputError, match="within a few pixels"):
        place(frame, georeference_file=path)
    frame.SetMetadata(rpc, "RPC")
    assert miss_px(place(frame, georeference_file=path), turned(PIXELS)) < 0.1


@pytest.mark.parametrize(
    ("pixels", "message"),
    [
        ([(0, 0), (10, 10)], "Three or more"),
        ([(0, 0), (10, 10), (500, 500)], "not in a line"),
        ([(0, 0), (10, 900), (5000, 10)], "line 5: The point lies outside"),
    ],
)
def test_points_that_cannot_serve_are_refused(tmp_path, pixels, message):
    path = points_file(tmp_path, np.multiply(pixels, (1, -1)), turned(pixels))
    with pytest.raises(InputError, match=message):
        place(georeference_file=path)


@pytest.mark.parametrize(
    ("angle", "warp"),
    [(30, None), (30, {}), (180, {}), (115, {"dstSRS": "EPSG:4326", "dstNodata": 0})],
)
def test_a_georeferenced_copy_of_the_frame_serves_even_when_warped(tmp_path, angle, warp):
    picture = Scene(SceneSettings(width=320, height=200, frames=1)).frame(0)
    cosine, sine = 0.8 * np.cos(np.radians(angle)), 0.8 * np.sin(np.radians(angle))
    truth = Georeference.from_geotransform((656000, cosine, sine, 6655000, sine, -cosine), UTM)
    copy = gdal.GetDriverByName("MEM").Create("", 320, 200)
    copy.GetRasterBand(1).WriteArray(picture)
    truth.apply_to(copy, Window(0, 0, 320, 200))
    path = str(tmp_path / "copy.tif")
    if warp is None:
        gdal.Translate(path, copy)
    else:
        gdal.Warp(path, copy, resampleAlg="cubic", **warp)
    found = place(size=(320, 200), frame=lambda: np.float32(picture), georeference_file=path)
    corners = frame_corners((320, 200))
    expected = transform_points(truth.to_map(corners), UTM, found.crs_wkt)
    assert miss_px(found, expected, corners) < 0.2

    other = np.random.default_rng(0).normal(100, 20, (180, 320)).astype(np.float32)
    with pytest.raises(InputError, match="does not match the frame"):
        place(size=(320, 180), frame=lambda: other, georeference_file=path)


@pytest.fixture(params=["affine", "footprint", "rpc", "dem"])
def georeference(request, tmp_path, rpc, rpc_path, hills):
    if request.param == "affine":
        return Georeference.from_geotransform(TURNED, UTM)
    if request.param == "footprint":
        return place(index=index_of(tmp_path, gdal_rpc(rpc, frame_corners(SKYSAT_SIZE))))
    return place(georeference_file=rpc_path, dem=hills if request.param == "dem" else None)


def test_json_and_the_inverse_give_the_same_points_back(georeference):
    ground = georeference.to_map(PIXELS)
    stored = Georeference.from_json(georeference.to_json())
    assert np.array_equal(stored.to_map(PIXELS), ground)
    assert (stored.crs_wkt, stored.pixel_size) == (georeference.crs_wkt, georeference.pixel_size)
    assert miss_px(georeference, ground) < 1e-4
    # An area of interest may be far larger than the frame.
    far = frame_corners(SKYSAT_SIZE) * 100 - 100_000
    assert miss_px(georeference, georeference.to_map(far), far) < 1e-2


def test_newer_and_damaged_json_are_refused():
    stored = json.loads(Georeference.unknown().to_json())
    with pytest.raises(InputError, match="newer"):
        Georeference.from_json(json.dumps({**stored, "version": 2}))
    for text in ("{", "[]", json.dumps({**stored, "model": {"matrix": [1], "origin": []}})):
        with pytest.raises(InputError, match="damaged"):
            Georeference.from_json(text)


@pytest.mark.parametrize("window", [Window(0, 0, *SKYSAT_SIZE), Window(2000, 700, 100, 90)])
@pytest.mark.parametrize("georeference", ["affine", "footprint", "rpc"], indirect=True)
def test_qgis_draws_a_written_raster_in_the_right_place(qgis_app, tmp_path, georeference, window):
    from qgis.core import QgsPointXY, QgsRasterLayer

    raster = blank(tmp_path / "out.tif", (window.width, window.height))
    georeference.apply_to(raster, window)
    marks = (np.array([(0.05, 0.05), (0.5, 0.5), (0.9, 0.1)]) * window.shape[::-1]).astype(int)
    for value, (x, y) in enumerate(marks.tolist(), 1):
        raster.GetRasterBand(1).WriteArray(np.full((3, 3), value), x - 1, y - 1)
    drawn = gdal.Transformer(raster, None, []).TransformPoints(0, (marks + 0.5).tolist())[0]
    raster = None
    centres = marks + 0.5 + (window.col, window.row)
    assert miss_px(georeference, np.array(drawn)[:, :2], centres) < 0.2

    layer = QgsRasterLayer(str(tmp_path / "out.tif"))
    assert layer.crs().authid() == ("EPSG:32633" if georeference.geotransform else "EPSG:4326")
    points = (QgsPointXY(*point) for point in georeference.to_map(centres))
    assert [layer.dataProvider().sample(point, 1)[0] for point in points] == [1, 2, 3]
