"""The frame index and the points file, as people and spreadsheets save them."""

import csv
import io
import re
from datetime import datetime, timezone

import pytest
from osgeo import osr

from elsd.common.errors import InputError
from elsd.imagery.frame_index import is_frame_index, read_frame_index
from elsd.imagery.georeferencing.points_file import parse_points
from elsd.imagery.sidecars import read_sidecar
from support.geo import crs

RING = "POLYGON((32.06 -28.82, 32.04 -28.82, 32.04 -28.81, 32.06 -28.81))"
INDEX = f"""name,datetime,gsd,geom,filename
1273694200.12500000_sc00004_c1_PAN,2020-05-16T19:56:22.125+00:00,0.757,"{RING}",first.tiff
1273694200.15800000_sc00004_c1_PAN,2020-05-16T19:56:22.158+00:00,0.758,"{RING}",second.tiff
"""
WKT = crs("EPSG:32633").ExportToWkt(["FORMAT=WKT2_2018"])
POINTS = f"""#CRS: {WKT}
mapX,mapY,sourceX,sourceY,enable,dX,dY,residual
656000.25,6655000.5,10.125,-20.5,1,0,0,0
656900.75,6655100.5,1200.5,-30.25,1,0,0,0
1.5,2.5,3.5,-4.5,0,0,0,0
656400.25,6654200.5,600.75,-1000.5,1,0,0,0
"""


def by_spreadsheet(text, separator=";", decimal=","):
    """Opened as comma-separated cells, and saved again with every row equally long."""
    rows, saved = list(csv.reader(io.StringIO(text))), io.StringIO()
    width = max(map(len, rows))
    csv.writer(saved, delimiter=separator).writerows(
        [cell.replace(".", decimal) if re.fullmatch(r"-?[\d.]+", cell) else cell for cell in row]
        + [""] * (width - len(row))
        for row in rows
    )
    return saved.getvalue()


def with_header(change):
    return lambda text: re.sub(r"(?m)^(name|mapX).*", lambda header: change(header[0]), text)


SAVED = {
    "as delivered": lambda text: text,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "semicolons and decimal commas": by_spreadsheet,
    "commas, by a spreadsheet": lambda text: by_spreadsheet(text, ",", "."),
    "Unicode text": lambda text: by_spreadsheet(text, "\t").encode("utf-16"),
    "upper-case header": with_header(str.upper),
    "spaced header": with_header(lambda header: header.replace(",", " , ")),
    "a title": with_header(lambda header: "Exported in May\n" + header),
    "blank rows": lambda text: "\n" + text.replace("\n", "\n\n,,,\n"),
}
INDEX_ONLY = {
    "day first": lambda text: re.sub(r"2020-05-16T(\S{12})\+00:00", r"16.05.2020 \1", text),
    "month first": lambda text: re.sub(r"2020-05-16T19(\S{10})\+00:00", r"5/16/2020 7\1 PM", text),
    "another zone": lambda text: text.replace("T19", " 21").replace("+00:00", "+02:00"),
    "date and time apart": lambda text: text.replace("datetime", "date,time").replace("6T", "6,"),
    "no quotes": lambda text: text.replace('"', ""),
    "decimal commas in the ring": lambda text: re.sub(r"(32|28)\.", r"\1,", by_spreadsheet(text)),
}


def save(tmp_path, content):
    path = tmp_path / "saved.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return str(path)


@pytest.mark.parametrize("how", [*SAVED, *INDEX_ONLY])
def test_the_frame_index_reads_the_same(tmp_path, how):
    path = save(tmp_path, {**SAVED, **INDEX_ONLY}[how](INDEX))
    assert is_frame_index(path)
    index = read_frame_index(path)
    row = index.row_for("frames/1273694200.15800000_SC00004_c1_pan.TIFF")
    assert len(index.rows) == 2
    assert row is index.rows[1] is index.row_for("second.tif")
    assert (row.time, row.gsd) == (datetime(2020, 5, 16, 19, 56, 22, 158000, timezone.utc), 0.758)
    assert row.footprint[[0, 2]].tolist() == [[32.06, -28.82], [32.04, -28.81]]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (r", 32.06 -28.81\)", ")", "line 2: The footprint is not"),
        ("15800000", "12500000", "line 3: .* also on line 2"),
        ("name,datetime", "title,when", "needs a header"),
    ],
)
def test_an_index_that_is_ambiguous_or_damaged_says_where(tmp_path, old, new, message):
    damaged = re.sub(old, new, INDEX.replace("filename", "remark"))
    with pytest.raises(InputError, match=rf"saved\.csv.*{message}"):
        read_frame_index(save(tmp_path, damaged))


@pytest.mark.parametrize("how", SAVED)
def test_the_points_file_reads_the_same(tmp_path, how):
    path = save(tmp_path, SAVED[how](POINTS))
    points = parse_points(read_sidecar(path, 10**6), path)
    assert not is_frame_index(path)
    assert points.source.tolist() == [[10.125, -20.5], [1200.5, -30.25], [600.75, -1000.5]]
    assert points.on_map[2].tolist() == [656400.25, 6654200.5]
    assert osr.SpatialReference(points.crs_wkt).IsSame(osr.SpatialReference(WKT))


def test_an_old_points_file_takes_the_crs_that_is_given():
    old = POINTS.split("\n", 1)[1].replace("source", "pixel")
    assert parse_points(old, "a.points").crs_wkt == ""
    assert parse_points(old, "a.points", WKT).crs_wkt == WKT


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (POINTS.replace(WKT, WKT[:99]), "line 1: The CRS cannot be read"),
        (POINTS.replace("656900.75", "656900,75"), "line 4: .* separators"),
        ("mapX;mapY;sourceX;sourceY\n656,125;6,250;1;-2", "line 2: “656,125” is ambiguous"),
    ],
    ids=["crs", "comma", "thousands"],
)
def test_points_that_are_ambiguous_or_damaged_say_where(text, message):
    with pytest.raises(InputError, match=message):
        parse_points(text, "a.points")
