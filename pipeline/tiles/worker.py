"""What a cluster's workers run. A pickle comes in over Dask's own channel, and JSON goes out."""

from __future__ import annotations

import io
import json
import os
import pickle  # nosec B403 # Only over Dask's own channel, which carries pickles anyway.
import time
from contextlib import suppress
from typing import Any

from ...common.blas import blas_threads
from ...common.errors import ElsdError
from ...common.feedback import Feedback
from .task import keep_freed_memory

PACKAGE = __name__.rsplit(".", 3)[0]
_LOOK_SECONDS = 0.25


def describe(package: str, folder: str, footage: bytes) -> str:
    """Whether this worker shares the work folder, and what it reads of the frames."""
    sample = None
    with suppress(Exception):  # Whatever the cause, the caller then reads the frames itself.
        sample = _Unpickler(package, footage).load().sample_digest()
    with suppress(OSError):
        os.listdir(os.path.dirname(folder))  # makes NFS forget that the folder was missing
    facts = {"can_write": os.access(folder, os.W_OK), "sample": sample}
    return json.dumps(facts)


def run_task(package: str, folder: str, task: bytes) -> str:
    """Gives the task's timings, or the kind and message of an error that it raised on purpose."""
    looked_at, is_stopped = 0.0, False

    def is_cancelled() -> bool:
        """A run that stops removes its scratch folder."""
        nonlocal looked_at, is_stopped
        if time.monotonic() - looked_at > _LOOK_SECONDS:
            looked_at, is_stopped = time.monotonic(), not os.path.isdir(folder)
        return is_stopped

    keep_freed_memory()
    try:
        with blas_threads(1):
            timings = (
                _Unpickler(package, task).load().run(1, Feedback(is_cancelled=is_cancelled).quiet())
            )
    except ElsdError as error:
        return json.dumps({"kind": type(error).__name__, "message": str(error)})
    return json.dumps({"timings": timings})


class _Unpickler(pickle.Unpickler):
    """Inside QGIS, this package has the name of whatever folder the plugin was installed in."""

    def __init__(self, package: str, data: bytes) -> None:
        super().__init__(io.BytesIO(data))
        self._prefix = f"{package}."

    def find_class(self, module: str, name: str) -> Any:
        if module.startswith(self._prefix):
            module = f"{PACKAGE}.{module[len(self._prefix) :]}"
        return super().find_class(module, name)
