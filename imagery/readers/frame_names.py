"""What a file's name says of it: its kind, its series and its place in the order."""

from __future__ import annotations

import os
import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Sequence

# Best first, for frames that were saved in several formats.
PICTURE_EXTENSIONS = (
    ".tif", ".tiff", ".gtiff", ".ntf", ".nitf", ".img", ".png", ".pgm", ".ppm", ".pnm", ".bmp",
    ".jp2", ".j2k", ".webp", ".jpg", ".jpeg", ".jpe", ".jfif", ".gif", ".nc", ".vrt",
)  # fmt: skip
VIDEO_EXTENSIONS = (
    ".mp4", ".m4v", ".mov", ".avi", ".mkv", ".webm", ".ts", ".m2ts", ".mts", ".mpg", ".mpeg",
    ".wmv", ".flv", ".mxf", ".y4m", ".m3u8", ".m3u", ".mpd", ".ffconcat",
)  # fmt: skip
_MOST_CHANNELS = 4
_DECIMAL = re.compile(r"(?<![\d.])(\d+)\.(\d+)(?!\.?\d)")
_AUXILIARY = re.compile(
    r"(?<![a-z])((cloud)?masks?|msk|udm|qa|quality|thumb(nail)?s?|previews?|browse|quicklooks?|ql"
    r"|overviews?|labels?|gt|groundtruth|annotations?|dem|dsm)(?![a-z])"
)


def extension(name: str) -> str:
    """In lower case, with its dot."""
    return os.path.splitext(name)[1].lower()


def stem(name: str) -> str:
    """The name without its extension."""
    return os.path.splitext(name)[0]


def is_hidden(name: str) -> bool:
    """Whether a file or folder is one that a system or an editor leaves behind."""
    return name.startswith((".", "~$")) or name in ("__MACOSX", "@eaDir")


def is_auxiliary(name: str) -> bool:
    """Whether the name is that of a mask, a thumbnail or the like."""
    return bool(_AUXILIARY.search(re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).lower()))


def series_of(name: str) -> str:
    """What the frames of one series have in common: the name without its numbers."""
    return re.sub(r"\d+(\.\d+)?", "#", _folded(stem(name))).replace(" ", "_").replace("-", "_")


def split_by_channel(series: Sequence[str]) -> list[list[str]]:
    """Part names such as 17_c1 and 17_c2, whose cameras or bands natural order would interleave."""
    keys = [natural_key(name)[0] for name in series]
    most_values = 1
    for at in range(1, min(map(len, keys)), 2):
        values = sorted({key[at] for key in keys})
        if (
            1 < len(values) <= min(_MOST_CHANNELS, most_values - 1)
            and str(keys[0][at - 1])[-1:].isalpha()
        ):
            return [[n for n, key in zip(series, keys) if key[at] == value] for value in values]
        most_values = max(most_values, len(values))
    return [list(series)]


def natural_key(name: str) -> tuple[list[str | int], str]:
    """Sorts 2 before 10, whatever the case or the extension."""
    parts = re.split(r"(\d+)", _folded(stem(name)))
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name


def natural_order(names: Sequence[str]) -> list[int]:
    """The positions of `names` in natural order, with 0.25 before 0.5 but 1.9 before 1.10."""
    order = sorted(range(len(names)), key=lambda at: natural_key(names[at]))
    found = [_DECIMAL.search(_folded(stem(names[at]))) for at in order]
    decimals = [match for match in found if match]
    if not decimals or _counts_after_the_point(decimals):
        return order
    digits = max(len(match[2]) for match in decimals)

    def padded(name: str) -> str:
        return _DECIMAL.sub(lambda match: f"{match[1]}.{match[2].ljust(digits, '0')}", name)

    return sorted(order, key=lambda at: natural_key(padded(names[at])))


def _counts_after_the_point(decimals: Sequence[re.Match[str]]) -> bool:
    """A counter steps evenly, or reaches a round number such as 10, which no fraction ends in."""
    if any(len(match[2]) > 1 and match[2].endswith("0") for match in decimals):
        return True
    steps = [int(b[2]) - int(a[2]) for a, b in zip(decimals, decimals[1:]) if a[1] == b[1]]
    return len(set(steps)) == 1 and len({match[1] for match in decimals}) == 1


def counter_steps(names: Sequence[str]) -> list[int]:
    """How far the one number that changes goes from each name to the next; [] if there is none."""
    numbers = [natural_key(name)[0][1::2] for name in names]
    changing = [column for column in zip(*numbers) if len(set(column)) > 1]
    if len(changing) != 1:
        return []
    return [int(after) - int(before) for before, after in zip(changing[0], changing[0][1:])]


def missing_numbers(names: Sequence[str]) -> list[tuple[str, str]]:
    """The neighbours between which a counter that otherwise steps evenly jumps."""
    if not (steps := counter_steps(names)):
        return []
    usual = sorted(steps)[len(steps) // 2]
    if steps.count(usual) < 0.75 * len(steps):
        return []
    return [(names[at], names[at + 1]) for at, step in enumerate(steps) if step > usual]


def named_after(file: str, names: Sequence[str]) -> int | None:
    """The position of the frame that a file such as 0007.png.points or 0007_RPC.txt names."""
    fits = [
        position
        for position, name in enumerate(names)
        if file.lower().startswith((stem(name).lower() + ".", stem(name).lower() + "_"))
    ]
    return max(fits, key=lambda position: len(names[position]), default=None)


def some_names(names: Sequence[str], most: int = 6) -> str:
    """A list short enough for the log."""
    return ", ".join(names if len(names) <= most else [*names[: most - 2], "…", names[-1]])


class Sidecars:
    """Finds the files that belong to a picture, among the names in its folder."""

    def __init__(self, names: Iterable[str]) -> None:
        others = (name for name in names if extension(name) not in PICTURE_EXTENSIONS)
        self._names = sorted((name.lower(), name) for name in others)

    def of(self, picture: str) -> list[str]:
        """The names that start as the picture's does, such as 7.pgw and 7_RPC.txt for 7.png."""
        start = stem(picture).lower()
        found = []
        for separator in "._":
            at = bisect_left(self._names, (start + separator, ""))
            while at < len(self._names) and self._names[at][0].startswith(start + separator):
                found.append(self._names[at][1])
                at += 1
        return [name for name in found if name != picture]


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()
