"""Running tile tasks on a dask.distributed cluster that shares the work folder."""

from __future__ import annotations

import json
import sys
import time
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ... import __version__
from ...common import errors
from ...common.errors import SetupError
from ...common.feedback import Feedback
from ...common.translation import tr
from .tile_task import TileTask

_CONNECT_SECONDS = 5
_WORKER_SECONDS = 10
# Long enough for a killed worker to be restarted, or a pre-empted one replaced.
_NO_WORKER_SECONDS = 120


class ClusterExecutor:
    """Checks the cluster on connecting. Dask runs a lost worker's tiles again elsewhere."""

    def __init__(self, address: str, scratch: Path, feedback: Feedback) -> None:
        self._address = address
        self._client = _connect(address)
        try:
            self._wait_for_workers(feedback)
            self._check_workers(scratch)
            self.slots = sum(self._client.nthreads().values())
        except BaseException:
            self.close()
            raise
        self._checked_at = self._worker_seen_at = time.monotonic()
        feedback.info(
            tr("Connected to {address}: {count} tiles at once.").format(
                address=address, count=self.slots
            )
        )

    def submit(self, task: TileTask, on_progress: Callable[[float], None]) -> _Remote:
        future = self._client.submit(
            _worker_call(), "run_task", task.to_json(), key=f"elsd-tile-{uuid.uuid4().hex}"
        )
        return _Remote(future, self)

    def close(self) -> None:
        self._client.close(timeout=_CONNECT_SECONDS)

    def check_alive(self) -> None:
        now = time.monotonic()
        if now - self._checked_at < 1:
            return
        self._checked_at = now
        if self._client.status != "running":
            raise self.failure(tr("the scheduler has gone"))
        try:
            if self._client.nthreads():
                self._worker_seen_at = now
        except OSError as error:
            raise self.failure(str(error)) from error
        if now - self._worker_seen_at > _NO_WORKER_SECONDS:
            raise self.failure(tr("it has no workers"))

    def failure(self, cause: str) -> SetupError:
        return _failure(self._address, cause)

    def _wait_for_workers(self, feedback: Feedback) -> None:
        deadline = time.monotonic() + _WORKER_SECONDS
        while not self._client.nthreads():
            if time.monotonic() > deadline:
                raise self.failure(tr("it has no workers"))
            feedback.check()
            time.sleep(0.1)

    def _check_workers(self, scratch: Path) -> None:
        # Python first: a function cannot even be sent to another version of it.
        for worker, versions in self._client.get_versions()["workers"].items():
            python = ".".join(versions["host"]["python"].split(".")[:2])
            _check_version(worker, "Python", python, "{}.{}".format(*sys.version_info))
        answers = self._client.run(_worker_call(), "describe", str(scratch), on_error="return")
        for worker, answer in answers.items():
            if isinstance(answer, BaseException):
                raise SetupError(
                    tr("The worker {worker} cannot load elsd ({cause}). Install it there.").format(
                        worker=worker, cause=answer
                    )
                )
            facts = json.loads(answer)
            _check_version(worker, "elsd", facts["version"], __version__)
            if not facts["can_write"]:
                raise SetupError(
                    tr(
                        "The worker {worker} cannot write to {folder}. Choose a work folder that "
                        "every worker has at the same path."
                    ).format(worker=worker, folder=scratch.parent)
                )


class _Remote:
    def __init__(self, future: Any, executor: ClusterExecutor) -> None:
        self._future, self._executor = future, executor

    def done(self) -> bool:
        self._executor.check_alive()
        return bool(self._future.done())

    def result(self) -> None:
        try:
            refusal = json.loads(self._future.result())
        except Exception as error:
            raise self._executor.failure(repr(error)) from error
        if refusal:
            raise getattr(errors, refusal["kind"], errors.ElsdError)(refusal["message"])


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError as error:
        raise SetupError(
            tr(
                "A scheduler needs the Python package distributed. Install it, or leave the "
                "scheduler unset to run on this computer."
            )
        ) from error
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        raise _failure(address, str(error)) from error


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


def _worker_call() -> Callable[[str, str], str]:
    # A nested function travels by value. One at module level would travel by this package's
    # name, which inside QGIS is whatever the plugin's folder is called.
    def call(function: str, argument: str) -> str:
        import importlib

        return str(
            getattr(importlib.import_module("elsd.pipeline.tiles.worker"), function)(argument)
        )

    return call
