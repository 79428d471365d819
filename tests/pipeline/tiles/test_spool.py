import threading

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from elsd.common.errors import Cancelled, OutputError
from elsd.geo.window import Window
from elsd.pipeline import Feedback, RunSettings, detect
from elsd.pipeline.tiles import scheduler, spool, task
from elsd.pipeline.tiles.footage import Planes
from elsd.pipeline.tiles.spool import as_spooled, read_frame, write_frame
from support.planted import exactly, planted_clip


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    st.sampled_from([(0, 255), (0, 65535), (-300, 300), (0, 1e7), (-1e-3, 1e-3)]),
    st.tuples(st.booleans(), st.booleans(), st.booleans()),
    st.tuples(st.integers(0, 1200), st.integers(0, 9), st.integers(1, 1600), st.integers(1, 9)),
)
def test_any_part_of_a_frame_comes_back_as_it_went(tmp_path_factory, limits, kind, part):
    is_whole, has_gaps, is_of_bytes = kind
    rng, folder = np.random.default_rng(0), tmp_path_factory.getbasetemp()
    grey, colour = (rng.uniform(*limits, s).astype(np.float32) for s in ((21, 2401), (11, 1201)))
    for plane in (grey, colour):
        plane[:] = plane.round() if is_whole else plane
        plane[0, :2] = np.round(limits) if is_whole else limits
        plane[rng.random(plane.shape) < 0.1 * has_gaps] = np.nan
    frame = Planes(Window(10, 4, 2401, 21), [grey], [colour])
    write_frame(folder, 7, frame, is_of_bytes)
    as_spooled(frame, is_of_bytes)
    col, row, width, height = part
    wanted = Window(10 + 2 * col, 4 + 2 * row, 2 * width, 2 * height)
    held, (full,), (halved,) = read_frame(folder, 7, wanted, Feedback())
    assert held == wanted.intersect(frame.held)
    np.testing.assert_array_equal(full, grey[held.relative_to(frame.held).slices])
    np.testing.assert_array_equal(halved, colour[Window(col, row, width, height).slices])


def test_bytes_wait_on_disk_as_bytes(tmp_path):
    grey = np.arange(256, dtype=np.float32) * np.ones((100, 1), np.float32)
    write_frame(tmp_path, 0, Planes(Window(0, 0, 256, 100), [grey], []), True)
    assert (tmp_path / "0").stat().st_size < 1.01 * grey.size


def test_neither_threads_nor_spooling_in_bands_change_the_result(monkeypatch):
    stack, _ = planted_clip(frames=24, height=150, width=160)
    grey = np.stack([image[n // 4 :][:140, n // 3 : n // 3 + 150] for n, image in enumerate(stack)])
    frames = np.stack([grey, grey // 2, 255 - grey // 3], axis=-1)
    expected = exactly(detect(frames, run=RunSettings(tile_px=80, window_frames=12, threads=1)))
    monkeypatch.setattr("elsd.pipeline.job.SPOOL_BYTES", 0)
    monkeypatch.setattr(scheduler, "SPOOL_BYTES", 0)
    banded = detect(frames, run=RunSettings(tile_px=80, window_frames=12, threads=3))
    assert exactly(banded) == expected != []


def test_a_file_that_is_slow_to_appear_is_waited_for(tmp_path, monkeypatch):
    late = tmp_path / "late"
    (tmp_path / "whole").write_bytes(b"here")
    threading.Timer(0.2, (tmp_path / "whole").rename, [late]).start()
    with task.open_when_seen(late, Feedback()) as file:
        assert file.read() == b"here"
    with pytest.raises(Cancelled):
        task.open_when_seen(tmp_path / "never", Feedback(is_cancelled=lambda: True))
    monkeypatch.setattr(task, "_APPEARING_SECONDS", 0.1)
    with pytest.raises(OutputError, match="never was written, but has not appeared"):
        task.open_when_seen(tmp_path / "never", Feedback())


@pytest.mark.parametrize("odd", [np.nan, -512.0, 511.99, 600.3, np.inf])
def test_the_compiled_coding_gives_the_very_values_of_numpy(odd, tmp_path, monkeypatch):
    pytest.importorskip("numba")
    assert spool._loops() is not None
    plane = np.random.default_rng(0).uniform(-255, 255, (40, 600)).astype(np.float32)
    plane[7, 300] = odd
    frame, wanted = (
        Planes(Window(0, 0, 600, 40), [plane, -plane[::-1]], []),
        Window(250, 4, 300, 30),
    )
    read = []
    for _ in range(2):
        write_frame(tmp_path, 0, frame, True)
        read.append(read_frame(tmp_path, 0, wanted, Feedback()).full)
        monkeypatch.setattr(spool, "_loops", lambda: None)
    np.testing.assert_array_equal(*read)
    np.testing.assert_allclose(read[0][0], plane[wanted.slices], atol=1 / 127)
