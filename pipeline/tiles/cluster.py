"""Running tasks on a dask.distributed cluster that shares the work folder.

Dask's own calls wait for ever on a scheduler that has frozen. So each is made on a thread of its
own, and waited for with a limit and with an eye on Cancel.
"""

from __future__ import annotations

import json
import pickle  # nosec B403 # Only over Dask's own channel, which carries pickles anyway.
import sys
import threading
import time
import uuid
from collections.abc import Callable
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Any, TypeVar

from ... import __version__
from ...common import errors
from ...common.errors import SetupError
from ...common.feedback import Feedback
from ...common.translation import tr
from .footage import Footage
from .task import Task, Timings
from .worker import PACKAGE

_CONNECT_SECONDS = 5
_CLOSE_SECONDS = 1
_WORKER_SECONDS = 10
# A worker's first answer waits for it to load this package, and to decode a frame.
_ANSWER_SECONDS = 60
# Long enough for a killed worker to be restarted, or a pre-empted one replaced.
_NO_WORKER_SECONDS = 120

Answer = TypeVar("Answer")


class ClusterExecutor:
    """Checks the cluster on connecting. Dask runs a lost worker's tasks again elsewhere.

    Attributes:
        slots: The threads of all workers.
        reads_frames: Whether every worker can read the frames for itself.

    Raises:
        SetupError: If the cluster cannot be reached, does not answer, or is not set up for the job.
    """

    def __init__(self, address: str, scratch: Path, footage: Footage, feedback: Feedback) -> None:
        self._address, self._scratch, self._feedback = address, str(scratch), feedback
        self._client = self._connect()
        try:
            self.slots = self._wait_for_workers()
            self.reads_frames = self._check_workers(footage)
        except BaseException:
            self.close()
            raise
        self._asked_at = self._worker_seen_at = time.monotonic()
        self._heartbeat = _in_background(self._client.nthreads)
        feedback.info(
            tr("Connected to {address}: {count} tiles at once.").format(
                address=address, count=self.slots
            )
        )
        if not self.reads_frames:
            feedback.info(
                tr("The workers cannot read the frames, so this computer decodes and aligns them.")
            )

    def submit(self, task: Task, on_progress: Callable[[float], None]) -> _Remote:
        arguments = "run_task", PACKAGE, self._scratch, pickle.dumps(task)
        key = f"elsd-{type(task).__name__}-{uuid.uuid4().hex}"
        return _Remote(
            self.ask(lambda: self._client.submit(_worker_call(), *arguments, key=key)), self
        )

    def close(self) -> None:
        wait([_in_background(lambda: self._client.close(timeout=_CONNECT_SECONDS))], _CLOSE_SECONDS)

    def ask(self, question: Callable[[], Answer]) -> Answer:
        """The result of a call to Dask, with a limit on the wait."""
        answer, deadline = _in_background(question), time.monotonic() + _ANSWER_SECONDS
        while not wait([answer], 0.1).done:
            self._feedback.check()
            if time.monotonic() > deadline:
                raise self._silence()
        try:
            return answer.result()
        except Exception as error:
            raise _failure(self._address, str(error) or repr(error)) from error

    def check_alive(self) -> None:
        now = time.monotonic()
        if now - self._asked_at < 1:
            return
        if self._client.status != "running":
            raise _failure(self._address, tr("the scheduler has gone"))
        if not self._heartbeat.done():
            if now - self._asked_at > _ANSWER_SECONDS:
                raise self._silence()
            return
        if self.ask(self._heartbeat.result):
            self._worker_seen_at = now
        elif now - self._worker_seen_at > _NO_WORKER_SECONDS:
            raise _failure(self._address, tr("it has no workers"))
        self._asked_at, self._heartbeat = now, _in_background(self._client.nthreads)

    def _silence(self) -> SetupError:
        cause = tr("it has not answered for {seconds} seconds").format(seconds=_ANSWER_SECONDS)
        return _failure(self._address, cause)

    def _connect(self) -> Any:
        try:
            from distributed import Client
        except ImportError as error:
            raise SetupError(
                tr(
                    "A scheduler needs the Python package distributed. Install it, or leave the "
                    "scheduler unset to run on this computer."
                )
            ) from error
        return self.ask(
            lambda: Client(self._address, timeout=_CONNECT_SECONDS, set_as_default=False)
        )

    def _wait_for_workers(self) -> int:
        deadline = time.monotonic() + _WORKER_SECONDS
        while not (threads := self.ask(self._client.nthreads)):
            if time.monotonic() > deadline:
                raise _failure(self._address, tr("it has no workers"))
            self._feedback.check()
            time.sleep(0.1)
        return int(sum(threads.values()))

    def _check_workers(self, footage: Footage) -> bool:
        # Python first: a function cannot even be sent to another version of it.
        for worker, versions in self.ask(self._client.get_versions)["workers"].items():
            python = ".".join(versions["host"]["python"].split(".")[:2])
            _check_version(worker, "Python", python, "{}.{}".format(*sys.version_info))
        for worker, version in self._ask_workers(_version_call()).items():
            _check_version(worker, "elsd", version, __version__)
        sent = pickle.dumps(footage) if footage.is_portable else b""
        answers = self._ask_workers(_worker_call(), "describe", PACKAGE, self._scratch, sent)
        samples = set()
        for worker, answer in answers.items():
            facts = json.loads(answer)
            if not facts["can_write"]:
                raise SetupError(
                    tr(
                        "The worker {worker} cannot write to {folder}. Choose a work folder that "
                        "every worker has at the same path."
                    ).format(worker=worker, folder=Path(self._scratch).parent)
                )
            samples.add(facts["sample"])
        return None not in samples and samples == {footage.sample_digest()}

    def _ask_workers(self, call: Callable[..., str], *arguments: object) -> dict[str, str]:
        answers = self.ask(lambda: self._client.run(call, *arguments, on_error="return"))
        for worker, answer in answers.items():
            if isinstance(answer, BaseException):
                raise SetupError(
                    tr("The worker {worker} cannot load elsd ({cause}). Install it there.").format(
                        worker=worker, cause=answer
                    )
                )
        return dict(answers)


