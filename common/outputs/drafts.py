"""Outputs are written aside as drafts, and take their names only when all are whole."""

from __future__ import annotations

import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Callable

from ..errors import OutputError
from ..feedback import Feedback
from ..translation import tr
from .checks import cause_text, check_apart, check_distinct, check_room, is_disk_full, unwritable
from .places import Occupied, Place, PlaceLike, as_place, files_of, hidden_name


class Draft:
    """A hidden folder beside `target`, and so on its disk, in which its files are written.

    Attributes:
        path: Where to write. It has the target's name, and its sidecars go beside it.
        scratch: A folder for anything else, which is thrown away.
        merge: Set this to change the target in place, and not replace it. It gives a
            transaction, which commits on leaving, and raises `OSError` if it cannot.
    """

    def __init__(self, target: Path) -> None:
        self.target = target
        # Not mkdtemp: on Windows the files would keep that folder's private permissions.
        self.scratch = target.with_name(hidden_name())
        self.path = self.scratch / "new" / target.name
        self.earlier = self.scratch / "earlier"
        self.merge: Callable[[], AbstractContextManager[None]] | None = None
        self.scratch.mkdir()
        self.path.parent.mkdir()

    def files(self) -> list[Path]:
        return sorted(self.path.parent.iterdir())

    def moves(self) -> list[tuple[Path, Path]]:
        """The renamings that take the earlier dataset away, and put this one in its place."""
        new = [(file, self.target.with_name(file.name)) for file in self.files()]
        names = dict.fromkeys([*map(Path, files_of(self.target)), *(name for _, name in new)])
        old = [name for name in names if name.is_file() or name.is_symlink()]
        if old:
            self.earlier.mkdir(exist_ok=True)
            for file in filter(Path.is_file, self.files()):
                with open(file, "r+b") as opened:  # or a power cut could lose both versions
                    os.fsync(opened.fileno())
        return [(name, self.earlier / name.name) for name in old] + new


class _Batch:
    """The outputs of one run."""

    def __init__(self, outputs: list[Place], inputs: list[Place]) -> None:
        self.outputs, self.inputs = outputs, inputs
        self.drafts: dict[Path, Draft] = {}
        self.steps: list[Callable[[], None]] = []

    def claims(self, target: Path) -> bool:
        return any(_absolute(place.path) == target for place in self.outputs)

    def commit(self) -> None:
        drafts = list(self.drafts.values())
        for draft in drafts:
            if not draft.merge:  # a format may have written files that `files_of` does not know
                written = [str(draft.target.with_name(file.name)) for file in draft.files()]
                check_apart(Occupied(Place(str(draft.target)), written), self.inputs)
        for step in self.steps:
            step()
        with ExitStack() as undo:
            with ExitStack() as transactions:
                # Tables go first and commit last, since only renaming can be taken back.
                for draft in sorted(drafts, key=lambda each: not each.merge):
                    transactions.enter_context(self._placed(draft, undo))
            undo.pop_all()

    @contextmanager
    def _placed(self, draft: Draft, undo: ExitStack) -> Iterator[None]:
        try:
            if draft.merge:
                with draft.merge():
                    yield
                return
            moves = draft.moves()
            if len(self.drafts) == 1 and [old for old, _ in moves] == [draft.target, draft.path]:
                moves = moves[1:]  # one step, so that a reader never misses the file
            for old, new in moves:
                if os.path.lexists(old):  # where case is ignored, a file may be listed twice
                    os.replace(old, new)
                    undo.callback(_move_back, new, old)
            yield
        except OSError as error:
            raise _NotPlaced(draft.target, error) from error

    def keep(self) -> list[Path]:
        """Move the drafts to a visible folder beside their targets, and give those folders."""
        name, kept = f"elsd-results-{uuid.uuid4().hex[:6]}", []
        for target, draft in list(self.drafts.items()):
            folder = target.with_name(name)
            try:
                folder.mkdir(exist_ok=True)
                for file in draft.files():
                    os.rename(file, folder / file.name)
            except OSError:
                folder = self.drafts.pop(target).path.parent
            kept.append(folder)
        return list(dict.fromkeys(kept))

    def clear(self, *, is_committed: bool) -> None:
        for draft in self.drafts.values():
            # An earlier file that could not be moved back is the only copy.
            if is_committed or not (draft.earlier.exists() and any(draft.earlier.iterdir())):
                shutil.rmtree(draft.scratch, ignore_errors=True)


