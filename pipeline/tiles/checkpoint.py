"""A finished tile on disk: plain arrays and JSON in an .npz file, with no pickles."""

from __future__ import annotations

import json
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...common.errors import InputError
from ...common.outputs import atomic_path
from ...common.translation import tr
from ...detection.objects import Objects

FORMAT_VERSION = 2


@dataclass(frozen=True)
class Checkpoint:
    """A tile's `facts`, such as its rank, and the file that holds its arrays."""

    path: Path
    facts: dict[str, Any]

    @staticmethod
    def write(path: Path, facts: dict[str, Any], arrays: dict[str, np.ndarray]) -> None:
        header = json.dumps({**facts, "format": FORMAT_VERSION})
        members: dict[str, Any] = {"header": np.array(header), **arrays}
        with atomic_path(path) as temporary, open(temporary, "wb") as file:
            np.savez(file, **members)

    @classmethod
    def open(cls, path: Path) -> Checkpoint:
        with open(path, "rb") as file, np.load(file, allow_pickle=False) as arrays:
            facts = json.loads(str(arrays["header"]))
        if facts["format"] > FORMAT_VERSION:
            raise InputError(
                tr(
                    "{path} comes from a newer E-LSD. Update the plugin, or use another folder."
                ).format(path=path)
            )
        return cls(path, facts)

    @classmethod
    def is_whole(cls, path: Path) -> bool:
        """Whether the file is there, and neither a power cut nor a copy has damaged it."""
        try:
            with zipfile.ZipFile(path) as archive:
                return archive.testzip() is None and bool(cls.open(path).facts)
        except (OSError, ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile):
            return False

    def arrays(self, *names: str) -> list[np.ndarray]:
        with np.load(self.path, allow_pickle=False) as arrays:
            return [arrays[name] for name in names]

    def objects(self) -> Objects:
        if self.facts["is_empty"]:
            return Objects.empty()
        return Objects(*self.arrays("table", "vertices", "offsets"))
