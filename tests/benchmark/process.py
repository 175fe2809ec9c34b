"""Measures the CPU time and peak memory of one command."""

import math
import os
import signal
import subprocess
import tempfile
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

Command = Sequence[str | Path]

TOOLS = ("time", "prlimit")
REPEAT_SECONDS = 0.6
MAX_REPEATS = 15


@dataclass(frozen=True)
class Run:
    exit_code: int
    timed_out: bool
    seconds: float
    peak_mb: float
    output: str
    last_error: str


def spawn(command: Command, folder: Path, cwd: Path, limit: float) -> tuple[int, float]:
    """Returns the exit code and the user plus system time. The wall clock only ends a command that hangs."""
    with (folder / "stdout").open("w") as stdout, (folder / "stderr").open("w") as stderr:
        child = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, cwd=cwd, start_new_session=True
        )
    watchdog = threading.Timer(60 + 20 * limit, os.killpg, (child.pid, signal.SIGKILL))
    watchdog.start()
    _, status, usage = os.wait4(child.pid, 0)
    watchdog.cancel()
    child.returncode = os.waitstatus_to_exitcode(status)
    return child.returncode, usage.ru_utime + usage.ru_stime


def measure(command: Command, limit: float, *, repeat: bool = True, cwd: Path | None = None) -> Run:
    """Stops the command after `limit` CPU seconds. A short run is repeated, and the median counts."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cwd = cwd or folder
        cpu = f"--cpu={math.ceil(limit)}:{math.ceil(limit) + 1}"  # SIGXCPU, then SIGKILL.
        # A child's peak memory starts at its parent's, so the small GNU time makes that wait4 call for us.
        wrapper: Command = ["time", "-f", "%M", "-o", folder / "peak", "prlimit", "--core=0", cpu]
        exit_code, seconds = spawn([*wrapper, *command], folder, cwd, limit)
        output = (folder / "stdout").read_text(errors="replace")
        errors = (folder / "stderr").read_text(errors="replace").strip().splitlines()
        peak = (folder / "peak").read_text().split()
        # The kernel enforces the limit by ticks, which only approximate the time that it reports.
        timed_out = seconds > limit or exit_code == 128 + signal.SIGXCPU
        repeats = min(MAX_REPEATS, int(REPEAT_SECONDS / max(seconds, 1e-3)))
        if repeat and repeats > 1 and not timed_out:
            # Without the wrapper, whose millisecond would show here.
            seconds = median(spawn(command, folder, cwd, limit)[1] for _ in range(repeats))
    peak_mb = int(peak[-1]) / 1024 if peak else 0
    return Run(exit_code, timed_out, seconds, peak_mb, output, errors[-1] if errors else f"exit {exit_code}")
