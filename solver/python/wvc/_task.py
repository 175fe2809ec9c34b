"""What a Dask worker runs."""

import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from distributed import Variable, get_worker

from . import _native
from ._numbers import Exact, parse
from ._work import read_instance


@dataclass(frozen=True)
class Reply:
    """The driver believes none of this. A task that ran out of time has `vertices` but no `part`."""

    part: bytes | None
    vertices: list[int]
    seconds: float
    nodes: int
    leaves: int
    rules: dict[str, int]


@contextmanager
def _watched(seconds: float) -> Iterator[_native.Watchdog]:
    """Dask only marks a task that is cancelled, or whose driver is gone. This stops it."""
    watchdog, ended = _native.Watchdog(seconds), threading.Event()
    worker = get_worker()
    key = worker.get_current_task()

    def watch() -> None:
        while not ended.wait(0.1):
            if getattr(worker.state.tasks.get(key), "state", "cancelled") == "cancelled":
                watchdog.stop()

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield watchdog
    finally:
        ended.set()


def solve_piece(graph: bytes, offset: Exact, best: Variable, seconds: float) -> Reply:
    # Without a timeout, a task that starts just after its driver has ended would wait for ever.
    cutoff = parse(best.get(timeout=1)) - offset
    start = time.thread_time()
    with tempfile.TemporaryDirectory(prefix="wvc-") as folder:
        graph_path, part_path = Path(folder, "piece.dimacs"), Path(folder, "piece.cert")
        graph_path.write_bytes(graph)
        with _watched(seconds) as watchdog:
            answer = _native.solve_piece(read_instance(graph_path), str(cutoff), watchdog, str(part_path))
        part = part_path.read_bytes() if answer.optimal or parse(answer.bound) <= cutoff else None
    return Reply(part, answer.vertices, time.thread_time() - start, answer.nodes, answer.leaves, answer.rules)
