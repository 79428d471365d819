import contextlib
import io
import json
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from elsd.common.errors import Cancelled, ElsdError, InputError, LimitError
from elsd.common.feedback import Feedback
from elsd.evaluation.boxes import Boxes
from elsd.evaluation.formats.label_files import MAX_BYTES
from elsd.evaluation.formats.mot import write_mot
from elsd.evaluation.labels import read_labels
from support.labels import as_coco, as_cvat, as_mot, as_voc, rows_of

TWO = Boxes.of([1, 2], [12.5, 14], [23, 24], [5, 4], 6, track=7)
WRITERS = {
    "gt.txt": as_mot,
    "annotations.xml": as_cvat,
    "instances.json": as_coco,
    "000001.xml": lambda boxes: as_voc(boxes)["000001.xml"],
}
ENCODINGS = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
NEWLINES = st.sampled_from(["\n", "\r\n", "\r", "\n\n"])


@st.composite
def any_boxes(draw):
    quarters = st.integers(0, 3000).map(lambda value: value / 4)
    keys = st.tuples(st.integers(1, 40), st.integers(0, 9))
    places = st.tuples(quarters, quarters, quarters, quarters)
    rows = draw(st.dictionaries(keys, places, min_size=1, max_size=9))
    frame, track, x, y, w, h = np.array([(*key, *place) for key, place in rows.items()]).T
    return Boxes.of(frame, x + (w + 1) / 2, y + (h + 1) / 2, w + 1, h + 1, track=track)


@pytest.fixture
def read(tmp_path):
    def read(text, name="labels.txt", **options):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return read_labels(tmp_path / name, **options)

    return read


def assert_same(labels, boxes):
    np.testing.assert_allclose(rows_of(labels.boxes), rows_of(boxes), atol=1e-3)


@given(any_boxes(), ENCODINGS, NEWLINES)
def test_every_format_gives_the_boxes_that_were_written(tmp_path_factory, boxes, encoding, newline):
    for files in (
        {"gt.txt": as_mot(boxes)},
        {"annotations.xml": as_cvat(boxes)},
        {"instances.json": as_coco(boxes)},
        as_voc(boxes),
    ):
        folder = tmp_path_factory.mktemp("labels")
        with zipfile.ZipFile(folder / "export.zip", "w") as archive:
            archive.writestr("gt/classes.txt", "car\n")
            for name, text in files.items():
                (folder / name).write_bytes(text.replace("\n", newline).encode(encoding))
                archive.write(folder / name, f"gt/{name}")
        for path in (folder / name, folder, folder / "export.zip"):
            assert_same(read_labels(path), boxes)


@given(
    any_boxes(),
    st.sampled_from([(",", "."), (", ", "."), (" ", "."), ("\t", ","), (";", ","), (";", ".")]),
    st.sampled_from(["", "Labels for clip 3\n\n", "# exported 2024\n"]),
    st.sampled_from(
        [
            "",
            "frame|id|bb_left|bb_top|bb_width|bb_height|conf|x|y\n",
            "Frame|ID|X|Y|W|H|Score|Class|Visibility\n",
            "Bild|Spur|links|oben|Breite|Höhe|a|b|c\n",
            "frame|id|x|y|largeur|hauteur|a|b|c\n",
            "0|1|2|3|4|5|6|7|8\n",
        ]
    ),
    ENCODINGS,
)
def test_mot_reads_alike_however_it_was_saved(
    tmp_path_factory, boxes, marks, title, header, encoding
):
    separator, decimal = marks
    table = (header + as_mot(boxes).replace(",", "|")).replace(".", decimal)
    path = tmp_path_factory.mktemp("labels") / "gt.csv"
    path.write_bytes((title + table.replace("|", separator) + "\n").encode(encoding))
    assert_same(read_labels(path), boxes)


