"""Which pictures of a folder are its frames."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import dropwhile
from typing import Callable

import numpy as np

from ...common.errors import InputError, LimitError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.window import Window
from ..bands import plan_frame
from ..frame_source import clip_window
from ..limits import MIN_FRAMES
from ..readers.frame_names import (
    PICTURE_EXTENSIONS,
    extension,
    is_auxiliary,
    natural_key,
    series_of,
    some_names,
    split_by_channel,
    stem,
)
from ..readers.pictures import Picture
from ..stack_format import OUTPUT_TAG

_MOST_MASK_VALUES = 8
_SAMPLE_PX = 512


@dataclass(frozen=True)
class _Traits:
    pixels: int
    is_our_output: bool
    is_mask: bool


def choose_frames(
    folder: str,
    names: Sequence[str],
    picture: Callable[[str], Picture],
    is_indexed: Callable[[str], bool],
    feedback: Feedback,
) -> list[str]:
    """The frames among the pictures `names`. Files are opened only where names cannot tell."""
    names = sorted(names, key=natural_key)
    plain = [name for name in names if not is_auxiliary(stem(name))]
    if len(plain) >= MIN_FRAMES or len(names) - len(plain) <= len(plain):
        names = plain
    series = _series(names)
    if 2 * sum(map(len, series)) < len(names):
        return _without_strays(names, picture, feedback)
    if len(series) > 1:
        series = _best_series(series, picture, is_indexed)
    if len(series) > 1:
        raise InputError(
            tr(
                "{name} holds several series of frames: {series}. "
                "Give each a folder of its own, or choose one series as layers."
            ).format(name=folder, series=some_names([each[0] for each in series]))
        )
    return _without_our_outputs(series[0], picture) if series else []


def _without_our_outputs(series: list[str], picture: Callable[[str], Picture]) -> list[str]:
    """An output named like a frame, such as 2024.tif, sorts to one end of the series."""

    def is_ours(name: str) -> bool:
        if extension(name) not in (".tif", ".tiff", ".img"):
            return False
        try:
            return _inspect(picture(name), sample=False).is_our_output
        except (InputError, LimitError):
            return False  # reported later, if the frame is among those chosen

    # Frames split from one of our stacks all carry its tag.
    if is_ours(series[len(series) // 2]):
        return series
    kept = list(dropwhile(is_ours, series))
    return list(dropwhile(is_ours, reversed(kept)))[::-1]


def _series(names: Sequence[str]) -> list[list[str]]:
    """The groups of names that differ only in their numbers, where long enough to be a clip."""
    groups = defaultdict(list)
    for name in names:
        groups[series_of(name)].append(name)
    series: list[list[str]] = []
    for group in (each for whole in groups.values() for each in split_by_channel(whole)):
        repeats = len(group) - len({stem(name) for name in group})
        by_format = defaultdict(list)
        for name in group:
            by_format[extension(name)].append(name)
        if 3 * repeats >= len(group):  # a whole second set, not the odd copy
            series += by_format.values()
        else:
            rarest_first = sorted(group, key=lambda name: len(by_format[extension(name)]))
            series.append(sorted({stem(n): n for n in rarest_first}.values(), key=natural_key))
    return [each for each in series if len(each) >= MIN_FRAMES]


def _best_series(
    series: list[list[str]], picture: Callable[[str], Picture], is_indexed: Callable[[str], bool]
) -> list[list[str]]:
    """The series likeliest to be the frames. Each test drops those that fail it, unless all do."""
    traits = {each[0]: _inspect(picture(each[len(each) // 2])) for each in series}

    def keep(test: Callable[[list[str]], bool]) -> list[list[str]]:
        return [each for each in series if test(each)] or series

    series = keep(lambda each: is_indexed(each[0]))
    series = keep(lambda each: not (traits[each[0]].is_our_output or traits[each[0]].is_mask))
    longest = max(map(len, series))
    series = keep(lambda each: 2 * len(each) > longest)
    largest = max(traits[each[0]].pixels for each in series)
    series = keep(lambda each: 2 * traits[each[0]].pixels > largest)
    formats = {extension(each[0]) for each in series}
    if len({series_of(each[0]) for each in series}) == 1 and len(formats) == len(series):
        return [min(series, key=lambda each: (-len(each), _format_rank(each[0])))]
    return series


def _format_rank(name: str) -> int:
    return PICTURE_EXTENSIONS.index(extension(name))


def _without_strays(
    names: Sequence[str], picture: Callable[[str], Picture], feedback: Feedback
) -> list[str]:
    """For names with no pattern: the pictures of the usual size that we did not write."""
    traits = {}
    for name in names:
        feedback.check()
        traits[name] = _inspect(picture(name), sample=False)
    theirs = [name for name in names if not traits[name].is_our_output]
    if not theirs:
        return []
    usual = Counter(traits[name].pixels for name in theirs).most_common(1)[0][0]
    return [name for name in theirs if usual / 2 < traits[name].pixels < usual * 2]


def _inspect(picture: Picture, sample: bool = True) -> _Traits:
    with picture.opened(header_only=not sample) as raster:
        is_mask = False
        with raster.guarded():
            is_ours = raster.dataset.GetMetadataItem(OUTPUT_TAG) is not None
            if sample and raster.dataset.RasterCount:
                plan = plan_frame(raster.dataset, raster.name, 1)
                middle = Window(raster.width // 2, raster.height // 2, 0, 0).grow(_SAMPLE_PX // 2)
                window = clip_window(middle, raster.width, raster.height)
                values = np.nan_to_num(raster.read(plan, window, Feedback()).grey)
                is_mask = len(np.unique(values)) <= _MOST_MASK_VALUES
        return _Traits(raster.width * raster.height, is_ours, is_mask)
