"""Runs pieces of work on threads, in a way that cancels quickly."""

from __future__ import annotations

from collections import deque
from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import Callable, TypeVar

from .cores import Cores, own_cores, resting
from .feedback import Feedback

Piece = TypeVar("Piece")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Workers:
    """Maps a function over pieces. Pieces never depend on `threads`, so results do not either.

    The calling thread works too. Within a job, the others join it only when a core is idle.
    """

    threads: int = 1
    feedback: Feedback = field(default_factory=Feedback)

    def map(self, work: Callable[[Piece], Result], pieces: Iterable[Piece]) -> Iterator[Result]:
        """The result of each piece, in order."""
        with self.ahead(work, pieces) as results:
            yield from results

    def run(self, work: Callable[[Piece], object], pieces: Iterable[Piece]) -> None:
        """Do every piece for its effect."""
        for _ in self.map(work, pieces):
            pass

    def prefetch(
        self, make: Callable[[Piece], Result], pieces: Sequence[Piece], batch: int
    ) -> Generator[Result, None, None]:
        """As `map`, but in order: the next `batch` is made while the caller works on the last."""
        made: deque[Result] = deque()
        for part in [*spans(len(pieces), batch), slice(0)]:
            with self.ahead(lambda own: list(map(make, own)), [pieces[part]]) as following:
                while made:
                    yield made.popleft()  # handed over, so that the caller can free it
                made.extend(next(following))

    @contextmanager
    def ahead(
        self, work: Callable[[Piece], Result], pieces: Iterable[Piece]
    ) -> Iterator[Iterator[Result]]:
        """As `map`, but other threads begin at once, while the caller does something else."""

        def checked(piece: Piece) -> Result:
            self.feedback.check()
            return work(piece)

        if self.threads == 1:
            yield map(checked, pieces)
            return
        waiting: deque[tuple[Piece, Future[Result]]] = deque((piece, Future()) for piece in pieces)
        futures = deque(future for _, future in waiting)
        do_next = partial(_do_next, checked, waiting)

        def results() -> Iterator[Result]:
            while futures:
                while not futures[0].done() and do_next():
                    pass
                if not futures[0].done():
                    with resting():
                        futures[0].exception()
                yield futures.popleft().result()

        with ExitStack() as cleanup:
            cores = own_cores() or cleanup.enter_context(Cores(self.threads).one_taken())
            cleanup.enter_context(cores.helping(do_next, min(self.threads, len(waiting) + 1) - 1))
            cleanup.callback(waiting.clear)
            yield results()


def _do_next(work: Callable[[Piece], Result], waiting: deque[tuple[Piece, Future[Result]]]) -> bool:
    """Do the first piece that no thread has taken. False if there is none."""
    try:
        piece, future = waiting.popleft()
    except IndexError:
        return False
    try:
        future.set_result(work(piece))
    except BaseException as error:
        future.set_exception(error)
        waiting.clear()  # the later results will not be asked for
    return True


def spans(length: int, step: int) -> list[slice]:
    """Consecutive slices of at most `step` that cover `length`."""
    return [slice(start, min(start + step, length)) for start in range(0, length, step)]
