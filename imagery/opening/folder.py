"""A delivery of files: finding the frames in it, their order and their index."""

from __future__ import annotations

import os
import posixpath
from collections.abc import Sequence
from typing import Callable

from ...common.errors import InputError
from ...common.feedback import Feedback
from ...common.translation import tr
from ...geo.gdal_errors import unreadable
from ..clip import ClipOptions
from ..frame_index import FrameIndex, is_frame_index, read_frame_index
from ..frame_source import FrameSource
from ..limits import MIN_FRAMES, check_enough_frames, check_file_count, check_frame_count
from ..readers.frame_names import (
    PICTURE_EXTENSIONS,
    VIDEO_EXTENSIONS,
    Sidecars,
    extension,
    is_auxiliary,
    is_hidden,
    missing_numbers,
    natural_key,
    natural_order,
    some_names,
    stem,
)
from ..readers.pictures import Picture, PictureSource
from .frame_choice import choose_frames
from .name_times import times_in_names

_SEARCH_DEPTH = 3
_MOST_SEARCHED_FOLDERS = 200


class Folder:
    """Files on disk. Names within it are relative, with forward slashes."""

    search_depth = _SEARCH_DEPTH

    def __init__(self, path: str) -> None:
        self.path = path
        self.name = os.path.basename(path) or path

    def listing(self, inside: str) -> tuple[list[str], list[str]]:
        """The names of the files and of the folders in one folder."""
        files: list[str] = []
        folders: list[str] = []
        try:
            with os.scandir(self.local_path(inside)) as entries:
                for entry in entries:
                    (folders if entry.is_dir() else files).append(entry.name)
                    check_file_count(self.name, len(files))
        except OSError as error:
            if not inside:
                raise unreadable(self.path, error.strerror or str(error)) from error
        return files, folders

    def local_path(self, name: str, sidecars: Sequence[str] = ()) -> str:
        """A path on disk that lasts until the source is closed."""
        return os.path.normpath(os.path.join(self.path, name))

    def picture(self, name: str, sidecars: Sequence[str]) -> Picture:
        """The frame in the file `name`, with the names of its sidecars."""
        base = posixpath.basename(name)
        return Picture(base, self.local_path(name), [base, *sidecars])

    def files(self, names: Sequence[str]) -> list[str]:
        """The files on disk that hold `names`."""
        return [self.local_path(name) for name in names]


def open_folder(
    folder: Folder,
    options: ClipOptions,
    open_file: Callable[[str], FrameSource],
    feedback: Feedback,
) -> FrameSource:
    """The frames in a folder or below it; failing those, its one zip, video or stack."""
    inside, files = _find_frames_folder(folder, feedback)
    label = posixpath.join(folder.name, inside) if inside else folder.name
    visible = [name for name in files if not is_hidden(name)]
    sidecars = Sidecars(visible)
    pictures = [name for name in visible if extension(name) in PICTURE_EXTENSIONS]
    index = given_index(options)
    index_name = None if index or len(pictures) < MIN_FRAMES else _find_index(folder, inside)
    if index_name:
        index = read_frame_index(folder.local_path(index_name))

    def picture(name: str) -> Picture:
        return folder.picture(posixpath.join(inside, name), sidecars.of(name))

    names = choose_frames(
        label, pictures, picture, lambda name: bool(index and index.row_for(name)), feedback
    )
    if len(names) < MIN_FRAMES:
        whole = _only_clip_file(label, visible, names)
        if whole is None:
            check_enough_frames(label, len(names))
        else:
            feedback.info(tr("Reading {file} in {name}.").format(file=whole, name=label))
            return open_file(folder.local_path(posixpath.join(inside, whole), sidecars.of(whole)))
    check_frame_count(label, len(names))
    names = [names[at] for at in frame_order(names, index, feedback)]
    used = [*names, *(sidecar for name in names for sidecar in sidecars.of(name))]
    used = [posixpath.join(inside, name) for name in used] + ([index_name] if index_name else [])
    _report_left_out([posixpath.join(inside, name) for name in files], set(used), feedback)
    source = PictureSource(label, [picture(n) for n in names], folder.files(used), options.band)
    source.index = matching_index(index, names, options, feedback)
    return source


def open_list(paths: Sequence[str], options: ClipOptions, feedback: Feedback) -> FrameSource:
    """Frames chosen one by one, in any order."""
    paths = list(dict.fromkeys(os.path.abspath(p) if os.path.exists(p) else p for p in paths))
    label = tr("the chosen layers")
    check_enough_frames(label, len(paths))
    check_frame_count(label, len(paths))
    names = [os.path.basename(path) for path in paths]
    if len(set(names)) < len(names):
        parts = [path.replace(os.sep, "/").split("/") for path in paths]
        shared = next((at for at, column in enumerate(zip(*parts)) if len(set(column)) > 1), 0)
        names = ["/".join(each[shared:]) for each in parts]
    folders = {os.path.dirname(path) for path in paths if os.path.isfile(path)}
    sidecars = {each: Sidecars(Folder(each).listing(".")[0]) for each in folders}
    index, files = given_index(options), []
    if index is None and len(folders) == 1:
        folder = Folder(next(iter(folders)))
        index_name = _find_index(folder, "")
        if index_name:
            files.append(folder.local_path(index_name))
            index = read_frame_index(files[0])
    pictures = []
    for at in frame_order(names, index, feedback):
        parent, base = os.path.split(paths[at])
        siblings = [base, *sidecars[parent].of(base)] if os.path.isfile(paths[at]) else []
        files += [os.path.join(parent, name) for name in siblings]
        pictures.append(Picture(names[at], paths[at], siblings))
    source = PictureSource(label, pictures, files, options.band)
    source.is_portable = all(map(os.path.isfile, paths))
    source.index = matching_index(index, names, options, feedback)
    return source


