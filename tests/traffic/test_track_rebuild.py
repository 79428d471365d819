import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from elsd.common.errors import InputError
from elsd.traffic.track_rebuild import rebuild_tracks
from support.geo import drive, on_map, wkt

RATE, FRAMES, PIXEL_M, START = 10, 30, 0.5, 1_588_751_782.125
VEHICLES = [((-30, 0), 15, 90), ((0, -50), 12, 0), ((60, 70), 20, 225), ((-40, 60), 9, 135)]
BY_HAND = ("frame", "x", "y", "track_id")


def detected(crs):
    """Rows as Detect writes them, from a camera that is turned by 30° and drifts."""
    frame = np.tile(np.arange(1.0, FRAMES + 1), len(VEHICLES))
    seconds, vehicle = (frame - 1) / RATE, np.repeat(np.arange(len(VEHICLES)), FRAMES)
    metres = np.concatenate([drive(*each, seconds[:FRAMES]) for each in VEHICLES])
    x, y = (on_map(metres, crs) if crs else metres / PIXEL_M).T
    turned = (metres @ (1, 1j)) * np.exp(1j * np.radians(30)) / PIXEL_M
    same = np.ones(len(frame))
    return {
        **{"frame": frame, "x": x, "y": y, "track_id": 10.0 + vehicle},
        **{"x_px": 300 + turned.real + 0.8 * frame, "y_px": 300 - turned.imag - 0.5 * frame},
        **{"seconds": seconds, "epoch_s": START + seconds, "clip_s": 2.9 * same},
        "speed_ms": np.array([speed for _, speed, _ in VEHICLES], float)[vehicle],
        **{"confidence": 0.6 + vehicle / 10, "length_px": 9 * same, "breadth_px": 4 * same},
    }


def redrawn(table, rows):
    drawn = {name: column.copy() for name, column in table.items()}
    for name in set(table) - set(BY_HAND):
        drawn[name][rows] = np.nan
    return drawn


def rebuild(table, crs, **keywords):
    return rebuild_tracks(table, wkt(crs) if crs else "", **keywords)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    st.sampled_from(["", "EPSG:32633", "EPSG:4326"]),
    st.lists(st.integers(0, len(VEHICLES) * FRAMES - 1), min_size=1, max_size=20),
)
def test_rows_drawn_by_hand_get_back_what_the_detector_gave_them(crs, rows):
    table = detected(crs)
    rebuilt = rebuild(redrawn(table, rows), crs)
    for name in ("track_id", "seconds", "epoch_s", "clip_s", "speed_ms", "confidence"):
        assert rebuilt.table[name] == approx(table[name], abs=2e-3), name
    for name in ("x_px", "y_px"):
        assert rebuilt.table[name] == approx(table[name], abs=0.05), name
    assert [track.body_length_m for track in rebuilt.tracks] == approx([4.5] * 4, rel=1e-3)


@pytest.mark.parametrize("clock", ["seconds", "epoch_s"])
def test_frames_that_hold_only_drawn_rows_are_timed_from_the_others(clock):
    table = detected("EPSG:32633")
    drawn = redrawn(table, np.isin(table["frame"], [14, FRAMES - 1, FRAMES]))
    del drawn["epoch_s" if clock == "seconds" else "seconds"]
    rebuilt = rebuild(drawn, "EPSG:32633").table
    assert rebuilt["seconds"] == approx(table["seconds"], abs=1e-4)
    assert rebuilt["x_px"][13] == approx(table["x_px"][13], abs=0.05)


def test_a_feature_copied_from_another_frame_takes_the_time_of_its_new_one():
    table = detected("")
    table["seconds"][20] = table["seconds"][5]
    assert rebuild(table, "").table["speed_ms"] == approx(table["speed_ms"])


def test_a_split_and_a_join_keep_the_ids_that_were_given():
    table = detected("")
    table["track_id"][10:FRAMES] = 99
    table["confidence"][:10] = 0.2
    split = rebuild(table, "")
    assert [(track.track_id, track.detections) for track in split.tracks][::4] == [
        (10, 10),
        (99, 20),
    ]
    split.table["track_id"][:FRAMES] = 99
    joined = rebuild(split.table, "")
    assert joined.tracks[-1].mean_speed_ms == approx(15)
    assert set(joined.table["confidence"][:FRAMES]) == {0.6}
    table["track_id"][:] = 10
    with pytest.raises(InputError, match="Track 10 has two detections in frame 1"):
        rebuild(table, "")


def test_linking_again_keeps_confidence_and_body_size():
    table = detected("EPSG:32633")
    table["track_id"][:] = 4
    tracks = rebuild(table, "EPSG:32633", relink=True).tracks
    found = sorted((round(track.mean_speed_ms), track.confidence) for track in tracks)
    assert found == [(9, approx(0.9)), (12, approx(0.7)), (15, approx(0.6)), (20, approx(0.8))]
    assert [track.body_width_m for track in tracks] == approx([2] * 4, rel=1e-3)


def test_linking_again_goes_by_the_clock_where_frames_were_lost():
    table = detected("EPSG:32633")
    kept = ~np.isin(table["frame"], [4, 5, 6, 7, 12, 13, 14, 15, 20, 21, 22, 23])
    table = {name: column[kept] for name, column in table.items()}
    table["frame"] = 1.0 + np.unique(table["frame"], return_inverse=True)[1]
    tracks = rebuild(table, "EPSG:32633", relink=True).tracks
    assert [track.detections for track in tracks] == [FRAMES - 12] * 4


def test_a_new_frame_rate_stretches_the_time_in_view():
    table = detected("")
    table["in_view_s"] = np.full(len(table["frame"]), 2.0)
    rebuilt = rebuild(redrawn(table, slice(0, FRAMES)), "", frame_rate=RATE / 2)
    assert (rebuilt.tracks[0].clip_s, rebuilt.tracks[0].in_view) == (approx(5.8), "0:4 5.8:4")
