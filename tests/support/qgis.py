"""Real QGIS for tests: in this process, and through qgis_process."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

_alive = []


def start_qgis(profile):
    """Start QGIS with Processing and the plugin's provider, as qgis_process does."""
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = str(profile)
    from qgis.core import QgsApplication

    import elsd

    app = QgsApplication([], True)
    app.initQgis()
    sys.path.append(str(Path(app.pkgDataPath()) / "python" / "plugins"))
    from processing.core.Processing import Processing

    Processing.initialize()
    plugin = elsd.classFactory(None)
    plugin.initProcessing()
    _alive.extend([app, plugin])
    return app


def run(algorithm, feedback=None, **parameters):
    """`processing.run`, taking paths as they are."""
    import processing

    def plain(value):
        if isinstance(value, list):
            return [plain(item) for item in value]
        return str(value) if isinstance(value, Path) else value

    parameters = {name: plain(value) for name, value in parameters.items()}
    return processing.run(algorithm, parameters, feedback=feedback)


class QgisProcess:
    """The qgis_process program, with the plugin enabled in a scratch profile."""

    def __init__(self, profile, **environment):
        # Debian 12's wrapper passes an option that the program rejects.
        self.program = shutil.which("qgis_process")
        self.program = shutil.which(f"{self.program}.bin") or self.program
        self.environment = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(profile), **environment}
        self.call("plugins", "enable", "elsd")

    def call(self, *arguments, file_size_limit=None):
        # With the signal ignored, a write past the limit fails as on a full disk.
        script = f'trap "" XFSZ; exec prlimit --fsize={file_size_limit} "$@"'
        limited = ["sh", "-c", script, "sh"] if file_size_limit else []
        return subprocess.run(
            [*limited, self.program, *map(str, arguments)],
            env=self.environment,
            capture_output=True,
            text=True,
            timeout=900,
        )

    @staticmethod
    def arguments(algorithm, **parameters):
        pairs = [
            f"{name}={item}"
            for name, value in parameters.items()
            for item in (value if isinstance(value, list) else [value])
        ]
        return ["run", str(algorithm), "--", *pairs]

    def run(self, algorithm, **parameters):
        """The algorithm's results. `log` keeps what it said."""
        done = self.call("--json", *self.arguments(algorithm, **parameters))
        assert done.returncode == 0, done.stdout + done.stderr
        answer = json.loads(done.stdout[done.stdout.index("{") :])
        self.log = answer.get("log", {})
        return answer["results"]

    def fail(self, algorithm, **parameters):
        """What a run that must fail prints."""
        done = self.call(*self.arguments(algorithm, **parameters))
        assert done.returncode != 0, done.stdout
        return done.stdout + done.stderr