@pytest.mark.parametrize("name", WRITERS)
@given(st.data())
def test_a_damaged_file_is_read_or_refused_but_never_crashes(tmp_path_factory, name, data):
    path = tmp_path_factory.mktemp("labels") / name
    text = WRITERS[name](TWO)
    junk = st.sampled_from(["", "-", "e999", "9" * 400, "nan", "null", "[", '"', ",", "\n", "<"])
    for _ in range(20):
        start = data.draw(st.integers(0, len(text)))
        end = start + data.draw(st.integers(0, 6))
        path.write_text(text[:start] + data.draw(junk) + text[end:], encoding="utf-8")
        with contextlib.suppress(ElsdError):
            boxes = read_labels(path).boxes
            assert np.isfinite(boxes.centre).all() and (boxes.size >= 0).all()


@given(any_boxes(), st.sampled_from([0, 1]))
def test_exported_boxes_read_back(tmp_path_factory, boxes, pixel_base):
    path = tmp_path_factory.mktemp("labels") / "results.txt"
    with open(path, "w") as file:
        write_mot(file, boxes, Feedback(), pixel_base=pixel_base)
    assert_same(read_labels(path, pixel_base=None if pixel_base else 0), boxes)


def test_a_long_table_keeps_its_header_and_its_line_numbers(read):
    rows = "".join(f"{n % 50 + 1},5;{n + 1};7;4;6\n" for n in range(40_000))
    text = "Labels\n\nx;frame;y;w;h\npx;-;px;px;px\n" + rows
    boxes = read(text).boxes
    assert boxes.frame.tolist() == list(range(1, 40_001)) and boxes.corner[-1, 0] == 50.5
    with pytest.raises(InputError, match="line 40005"):
        read(text + "1;2;oops;4;6")


def test_untracked_boxes_among_tracks_are_exported_with_ids_of_their_own():
    file = io.StringIO()
    write_mot(file, Boxes.of([1, 1, 1], [5, 15, 25], 5, 2, 2, track=[4, -1, -1]), Feedback())
    assert sorted(line.split(",")[1] for line in file.getvalue().split()) == ["4", "5", "6"]


@pytest.mark.parametrize(
    "text, options, expected",
    [
        ("1,1,10,20,4,6", {}, (1, 9, 19)),
        ("0,1,10,20,4,6", {}, (1, 9, 19)),
        ("1,1,10,20,4,6", {"frame_base": 0, "pixel_base": 0}, (2, 10, 20)),
        ("101,1,10,20,4,6", {"frame_base": 100}, (2, 9, 19)),
        ("1,1,10,20,4,6" + 3 * "\n1,2,0,50,4,6", {}, (1, 10, 20)),
        ("1,1,10,20,4,6" + 3 * "\n1,2,0,1,4,6\n1,3,1,9,4,6", {}, (1, 9, 19)),
        ("1,1,10,20,4,6" + 3 * "\n1,2,0,-3,4,6", {}, (1, 9, 19)),
        ("frame,x,y,w,h\n1,10,20,4,6", {}, (1, 10, 20)),
        ("xmin,ymin,xmax,ymax,width,height,frame\n10,20,14,26,640,480,1", {}, (1, 10, 20)),
        ("frame,x_px,y_px,width_px,height_px,track_id\n1,12,23,4,6,5", {}, (1, 10, 20)),
    ],
)
def test_numbering_follows_the_override_the_evidence_or_the_convention(
    read, text, options, expected
):
    boxes = read(text, **options).boxes
    assert (boxes.frame[0], *boxes.corner[0], *boxes.size[0]) == (*expected, 4, 6)


def test_mot_flags_are_obeyed_in_labels_but_are_scores_in_results(read):
    text = "1,1,10,20,4,6,1\n1,2,30,20,4,6,0\n1,3,50,20,0,0,1"
    assert read(text).boxes.track.tolist() == [1, 3]
    assert read(text, is_truth=False).boxes.score.tolist() == [1, 0, 1]
    assert len(read("1,1,10,20,4,6,0\n1,2,30,20,4,6,0").boxes) == 2
    assert len(read("", is_truth=False).boxes) == 0


