"""What is guessed about a label file must be plausible, be logged, and not hang on one row."""

import hashlib
import json
import uuid
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from elsd.common.errors import InputError
from elsd.evaluation.boxes import Boxes
from elsd.evaluation.labels import read_labels
from support.deliveries import Log
from support.labels import as_coco, as_cvat, as_mot, as_voc, rows_of

FRAME, TRACK = (grid.ravel() for grid in np.mgrid[1:7, 1:4])
BOXES = Boxes.of(FRAME, 40 * TRACK + 3 * FRAME, 20 * TRACK, 6, 4, track=TRACK)


def read(folder, text, name="labels.csv", **options):
    (folder / name).write_text(text, encoding="utf-8")
    return read_labels(folder / name, **options)


def table(row):
    return "".join(row.format(*values) + "\n" for values in rows_of(BOXES).astype(int).tolist())


def assert_boxes(labels):
    np.testing.assert_allclose(rows_of(labels.boxes), rows_of(BOXES))


@given(st.integers(0, 10**6))
@pytest.mark.parametrize(
    "spelling",
    ["road_mp4-{n:04}_jpg.rf.{md5}.jpg", "{md5:.8}-img{n}.png", "{n}_{uuid}.jpg", "{n}.{md5}.png"],
)
def test_the_digits_of_a_hash_are_no_frame_number(tmp_path_factory, spelling, seed):
    def name(number):
        md5 = hashlib.md5(f"{seed} {number}".encode()).hexdigest()
        return spelling.format(n=number, md5=md5, uuid=uuid.UUID(md5))

    labels = read(tmp_path_factory.mktemp("a"), as_coco(BOXES, name))
    assert_boxes(labels)
    assert "numbered by their names" in labels.describe()


@pytest.mark.parametrize("spelling", ["{}/{:04}.png", "{}_{:04}.png", "data\\{}\\img{}.jpg"])
@pytest.mark.parametrize("videos", [("north", "south"), ("clip1", "clip2")])
def test_images_of_several_videos_are_refused(tmp_path, spelling, videos):
    names = [spelling.format(video, number) for video in videos for number in (1, 2, 3)]
    box = '<box xtl="1" ytl="1" xbr="2" ybr="2"/>'
    images = "".join(f'<image id="{n}" name="{name}">{box}</image>' for n, name in enumerate(names))
    for text in (as_coco(BOXES, lambda n: names[n - 1]), f"<annotations>{images}</annotations>"):
        with pytest.raises(InputError, match=f"several videos.*{videos[0]}.*{videos[1]}"):
            read(tmp_path, text)


def test_a_table_of_several_videos_and_copies_of_a_frame_are_refused(tmp_path):
    with pytest.raises(InputError, match="several videos"):
        read(tmp_path, "video,frame,x,y\nnorth,1,5,5\nsouth,1,9,9")
    with pytest.raises(InputError, match="Several images are named 1"):
        read(tmp_path, as_coco(BOXES, lambda n: f"{n // 3}_jpg.rf.{n:032x}.jpg"))


@pytest.mark.parametrize(
    "name",
    [
        lambda n: f"{'train' if n % 2 else 'val'}/{n}.png",
        lambda n: f"{n:02}/image.png",
        lambda n: f"sat1_20200506T0756{n // 3:02}_{n % 3}00.png",
    ],
)
def test_one_video_may_lie_in_several_folders_or_be_named_by_time(tmp_path, name):
    assert_boxes(read(tmp_path, as_coco(BOXES, name)))


@pytest.mark.parametrize(
    "header",
    [
        "# frame,x,y,w,h,id",
        "#frame x y w h id",
        "Labels of clip 3\n\n# frame,x,y,w,h,id",
        "# Exported in May\n# columns: Frame, X, Y, W, H, ID\n# (pixels)\n",
    ],
)
def test_a_header_in_a_comment_is_obeyed(tmp_path, header):
    assert_boxes(read(tmp_path, header + "\n" + table("{0},{2},{3},{4},{5},{1}"), pixel_base=0))


