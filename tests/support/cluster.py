"""A real Dask scheduler and worker processes on loopback."""

import json
import os
import subprocess
import sys
import time


class Cluster:
    def __init__(self, folder):
        self._folder, self._processes = folder, []
        file = folder / "scheduler.json"
        loopback = ("--dashboard-address", "127.0.0.1:0")
        self._start("dask_scheduler", "--port", "0", "--scheduler-file", str(file), *loopback)
        while not (file.exists() and file.read_text().rstrip().endswith("}")):
            assert self._processes[0].poll() is None
            time.sleep(0.05)
        self.address = json.loads(file.read_text())["address"]

    @property
    def scheduler(self):
        return self._processes[0]

    def cpu_seconds(self):
        """Of the scheduler and the workers so far, with the decoders that they have run."""
        import psutil  # comes with distributed

        times = [psutil.Process(process.pid).cpu_times() for process in self._processes]
        return sum(sum(each[:4]) for each in times)

    def add_worker(self, **environment):
        options = ("--nthreads", "1", "--no-nanny", "--dashboard-address", "127.0.0.1:0")
        return self._start("dask_worker", self.address, *options, **environment)

    def wait_for(self, count):
        from distributed import Client

        with Client(self.address, set_as_default=False) as client:
            deadline = time.monotonic() + 120
            while len(client.nthreads()) != count:
                assert time.monotonic() < deadline
                time.sleep(0.05)

    def _start(self, program, *arguments, **environment):
        command = [sys.executable, "-m", f"distributed.cli.{program}", "--host", "127.0.0.1"]
        process = subprocess.Popen(
            [*command, "--no-dashboard", *arguments],
            cwd=self._folder,
            env={**os.environ, "DASK_TEMPORARY_DIRECTORY": str(self._folder), **environment},
            stderr=subprocess.DEVNULL,
        )
        self._processes.append(process)
        return process

    def close(self):
        for process in self._processes:
            process.kill()
            process.wait()
