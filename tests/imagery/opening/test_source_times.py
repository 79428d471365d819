"""Where times come from, and in which order of trust."""

import re
from datetime import datetime, timedelta, timezone

import numpy as np
import pytest

from elsd.common.errors import InputError
from elsd.imagery.opening.name_times import times_in_names
from elsd.imagery.readers.metadata_times import cf_time
from support.deliveries import (
    Log,
    noise,
    read_all,
    write_folder,
    write_netcdf,
    write_raster,
    write_video,
    write_zip,
)

FRAMES = noise(4)
START = datetime(2020, 5, 6, 7, 56, 22, 900000, timezone.utc)
SECONDS = [0, 0.033, 0.134, 0.2]
TIMES = [START + timedelta(seconds=seconds) for seconds in SECONDS]


def timing(source, **options):
    log = Log()
    frames = read_all(source, log.feedback, **options)[1].frames
    return [frame.time for frame in frames], [frame.seconds for frame in frames], log


def write_index(path, names, times=TIMES):
    rows = [f"{name},{time.isoformat()}" for name, time in zip(names, times)]
    path.write_text("\n".join(["name,datetime", *rows]))
    return path


@pytest.mark.parametrize(
    "spell",
    [
        lambda t: f"{t:%Y%m%d_%H%M%S_%f}"[:-3],
        lambda t: f"JL1_{t:%Y%m%d%H%M%S%f}"[:-3] + "_L1",
        lambda t: f"scene {t:%Y-%m-%dT%H-%M-%S.%f}Z",
        lambda t: f"{t:%Y%m%dT%H%M%S.%f}".rstrip("0"),
        # 1980-01-06 is Unix second 315964800, and GPS time led UTC by 18 s in 2020.
        lambda t: f"{t.timestamp() - 315964800 + 18:.3f}00000_sc00004_c1_PAN",
    ],
)
def test_times_in_names_order_and_time_the_frames(tmp_path, spell):
    for time, frame in zip(TIMES, FRAMES):
        write_raster(tmp_path / f"{spell(time)}.png", frame)
    times, seconds, log = timing(tmp_path)
    assert (times, seconds) == (TIMES, SECONDS)
    assert "Times come from the frames' names" in log


def test_seconds_of_an_unknown_epoch_give_intervals_but_no_date(tmp_path):
    times, seconds, _ = timing(write_folder(tmp_path, FRAMES, "1425648254.{}.png"))
    assert (times, seconds) == ([None] * 4, [0, 0.1, 0.2, 0.3])


@pytest.mark.parametrize("counter", ["{:03}", "{:04}", "{:06}", "{:02}0"])
def test_a_counter_after_a_date_is_not_a_fraction_of_a_second(counter):
    names = [f"20200506_075622_{counter.format(number)}.tif" for number in range(1, 30)]
    assert set(times_in_names(names).times) == {START.replace(microsecond=0)}


def test_a_date_shared_by_all_names_dates_a_given_frame_rate(tmp_path):
    write_folder(tmp_path, FRAMES, "20200506_075622_{:04}.png")
    assert timing(tmp_path)[1] == [None] * 4
    assert timing(tmp_path, frame_rate=10)[0][1] == START.replace(microsecond=100000)


@pytest.mark.parametrize(
    ("extension", "tags"),
    [
        (
            ".tif",
            lambda t: {
                "ACQUISITIONDATETIME": t.astimezone(timezone(timedelta(hours=8))).isoformat()
            },
        ),
        (".tif", lambda t: {"TIFFTAG_DATETIME": f"{t:%Y:%m:%d %H:%M:%S.%f}"}),
        (
            ".jpg",
            lambda t: {
                "EXIF_DateTimeOriginal": f"{t:%Y:%m:%d %H:%M:%S}",
                "EXIF_SubSecTime_Original": f"{t:%f}",
            },
        ),
    ],
)
def test_times_in_metadata(tmp_path, extension, tags):
    for number, (time, frame) in enumerate(zip(TIMES, FRAMES)):
        write_raster(tmp_path / f"{number}{extension}", frame, metadata=tags(time))
    times, seconds, log = timing(tmp_path, first_frame=2)
    assert (times, seconds) == (TIMES[1:], SECONDS[1:])
    assert "Times come from the raster metadata" in log


def test_whole_second_date_tags_are_a_last_resort_with_a_caution(tmp_path):
    for number, frame in enumerate(FRAMES):
        tags = {"TIFFTAG_DATETIME": f"2024:01:02 03:04:0{2 * number}"}
        write_raster(tmp_path / f"{number}.tif", frame, metadata=tags)
    _, seconds, log = timing(tmp_path)
    assert seconds == [0, 2, 4, 6]
    assert "when the files were saved" in log.warnings[0]
    assert timing(tmp_path, frame_rate=10)[0] == [None] * 4


def test_the_index_beats_names_and_sets_the_order_in_every_form(tmp_path):
    folder = write_folder(tmp_path / "order" / "frames", FRAMES[::-1], "20190101_00000{}.png")
    write_index(folder.parent / "Frame_Index.CSV", [f"20190101_00000{n}" for n in (4, 3, 2, 1)])
    zipped = write_zip(tmp_path / "a.zip", folder.parent)
    for source in (folder, folder.parent, list(folder.iterdir()), zipped):
        times, _, log = timing(source)
        assert times == TIMES
        assert "Times come from the frame index" in log
        assert (read_all(source)[0] == FRAMES).all()


def test_an_index_of_other_frames_is_not_used_unless_it_is_given(tmp_path):
    index = write_index(tmp_path / "frame_index.csv", "abcd")
    times, _, log = timing(write_folder(tmp_path, FRAMES))
    assert times == [None] * 4
    assert "no row for 1.png" in log.warnings[0]
    assert timing(FRAMES, georeference_file=str(index))[0] == TIMES