class _NotPlaced(Exception):
    def __init__(self, target: Path, cause: OSError) -> None:
        self.target, self.cause = target, cause


_current: ContextVar[_Batch | None] = ContextVar("elsd_outputs", default=None)


@contextmanager
def all_or_nothing(
    outputs: Iterable[PlaceLike], inputs: Iterable[PlaceLike] = (), feedback: Feedback | None = None
) -> Iterator[None]:
    """Hold back whatever this thread drafts for `outputs`, until the block has ended cleanly.

    Raises:
        OutputError: If an output meets an input or another output, or cannot take its name. The
            earlier files are then as they were, and the message says where the results are.
        Cancelled: If the run was cancelled at any time before the end of the block.
    """
    batch = _Batch([as_place(each) for each in outputs], [as_place(each) for each in inputs])
    check_distinct(batch.outputs, batch.inputs)
    with _committing(batch):
        token = _current.set(batch)
        try:
            yield
        finally:
            _current.reset(token)
        (feedback or Feedback()).check()


def protect_inputs(inputs: Iterable[PlaceLike]) -> None:
    """Refuse the outputs of `all_or_nothing` if they meet inputs that were found on the way."""
    batch = _current.get()
    if batch:
        places = [as_place(each) for each in inputs]
        for output in batch.outputs:
            check_apart(Occupied(output), places)
        batch.inputs += places


def at_commit(step: Callable[[], None]) -> None:
    """Put off writing what has no draft, such as a database's table, until the rest is whole."""
    batch = _current.get()
    if batch:
        batch.steps.append(step)
    else:
        step()


@contextmanager
def drafting(path: str | os.PathLike[str]) -> Iterator[Draft]:
    """A draft that replaces `path` if the block ends cleanly: then, or with `all_or_nothing`."""
    target, batch = _absolute(path), _current.get()
    with ExitStack() as stack:
        if not (batch and batch.claims(target)):
            batch = _Batch([], [])
            stack.enter_context(_committing(batch))
        try:
            if target not in batch.drafts:  # the tables of one GeoPackage share a draft
                batch.drafts[target] = Draft(target)
        except OSError as error:
            raise unwritable(path, error) from error
        try:
            yield batch.drafts[target]
        except OutputError:
            # Libraries have many words for a full disk. Ask the disk, while the draft fills it.
            check_room(path)
            raise


@contextmanager
def atomic_path(path: str | os.PathLike[str]) -> Iterator[Path]:
    """`drafting` for a file that Python writes itself, and whose faults it therefore sees."""
    with drafting(path) as draft:
        try:
            yield draft.path
        except OSError as error:
            raise unwritable(path, error) from error


@contextmanager
def _committing(batch: _Batch) -> Iterator[None]:
    is_committed = False
    try:
        yield
        batch.commit()
        is_committed = True
    except _NotPlaced as failure:
        if is_disk_full(failure.cause):
            raise unwritable(failure.target, failure.cause) from failure.cause
        raise OutputError(
            tr(
                "{path} cannot be replaced: {cause}. The finished results are kept in {folder}. "
                "Close the file wherever it is open, and move them into place."
            ).format(
                path=failure.target,
                cause=cause_text(failure.cause),
                folder=", ".join(map(str, batch.keep())),
            )
        ) from failure.cause
    finally:
        batch.clear(is_committed=is_committed)


def _move_back(now: Path, before: Path) -> None:
    with suppress(OSError):
        os.replace(now, before)


def _absolute(path: str | os.PathLike[str]) -> Path:
    return Path(os.path.abspath(path))
