"""What a cluster's workers run. Only JSON text goes in and comes out."""

from __future__ import annotations

import json
import os

from ... import __version__
from ...common.errors import ElsdError
from ...common.feedback import Feedback
from .tile_task import TileTask, run_tile


def describe(folder: str) -> str:
    return json.dumps({"version": __version__, "can_write": os.access(folder, os.W_OK)})


def run_task(text: str) -> str:
    """Gives null, or the kind and message of the error that the task raised on purpose."""
    task = TileTask.from_json(text)
    # A run that stops removes its tiles' pixels.
    feedback = Feedback(is_cancelled=lambda: not os.path.exists(task.pixels))
    try:
        run_tile(task, 1, feedback)
    except ElsdError as error:
        return json.dumps({"kind": type(error).__name__, "message": str(error)})
    return json.dumps(None)
