"""Running ffmpeg on one local file: no shell, no network, and stopped on cancel."""

from __future__ import annotations

import os
import platform
import queue
import re
import shutil
import signal
import subprocess  # nosec B404
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import IO, Any

from ..common.errors import SetupError
from ..common.feedback import Feedback
from ..common.translation import tr

# Containers that hold their own pictures. Playlists (hls, dash, concat) name other files or
# addresses, and ffmpeg picks them by content, whatever the extension.
_FORMATS = "mov,matroska,avi,mpegts,mpeg,asf,flv,mxf,yuv4mpegpipe"
# A program started from the macOS Dock does not get the shell's PATH.
_USUAL_FOLDERS = ("/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin")
_POLL_S = 0.1
_MOST_LOG_LINES = 5000


def find_ffmpeg(setting: str | None) -> str:
    """The program named by the setting, which may be its folder; otherwise the one on PATH."""
    if setting:
        setting = os.path.expanduser(os.fspath(setting).strip().strip('"'))
        inside = os.pathsep.join([setting, os.path.join(setting, "bin")])
        found = shutil.which(setting) or shutil.which("ffmpeg", path=inside)
    else:
        found = shutil.which("ffmpeg")
        if not found and platform.system() == "Darwin":
            found = shutil.which("ffmpeg", path=os.pathsep.join(_USUAL_FOLDERS))
    if not found:
        raise _missing(setting or "ffmpeg")
    return os.path.abspath(found)


def _missing(program: str) -> SetupError:
    return SetupError(
        tr(
            "Video files need the program ffmpeg, and {program} cannot be run. Install it "
            "(Windows: winget install ffmpeg; macOS: brew install ffmpeg; Debian, Ubuntu: "
            "apt install ffmpeg), or give its path in Options > Processing > Providers > E-LSD."
        ).format(program=program)
    )


def input_arguments(path: str) -> list[str]:
    """`file:` keeps a name with a colon from being a protocol, and a dash from being an option."""
    return [
        "-protocol_whitelist", "file", "-format_whitelist", _FORMATS,
        "-i", "file:" + os.path.abspath(path),
    ]  # fmt: skip


def passthrough_arguments(banner: str) -> list[str]:
    """Every frame once, none repeated or dropped. The option was renamed in ffmpeg 5.1."""
    version = re.search(r"ffmpeg version n?(\d+)\.(\d+)", banner)
    is_old = version and (int(version[1]), int(version[2])) < (5, 1)
    return ["-vsync" if is_old else "-fps_mode", "passthrough"]


@contextmanager
def _outliving_a_broken_pipe() -> Iterator[None]:
    """Writing to a program that has ended raises a signal, which would end a newer QGIS too."""
    if not hasattr(signal, "SIGPIPE"):  # Windows
        yield
        return
    earlier = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGPIPE})
    try:
        yield
    finally:
        if signal.SIGPIPE in signal.sigpending():
            signal.sigwait({signal.SIGPIPE})
        signal.pthread_sigmask(signal.SIG_SETMASK, earlier)


class Run:
    """One ffmpeg process, whose output is read in chunks of a fixed size.

    One that `is_fed` takes its input from `feed`.
    """

    def __init__(
        self, program: str, arguments: Sequence[str], chunk_bytes: int, *, is_fed: bool = False
    ) -> None:
        try:
            # A list of arguments and no shell, so no name is ever interpreted.
            self._process = subprocess.Popen(  # nosec B603
                [program, *arguments],
                stdin=subprocess.PIPE if is_fed else subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env={**os.environ, "AV_LOG_FORCE_NOCOLOR": "1"},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise _missing(program) from error
        self.log: list[str] = []
        self._chunks: queue.Queue[bytes] = queue.Queue(1)
        self._stopping = threading.Event()
        self._threads = [
            threading.Thread(target=self._pump, args=(self._process.stdout, chunk_bytes)),
            threading.Thread(target=self._listen, args=(self._process.stderr,)),
        ]
        for thread in self._threads:
            thread.daemon = True
            thread.start()

    def read(self, feedback: Feedback) -> bytes:
        """The next chunk. A short one is the last."""
        while True:
            feedback.check()
            try:
                return self._chunks.get(timeout=_POLL_S)
            except queue.Empty:
                if not self._threads[0].is_alive() and self._chunks.empty():
                    return b""

    def feed(self, data: memoryview) -> bool:
        """Send it input. False if it has ended; `wait` and `log` then tell why."""
        try:
            with _outliving_a_broken_pipe():
                return bool(self._process.stdin and self._process.stdin.write(data))
        except OSError:
            return False

    def end_feeding(self) -> None:
        with suppress(OSError), _outliving_a_broken_pipe():
            if self._process.stdin:
                self._process.stdin.close()

    def wait(self, feedback: Feedback) -> int:
        """The exit status, once the log is complete."""
        while self._threads[1].is_alive():
            feedback.check()
            self._threads[1].join(_POLL_S)
        return self._process.wait()

    def stop(self) -> None:
        """End the process. It is safe to call this twice."""
        self._stopping.set()
        self._process.kill()
        self._process.wait()
        self.end_feeding()
        while not self._chunks.empty():
            self._chunks.get_nowait()

    def __enter__(self) -> Run:
        return self

    def __exit__(self, *_: Any) -> None:
        self.stop()

    def _pump(self, output: IO[bytes], chunk_bytes: int) -> None:
        with output:
            while not self._stopping.is_set():
                chunk = output.read(chunk_bytes)
                while not self._stopping.is_set():
                    try:
                        self._chunks.put(chunk, timeout=_POLL_S)
                        break
                    except queue.Full:
                        continue
                if len(chunk) < chunk_bytes:
                    return

    def _listen(self, errors: IO[bytes]) -> None:
        kinds: set[bytes] = set()
        with errors:
            for line in errors:
                # A harmless remark on every frame must not crowd out a later fault.
                kind = re.sub(rb"\d+", b"", line)
                if kind not in kinds and len(kinds) < _MOST_LOG_LINES:
                    kinds.add(kind)
                    self.log.append(line.decode("utf-8", "replace").rstrip())