def test_edges_in_the_place_of_sizes_draw_a_warning(read):
    labels = read("\n".join(f"1,{n},{n * 30},40,{n * 30 + 5},46" for n in range(1, 13)))
    assert "xmax" in labels.warnings[0]


def test_cvat_shapes_become_their_bounding_boxes(read):
    labels = read(
        """<annotations><image id="4" name="a.png"><tag label="day"/>
        <box label="car" xtl="10" ytl="20" xbr="18" ybr="22" rotation="90"/>
        <polygon label="Ship" points="1,2;5,3;2,9"/><points label="car" points="7,7;8,9"/>
        <ellipse label="car" cx="9" cy="9" rx="2" ry="1"/><cuboid/>
        <box label="car" xtl="1" ytl="1" xbr="2" ybr="2" outside="1"/></image></annotations>"""
    )
    expected = [[13, 17, 2, 8], [1, 2, 4, 7], [7, 7, 0, 0], [8, 9, 0, 0], [7, 8, 4, 2]]
    np.testing.assert_allclose(rows_of(labels.boxes)[:, 2:], expected)
    assert set(labels.boxes.frame) == {5}
    assert "2 shapes are left out" in labels.describe()


def test_classes_are_picked_in_the_declared_code_page(read):
    text = as_cvat(TWO).replace("utf-8", "gb2312").replace("véhicule", "汽车")
    other = '<track id="1" label="Ship"><box frame="0" xtl="1" ytl="1" xbr="2" ybr="2"/></track>'
    data = text.replace("</annotations>", other + "</annotations>").encode("gb2312")
    assert_same(read(data, classes=["汽车"]), TWO)
    assert len(read(data, classes=["ship"]).boxes) == 1
    with pytest.raises(InputError, match=r"“bus”.*汽车 \(2\), Ship \(1\)"):
        read(data, classes=["bus"])


@pytest.mark.parametrize(
    "names, frame_names, expected",
    [
        (["clip3_0012_v2.png", "clip3_0015_v2.png"], {}, [12, 15]),
        (["0.png", "1.png"], {}, [1, 2]),
        (["frame_000004.PNG", "frame_000005.PNG"], {}, [5, 6]),
        (["1225648254.5_c1.tif", "1225648254.44_c1.tif"], {}, [2, 1]),
        (["b.png", "a.png"], {}, [2, 1]),
        (["img\\0005.JPG", "img\\0010.JPG"], {1: "0005.tif", 2: "0010.tif"}, [1, 2]),
        (["0105.jpg", "0106.jpg"], {6: "0106.jpg"}, [5, 6]),
        (["3.jpg", "4.jpg"], {1: "3.mp4", 2: "3.mp4"}, [3, 4]),
    ],
)
def test_images_get_their_frames_from_their_names(read, names, frame_names, expected):
    labels = read(as_coco(TWO, lambda number: names[number - 1]), frame_names=frame_names)
    assert labels.boxes.frame.tolist() == expected


def test_coco_results_crowds_and_stated_frames(read):
    results = [{"image_id": 3, "bbox": [1, 2, 3, 4], "score": 0.5}]
    boxes = read(json.dumps(results), is_truth=False).boxes
    assert (boxes.frame[0], boxes.score[0]) == (3, 0.5)
    document = json.loads(as_coco(TWO))
    document["annotations"][0]["iscrowd"] = 1
    for number, image in zip((0, 8), document["images"]):
        image["frame_id"] = number
    assert read(json.dumps(document)).boxes.frame.tolist() == [9]


def test_voc_written_from_zero_has_plain_edges(read):
    edges = "<xmin>0</xmin><ymin>5</ymin><xmax>4</xmax><ymax>9</ymax>"
    objects = 3 * f"<object><bndbox>{edges}</bndbox></object>"
    labels = read(f"<annotation>{objects}</annotation>", "3.xml")
    assert rows_of(labels.boxes).tolist() == 3 * [[3, -1, 0, 5, 4, 4]]


