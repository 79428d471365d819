"""When each frame was captured: the best of the source's clocks, then the parameters."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta, timezone
from itertools import takewhile

import numpy as np

from ...common.errors import InputError, ParameterError
from ...common.feedback import Feedback
from ...common.translation import tr
from ..clip import ClipOptions
from ..frame_source import FrameSource, Header
from .name_times import times_in_names

_TICKS_US = (60_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1)
# A clock whose tick is within this share of the time between frames needs no finer one.
_FINE_ENOUGH = 0.01


@dataclass(frozen=True)
class Clock:
    """Seconds since frame 1 for each frame, and when that was. Either may be unknown."""

    origin: str
    seconds: Sequence[float] | None
    start: datetime | None
    caution: str = ""
    is_from_saving: bool = False
    is_playback: bool = False


def frame_times(
    source: FrameSource,
    headers: Mapping[int, Header],
    positions: range,
    numbers: Sequence[int],
    options: ClipOptions,
    feedback: Feedback,
) -> list[tuple[datetime | None, float | None]]:
    """The time and the seconds since frame 1, for each of `positions`.

    `headers` holds those positions and, if it could be read, position 0. The most trusted clock
    that runs forward is used, unless another tells the same times more finely.
    """
    clocks = list(_clocks(source, headers, positions))
    clock = next((each for each in clocks if _advances(each.seconds)), Clock("", None, None))
    _report_disorder(takewhile(lambda each: each is not clock, clocks), numbers, feedback)
    for other in clocks:
        if _is_finer(other, clock):
            clock = replace(other, start=_finer_start(other, clock))
    if clock.start is None:
        # Stamps in whole seconds cannot time the frames, but they do date the clip.
        dated = (each.start for each in clocks if each.start and not each.is_from_saving)
        clock = replace(clock, start=next(dated, None))
    if options.frame_rate:
        clock = Clock(
            tr("the frame rate given"),
            [(number - 1) / options.frame_rate for number in numbers],
            None if clock.is_from_saving else clock.start,
        )
    if options.start_time:
        given = options.start_time
        given = given.astimezone(timezone.utc) if given.tzinfo else given
        clock = replace(clock, start=given.replace(tzinfo=timezone.utc))
    elif clock.start is None and source.created:
        clock = replace(clock, start=source.created)
        feedback.warn(
            tr("The date tells when the file was made. If that is wrong, give the start time.")
        )
    if source.index and source.index.time_problem:
        if clock.seconds is None or clock.is_from_saving:
            raise InputError(source.index.time_problem)
        text = tr("The frame index does not time the frames. {problem}")
        feedback.warn(text.format(problem=source.index.time_problem))
    _report(clock, options, feedback)
    if clock.seconds is None:
        return [(None, None)] * len(positions)
    try:
        return [
            (clock.start + timedelta(seconds=seconds) if clock.start else None, seconds)
            for seconds in clock.seconds
        ]
    except OverflowError:
        raise ParameterError(tr("The start time and frame rate give no valid date.")) from None


def _clocks(
    source: FrameSource, headers: Mapping[int, Header], positions: range
) -> Iterator[Clock]:
    """Every clock that the source has, the most trusted first."""
    if source.record:
        frames = [source.record.frames[position] for position in positions]
        known = [frame.seconds for frame in frames if frame.seconds is not None]
        start = frames[0].time and frames[0].time - timedelta(seconds=frames[0].seconds or 0)
        yield Clock(tr("the stack"), known if len(known) == len(frames) else None, start)
        return
    wanted = [0, *positions]
    if source.index:
        yield _from_times(tr("the frame index"), wanted, _index_times(source, wanted))
    found = [headers.get(position) for position in wanted]
    yield _from_times(
        tr("the raster metadata"), wanted, [each.time if each else None for each in found]
    )
    named = times_in_names(source.names) if source.is_named else None
    if named:
        clock = _from_times(tr("the frames' names"), wanted, [named.times[each] for each in wanted])
        yield clock if named.is_dated else replace(clock, start=None)
    if source.playback_seconds:
        yield Clock(
            tr("the video file"),
            [source.playback_seconds[position] for position in positions],
            None,
            tr("If the video plays faster or slower than it was captured, give the frame rate."),
            is_playback=True,
        )
    saved = _from_times(
        tr("the files' date tags"), wanted, [each.saved if each else None for each in found]
    )
    yield replace(
        saved,
        caution=tr("These may tell when the files were saved. If so, give the frame rate."),
        is_from_saving=True,
    )


def _index_times(source: FrameSource, positions: Sequence[int]) -> list[datetime | None]:
    index = source.index
    if index is None:
        return []
    rows = [index.row_for(source.names[position]) for position in positions]
    if not any(rows) and len(index.rows) == len(source.names):
        return [index.rows[position].time for position in positions]
    return [row.time if row else None for row in rows]


def _from_times(origin: str, positions: Sequence[int], times: Sequence[datetime | None]) -> Clock:
    """`positions` starts with 0. A few frames without a time get one from their neighbours."""
    known = {position: time for position, time in zip(positions, times) if time}
    unknown = times[1:].count(None)
    if len(known) < 2 or unknown > len(positions) // 4:
        return Clock(origin, None, times[0])
    at, first = list(known), next(iter(known.values()))
    elapsed = [(time - first).total_seconds() for time in known.values()]
    beyond = np.subtract(positions, np.clip(positions, at[0], at[-1]))
    seconds = np.interp(positions, at, elapsed) + beyond * elapsed[-1] / (at[-1] - at[0])
    caution = tr("Frames with no time of their own ({count}) are timed from their neighbours.")
    return Clock(
        origin,
        (seconds[1:] - seconds[0]).round(6).tolist(),
        first + timedelta(seconds=seconds[0]),
        caution.format(count=unknown) if unknown else "",
    )


def _advances(seconds: Sequence[float] | None) -> bool:
    """Whether time runs forward. A repeated frame may repeat its time, but most must not."""
    if not seconds:
        return False
    steps = [after - before for before, after in zip(seconds, seconds[1:])]
    return min(steps) >= 0 and sum(step == 0 for step in steps) <= len(steps) // 5


def _tick(seconds: Sequence[float]) -> float:
    """The coarsest unit, from a minute to a microsecond, of which all the times are multiples."""
    microseconds = np.rint(np.multiply(seconds, 1e6))
    return next(tick for tick in _TICKS_US if not (microseconds % tick).any()) / 1e6


def _is_finer(other: Clock, clock: Clock) -> bool:
    """Whether `clock` is just `other`, rounded."""
    if not (clock.seconds and other.seconds and _advances(other.seconds)) or other.is_from_saving:
        return False
    tick = _tick(clock.seconds)
    if tick <= _FINE_ENOUGH * np.mean(np.diff(clock.seconds)):
        return False
    # Playback may differ a little from capture, so it replaces only steps made uneven by rounding.
    if other.is_playback and np.ptp(np.diff(clock.seconds)) < tick / 2:
        return False
    difference = np.ptp(np.subtract(other.seconds, clock.seconds))
    return bool(_tick(other.seconds) < tick and 0 < difference <= tick)


def _finer_start(finer: Clock, coarse: Clock) -> datetime | None:
    """The coarse clock is the more trusted, so it wins where the two differ, as by a time zone."""
    if not (finer.start and coarse.start):
        return coarse.start or finer.start
    is_same = abs((finer.start - coarse.start).total_seconds()) <= _tick(coarse.seconds or [0])
    return finer.start if is_same else coarse.start


def _report_disorder(clocks: Iterable[Clock], numbers: Sequence[int], feedback: Feedback) -> None:
    """A capture time that runs backwards may mean that the frames are out of order."""
    for clock in clocks:
        backwards = np.flatnonzero(np.diff(clock.seconds or []) < 0)
        if backwards.size and not clock.is_from_saving:
            text = tr(
                "The times from {origin} run backwards after frame {number}, so they are not "
                "used. Check that the frames are in order."
            )
            feedback.warn(text.format(origin=clock.origin, number=numbers[backwards[0]]))


def _report(clock: Clock, options: ClipOptions, feedback: Feedback) -> None:
    if clock.seconds is None:
        say = feedback.warn if options.start_time else feedback.info
        say(tr("The frames have no usable times. Give the frame rate to get times and speeds."))
        return
    rate = (len(clock.seconds) - 1) / (clock.seconds[-1] - clock.seconds[0])
    feedback.info(
        tr("Times come from {origin}: {rate:.4g} frames a second.").format(
            origin=clock.origin, rate=rate
        )
    )
    if clock.caution:
        feedback.warn(clock.caution)
    if clock.start:
        start = clock.start.isoformat(timespec="milliseconds")
        feedback.info(tr("Frame 1 is at {time}.").format(time=start))
    else:
        feedback.info(tr("The date is unknown. Give the start time to get it."))