def given_index(options: ClipOptions) -> FrameIndex | None:
    """The frame index that the user gave as the georeferencing file, if it is one."""
    path = options.georeference_file and os.fspath(options.georeference_file)
    return read_frame_index(path) if path and is_frame_index(path) else None


def matching_index(
    index: FrameIndex | None, names: Sequence[str], options: ClipOptions, feedback: Feedback
) -> FrameIndex | None:
    """The index, unless it was merely found nearby and lists other frames."""
    absent = [name for name in names if not index.row_for(name)] if index else []
    if absent:
        feedback.warn(
            tr("The frame index has no row for {names}.").format(names=some_names(absent))
        )
    return None if len(absent) == len(names) and not options.georeference_file else index


def frame_order(names: Sequence[str], index: FrameIndex | None, feedback: Feedback) -> list[int]:
    """By time where the index or the names give each frame its own, otherwise natural order."""
    order = natural_order(names)
    rows = [index.row_for(name) for name in names] if index else []
    named = times_in_names(names)
    for times in ([row.time for row in rows if row and row.time], named.times if named else []):
        if len(set(times)) == len(names):
            return sorted(order, key=times.__getitem__)
    gaps = missing_numbers([names[at] for at in order])
    if gaps:
        feedback.warn(
            tr(
                "Frames seem to be missing after {names}. "
                "A frame rate gives wrong speeds across a gap."
            ).format(names=some_names([before for before, _ in gaps]))
        )
    return order


def _find_frames_folder(folder: Folder, feedback: Feedback) -> tuple[str, list[str]]:
    """The one folder, nearest the top, that holds frames, and its files."""
    level = [""]
    fallback: list[tuple[str, list[str]]] = []
    for _ in range(folder.search_depth + 1):
        found, with_clips, deeper = [], [], []
        for inside in level[:_MOST_SEARCHED_FOLDERS]:
            feedback.check()
            files, folders = folder.listing(inside)
            visible = [name for name in files if not is_hidden(name)]
            pictures = [name for name in visible if extension(name) in PICTURE_EXTENSIONS]
            if len(pictures) >= MIN_FRAMES and not (folders and _all_auxiliary(pictures)):
                found.append((inside, files))
            elif pictures or any(extension(n) in (".zip", *VIDEO_EXTENSIONS) for n in visible):
                with_clips.append((inside, files))
            deeper += [posixpath.join(inside, name) for name in folders if not is_hidden(name)]
        found = [each for each in found if not is_auxiliary(posixpath.basename(each[0]))] or found
        if found:
            return _only(folder, found)
        fallback, level = fallback or with_clips, sorted(deeper)
    return _only(folder, fallback) if fallback else ("", [])


def _all_auxiliary(pictures: Sequence[str]) -> bool:
    return sum(not is_auxiliary(stem(name)) for name in pictures) < MIN_FRAMES


def _only(folder: Folder, found: list[tuple[str, list[str]]]) -> tuple[str, list[str]]:
    if len(found) > 1:
        raise _several_clips(folder.name, [inside for inside, _ in found])
    return found[0]


def _only_clip_file(label: str, files: Sequence[str], pictures: Sequence[str]) -> str | None:
    """The file that stands for the folder. Frames in a zip or a stack beat a video of them."""
    zips = [name for name in files if extension(name) == ".zip"]
    videos = [name for name in files if extension(name) in VIDEO_EXTENSIONS]
    stacks = [name for name in pictures if extension(name) in (".tif", ".tiff", ".nc", ".vrt")]
    gifs = [name for name in files if extension(name) == ".gif"]
    for candidates in (zips, stacks if len(stacks) == 1 else [], videos, gifs):
        candidates = [name for name in candidates if not is_auxiliary(stem(name))] or candidates
        if len(candidates) > 1:
            raise _several_clips(label, candidates)
        if candidates:
            return candidates[0]
    return None


def _several_clips(name: str, clips: Sequence[str]) -> InputError:
    return InputError(
        tr("{name} holds several clips: {clips}. Choose one, unpacking it if need be.").format(
            name=name, clips=some_names(sorted(clips, key=natural_key))
        )
    )


def _find_index(folder: Folder, inside: str) -> str | None:
    """The frame index beside the frames, or in the folder above."""
    for place in (inside, posixpath.dirname(inside) if inside else ".."):
        for name in sorted(folder.listing(place or ".")[0], key=len):
            flat = name.lower().replace("_", "").replace("-", "").replace(" ", "")
            if flat.endswith("frameindex.csv") and not is_hidden(name):
                return posixpath.join(place, name)
    return None


def _report_left_out(files: Sequence[str], used: set[str], feedback: Feedback) -> None:
    left = sorted((posixpath.basename(n) for n in files if n not in used), key=natural_key)
    doubtful = [
        name
        for name in left
        if extension(name) in PICTURE_EXTENSIONS and not (is_hidden(name) or is_auxiliary(name))
    ]
    for names, say in ((doubtful, feedback.warn), (sorted({*left} - {*doubtful}), feedback.info)):
        if names:
            say(
                tr("Left out, as not frames ({count}): {names}").format(
                    count=len(names), names=some_names(names)
                )
            )