class _Remote:
    def __init__(self, future: Any, executor: ClusterExecutor) -> None:
        self._future, self._executor = future, executor

    def done(self) -> bool:
        self._executor.check_alive()
        return bool(self._future.done())

    def result(self) -> Timings:
        answer = json.loads(self._executor.ask(self._future.result))
        if "timings" not in answer:
            raise getattr(errors, answer["kind"], errors.ElsdError)(answer["message"])
        return Timings(answer["timings"])


def _in_background(call: Callable[[], Answer]) -> Future[Answer]:
    """On a daemon thread, which cannot keep QGIS from closing if the call never returns."""
    answer: Future[Answer] = Future()

    def run() -> None:
        try:
            answer.set_result(call())
        except BaseException as error:
            answer.set_exception(error)

    threading.Thread(target=run, name="elsd-dask", daemon=True).start()
    return answer


def _failure(address: str, cause: str) -> SetupError:
    return SetupError(
        tr(
            "The Dask cluster at {address} cannot be used: {cause}. Check the address, and that "
            "the scheduler and its workers are running."
        ).format(address=address, cause=cause.rstrip(". "))
    )


def _check_version(worker: str, package: str, theirs: str, ours: str) -> None:
    if theirs != ours:
        raise SetupError(
            tr(
                "The worker {worker} has {package} {theirs}, and this computer has {ours}. "
                "Install the same version on both."
            ).format(worker=worker, package=package, theirs=theirs, ours=ours)
        )


def _version_call() -> Callable[[], str]:
    """Works on a worker that has any version of this package."""
    return lambda: str(__import__("elsd").__version__)


def _worker_call() -> Callable[..., str]:
    # A nested function travels by value. One at module level would travel by this package's
    # name, which inside QGIS is whatever the plugin's folder is called.
    def call(function: str, *arguments: object) -> str:
        import importlib

        return str(
            getattr(importlib.import_module("elsd.pipeline.tiles.worker"), function)(*arguments)
        )

    return call