@pytest.mark.parametrize(
    "header", ["image,x,y,w,h,id", "# t,x,y,w,h,id", "Bild,id,x1,y1,x2,y2", "n,id,cx,cy,w,h"]
)
def test_a_header_that_contradicts_mot_and_cannot_be_obeyed_is_refused(tmp_path, header):
    with pytest.raises(InputError, match="columns are not known"):
        read(tmp_path, header + "\n" + as_mot(BOXES))


@pytest.mark.parametrize("stray", ["4,9,0,70,4,3,1,1,1", "0,9,50,70,4,3,1,1,1"])
def test_one_stray_row_moves_no_other_box(tmp_path, stray):
    labels = read(tmp_path, as_mot(BOXES) + stray)
    np.testing.assert_allclose(rows_of(labels.boxes.take(np.arange(18))), rows_of(BOXES))
    assert bool(labels.warnings) == stray.startswith("0")


def test_cvats_mot_export_counts_pixels_from_zero(tmp_path):
    labels = read(tmp_path, table("{},{},{}.0,{}.0,{}.0,{}.0,1,1,1.0"), "moved.txt")
    assert_boxes(labels)
    assert "MOT (CVAT)" in labels.describe()
    assert_boxes(read(tmp_path, as_mot(BOXES).replace(",", ".0,").replace("\n", ".0\n")))
    with zipfile.ZipFile(tmp_path / "export.zip", "w") as archive:
        archive.writestr("gt/gt.txt", table("{},{},{},{},{},{},1,1,0.5"))
        archive.writestr("gt/labels.txt", "car\n")
        archive.extractall(tmp_path / "export")
    for path in ("export.zip", "export", "export/gt/gt.txt"):
        assert_boxes(read_labels(tmp_path / path))


@pytest.mark.parametrize(
    ("name", "ending", "expected"),
    [
        ("a.txt", "1,2,{1}", {1}),  # UAVDT: occlusion, then the class
        ("M0101_gt_whole.txt", "1,{1},1", {1, 2, 3}),
        ("a.txt", "1,{1},1", {1}),  # MOT: the class, then visibility
    ],
)
def test_the_class_is_found_in_uavdt_and_in_mot(tmp_path, name, ending, expected):
    labels = read(tmp_path, table("{0},{1},{2},{3},{4},{5}," + ending), name, classes=["1"])
    assert set(labels.boxes.track) == expected


def declaring(folder, form, width, height):
    size = f"<width>{width}</width><height>{height}</height>"
    if form == "COCO":
        document = json.loads(as_coco(BOXES))
        document["images"] = [{**i, "width": width, "height": height} for i in document["images"]]
        return read(folder, json.dumps(document))
    if form == "CVAT":
        meta = f"<annotations><meta><job><original_size>{size}</original_size></job></meta>"
        return read(folder, as_cvat(BOXES).replace("<annotations>", meta))
    for name, text in as_voc(BOXES).items():
        labels = read(
            folder, text.replace("<annotation>", f"<annotation><size>{size}</size>"), name
        )
    return labels


@pytest.mark.parametrize("form", ["COCO", "CVAT", "VOC"])
def test_labels_for_images_of_another_size_are_scaled_or_refused(tmp_path, form):
    labels, log = declaring(tmp_path, form, 200, 100), Log()
    assert labels.scaled_to((200, 101), log.feedback) is labels
    assert_boxes(declaring(tmp_path, form, 0, 0).scaled_to((400, 300), log.feedback))
    assert log.warnings == []
    scaled = labels.scaled_to((400, 300), log.feedback).boxes
    np.testing.assert_allclose(rows_of(scaled), rows_of(BOXES) * [1, 1, 2, 3, 2, 3])
    assert "images of 200 × 100 pixels, so it is scaled" in log
    with pytest.raises(InputError, match="Turn the labels"):
        labels.scaled_to((100, 200), log.feedback)