BOMB = '<?xml version="1.0"?>\n<!DOCTYPE a [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><a>&b;</a>'
COCO = '{"images": [{"id": 1}],\n"annotations": [\n{"image_id": 1, "bbox": [1, 1, 2, 2]},\n%s]}'


@pytest.mark.parametrize(
    "text, message",
    [
        ("1,1,5,5,2,2\n\n2,1,5,abc,2,2", r"line 3: “abc” is not a number"),
        ("1,1,5,x,2,2\n2,1,5,5,2,2", r"line 1: “x” is not a number"),
        ("1,1,5,5,2,2\n2,1,5,5", r"line 2: .*“width” is missing"),
        ("1,1,5,5,2,2\n2,1,5,5,-2,2", r"line 2: .*negative"),
        ("1,1,5,5,2,2\n2.5,1,5,5,2,2", r"line 2: 2.5 is not a frame"),
        ("1,1,5,5,2,2\n2,1,nan,5,2,2", r"line 2: “nan”"),
        ("1,1,5e30,5,2,2", r"line 1: .*outside any frame"),
        ("0 0.5 0.5 0.1 0.1", r"line 1: The columns are not known"),
        ("id,frame,a,b,c,d\n1,2,3,4,5,6", r"line 2: The columns are not known"),
        ("frame,id,x,y,w,h\n", r"no labels"),
        ("", r"no labels"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\1", r"not plain text"),
        (BOMB, r"line 2: XML entities"),
        (BOMB.encode("utf-16"), r"line 2: XML entities"),
        ("\n<annotations>\n<track></annotations>", r"line 3: .*mismatched tag"),
        (as_cvat(TWO).replace('xbr="16"', ""), r"line 5: .*“xbr” is missing"),
        ('<annotations><track task_id="1"/><track task_id="2"/></annotations>', "several videos"),
        ("<annotation>\n<object/></annotation>", r"line 2: .*“bndbox”"),
        ("<html/>", r"not labels"),
        ("<a>" * 100, r"too deeply"),
        ("[" * 100_000, r"too deeply"),
        ('{"type": "FeatureCollection"}', r"not labels"),
        (COCO % "{oops}", r"line 4: The file is damaged"),
        (COCO % '{"image_id": 1, "bbox": [1, 2]}', r"line 4: A bbox must be four"),
        (COCO % '{"image_id": 1, "bbox": [1, 2, NaN, 3]}', r"line 4: “nan”"),
        (COCO % '{"image_id": 2, "bbox": [1, 2, 3, 4]}', r"line 4: No image has the id 2"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_malformed_file_is_refused_with_its_line_and_cause(read, text, message):
    with pytest.raises(InputError, match=r"labels\.txt.*" + message):
        read(text)


def test_missing_ambiguous_and_outsize_files_are_refused(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        read_labels(tmp_path / "absent.txt")
    for name in ("train.json", "val.json"):
        (tmp_path / name).write_text(as_coco(TWO), encoding="utf-8")
    with pytest.raises(InputError, match="Choose one"):
        read_labels(tmp_path)
    (tmp_path / "broken.zip").write_text("no zip")
    with pytest.raises(InputError, match="damaged"):
        read_labels(tmp_path / "broken.zip")
    with open(tmp_path / "gt.txt", "wb") as file:
        file.truncate(MAX_BYTES + 1)
    with zipfile.ZipFile(
        tmp_path / "gt.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as archive:
        archive.write(tmp_path / "gt.txt", "gt.txt")
    for name in ("gt.txt", "gt.zip"):
        with pytest.raises(LimitError, match="100 MB"):
            read_labels(tmp_path / name)


def test_reading_can_be_cancelled(read):
    with pytest.raises(Cancelled):
        read(as_cvat(TWO), feedback=Feedback(is_cancelled=lambda: True))
