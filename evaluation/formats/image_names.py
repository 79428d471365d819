"""What the names of labelled images tell: their frames, and whether they are of one video."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ...common.textfile import error_at
from ...common.translation import tr
from .sheet import LARGEST_NUMBER, Sheet, several_videos

# The decimals of a time in seconds belong to it, and are no counter.
_NUMBER = re.compile(r"[0-9]{9,}\.[0-9]+|[0-9]+")
_WORD = re.compile(r"[0-9]{9,}\.[0-9]+|[^\W_]+")
# Roboflow turns 0002.png into 0002_png.rf.<hash>.jpg.
_EXTENSION = re.compile(r"(?:_[a-z]{3,4})?\.rf\.[0-9a-f]{32}(?:\.\w+)?$|\.[a-z][a-z0-9]{1,4}$")


def bare_name(name: str) -> str:
    """A frame's name without folder, extension or case, as another tool may have kept it."""
    return _EXTENSION.sub("", _parts(name)[-1].casefold())


def _parts(name: str) -> list[str]:
    return re.split(r"[\\/]", name.strip())


def number_images(names: Sequence[str], sheet: Sheet) -> list[int]:
    """A frame number for each name. Sets `sheet.frame_base`, and notes how they were found."""
    bare_names = [bare_name(name) for name in names]
    counter = _counter(bare_names)
    if counter:
        sheet.frame_base = (
            0 if all(re.fullmatch(r"frame_\d{6}", name) for name in bare_names) else 1
        )
        note = tr("Frames are numbered by their names: {name} is {number}.")
        sheet.notes.append(note.format(name=bare_names[-1], number=counter[-1]))
        return counter
    keys = [(_numbers(own), own, _numbers(name), name) for own, name in zip(bare_names, names)]
    sheet.warnings.append(
        tr("The image names hold no frame numbers, so frames are counted in name order.")
    )
    return (np.argsort(sorted(range(len(names)), key=keys.__getitem__)) + 1).tolist()


def _numbers(text: str) -> list[float]:
    return [float(number) for number in _NUMBER.findall(text)]


def _counter(bare_names: Sequence[str]) -> list[int] | None:
    """The last number that differs in every name: 12 in "clip3_0012_v2".

    Its word must be spelt alike in all of them, digits aside. That rules out hashes.
    """
    words = [_WORD.findall(name) for name in bare_names]
    from_the_end = list(zip(*map(reversed, words)))
    for column in from_the_end + list(zip(*words))[::-1]:
        if len({_NUMBER.sub("#", word) for word in column}) == 1:
            for numbers in list(zip(*map(_numbers, column)))[::-1]:
                if len(set(numbers)) == len(numbers) and max(numbers) <= LARGEST_NUMBER:
                    return [int(number) for number in numbers]
    return None


def check_one_video(names: Sequence[str], source: str) -> None:
    """Refuse images that are several series, or copies, which share their frame numbers."""
    bare_names = [bare_name(name) for name in names]
    if len(set(bare_names)) < 2 or _counter(bare_names):
        return
    series = [_series(name) for name in names]
    lengths = Counter(series)
    long = [names[series.index(key)] for key, length in lengths.most_common(2) if length > 1]
    if len(long) == 2:
        raise error_at(source, None, f"{several_videos()} ({long[0]}, {long[1]})")
    copied, count = Counter(bare_names).most_common(1)[0]
    if count > 1:
        problem = tr("Several images are named {name}. Export each frame of one video once.")
        raise error_at(source, None, problem.format(name=copied))


def _series(name: str) -> tuple[str, ...]:
    """What the frames of one video share: the folder, and words like "north" or "clip3"."""
    words = _WORD.findall(bare_name(name))
    last = max((at for at, word in enumerate(words) if _NUMBER.search(word)), default=0)
    titles = [word for word in words[:last] if re.fullmatch(r"\D+\d{0,4}", word)]
    return (*_parts(name)[:-1], *titles)