def test_a_frame_missing_from_the_index_costs_the_others_no_time(tmp_path):
    write_index(tmp_path / "frame_index.csv", "124", [TIMES[0], TIMES[1], TIMES[3]])
    times, _, log = timing(write_folder(tmp_path, FRAMES))
    assert times == [TIMES[0], TIMES[1], START + timedelta(seconds=0.1165), TIMES[3]]
    assert "no row for 3.png" in log.warnings[0]


def test_the_netcdf_time_axis(tmp_path):
    units = "milliseconds since 2020-05-06T07:56:22Z"
    path = write_netcdf(
        tmp_path / "a.nc", {"pan": FRAMES}, times=[900, 933, 1034, 1100], units=units
    )
    assert timing(path)[:2] == (TIMES, SECONDS)


@pytest.mark.parametrize(
    ("value", "units"),
    [
        ("0.9", "s since 2020-5-6 7:56:22"),
        ("900", "ms since 2020-05-06 07:56:22.0 UTC"),
        ("1588751782.9", "seconds since 1970-01-01"),
        ("1", "days since 2020-05-05 09:56:22.9 +02:00"),
        ("1588751782900000000", "nanoseconds since 1970-01-01"),
    ],
)
def test_netcdf_units(value, units):
    assert cf_time(value, units) == START


def test_parameters_count_from_frame_one_of_the_whole_source():
    naive = START.replace(tzinfo=None)
    times, seconds, _ = timing(FRAMES, frame_rate=8, start_time=naive, first_frame=2)
    assert seconds == [0.125, 0.25, 0.375]
    assert times[0] == START + timedelta(seconds=0.125)


def test_each_parameter_overrides_only_its_own_half(tmp_path):
    write_index(write_folder(tmp_path, FRAMES) / "frame_index.csv", "1234")
    later = START + timedelta(days=1)
    assert timing(tmp_path, start_time=later)[0] == [t + timedelta(days=1) for t in TIMES]
    assert timing(tmp_path, frame_rate=1)[0] == [START + timedelta(seconds=s) for s in range(4)]


def test_without_a_rate_nothing_is_invented():
    times, seconds, log = timing(FRAMES, start_time=START)
    assert times == seconds == [None] * 4
    assert "Give the frame rate" in log.warnings[0]


def test_capture_times_that_disagree_with_the_order_draw_a_warning(tmp_path):
    for number, (frame, at) in enumerate(zip(FRAMES, (0, 2, 1, 3)), 1):
        stamp = {"ACQUISITIONDATETIME": TIMES[at].isoformat()}
        write_raster(
            tmp_path / f"{number}.tif", frame, edit=lambda data, tags=stamp: data.SetMetadata(tags)
        )
    _, seconds, log = timing(tmp_path)
    assert seconds == [None] * 4
    assert "run backwards after frame 2" in log.warnings[0]


def test_a_netcdf_keeps_every_one_of_its_frames(tmp_path):
    frames = np.broadcast_to(noise(1, 3, 5), (33_000, 3, 5))
    path = write_netcdf(tmp_path / "a.nc", {"pan": frames})
    assert timing(path, first_frame=32_998)[1] == [3299.7, 3299.8, 3299.9]


def write_named_by_time(folder, rate, count=12):
    times = [START + timedelta(milliseconds=round(1000 * n / rate)) for n in range(count)]
    names = [f"{time:%Y%m%dT%H%M%S.%f}" for time in times]
    for name, frame in zip(names, noise(count)):
        write_raster(folder / f"{name}.png", frame)
    return names, times


@pytest.mark.parametrize(
    ("rate", "tick_us"), [(10, 10**6), (1.1, 10**6), (0.7, 10**6), (30, 10**4)]
)
def test_a_rounded_clock_neither_blocks_nor_beats_a_finer_one(tmp_path, rate, tick_us):
    names, times = write_named_by_time(tmp_path, rate)
    rounded = [t.replace(microsecond=t.microsecond // tick_us * tick_us) for t in times]
    write_index(tmp_path / "frame_index.csv", names, rounded)
    found, _, log = timing(tmp_path)
    assert found == times
    assert "Times come from the frames' names" in log


@pytest.mark.parametrize(
    ("stamp", "problem"),
    [
        ("2020-05-06T07:56:22Z", "line 3: .* fractions of a second are lost"),
        ("06/05/2020 07:56", "line 2: .* the day or the month"),
        ("56:22.1", "line 2: “56:22.1” is not a date"),
    ],
)
def test_an_index_spoilt_by_a_spreadsheet_stops_a_run_only_as_its_last_clock(
    tmp_path, stamp, problem
):
    write_folder(tmp_path, FRAMES)
    rows = [f"{number},{stamp}" for number in range(1, 5)]
    (tmp_path / "frame_index.csv").write_text("\n".join(["name,datetime", *rows]))
    with pytest.raises(InputError, match=rf"frame_index\.csv, {problem}"):
        timing(tmp_path)
    _, seconds, log = timing(tmp_path, frame_rate=10)
    assert seconds == [0, 0.1, 0.2, 0.3]
    assert re.search(problem, log.warnings[0])


def test_an_even_capture_clock_beats_playback_at_nearly_its_rate(tmp_path):
    path = write_video(tmp_path / "a.mkv", FRAMES, "-c:v", "ffv1", rate=12)
    times = [START + timedelta(seconds=number / 10) for number in range(4)]
    index = write_index(tmp_path / "index.csv", "abcd", times)
    assert timing(path, georeference_file=str(index))[0] == times
