"""Connects to a Dask cluster, and makes sure that it can do the work."""

import importlib.util
import logging
import os
import signal
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from multiprocessing import resource_tracker

from distributed import Client, LocalCluster

_LOG = logging.getLogger("wvc.cluster")
_PATIENCE_SECONDS = 2.0
_REMEDY = "Install wvc[cluster] there, in the Python that runs Dask"


@contextmanager
def connected(client: Client | str | None) -> Iterator[Client]:
    with ExitStack() as stack:
        if client is None:
            with _deaf_children():
                client = stack.enter_context(
                    LocalCluster(
                        host="127.0.0.1",
                        dashboard_address=None,
                        n_workers=len(os.sched_getaffinity(0)),
                        threads_per_worker=1,
                        silence_logs=logging.ERROR,
                    )
                )
        connection = client if isinstance(client, Client) else stack.enter_context(Client(client, set_as_default=False))
        if connection.run_on_scheduler(importlib.util.find_spec, "wvc") is None:
            raise OSError(f"the scheduler lacks the package wvc. {_REMEDY}")
        yield connection


@contextmanager
def _deaf_children() -> Iterator[None]:
    """A terminal sends Ctrl-C to the workers too. Those started here inherit a mask that leaves it to the driver."""
    resource_tracker.ensure_running()  # Its start would lift the mask.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class Roll:
    """Keeps track of the workers, which may come and go."""

    def __init__(self, client: Client) -> None:
        self._client = client
        self._known: set[str] = set()
        self._warn_at = time.monotonic() + _PATIENCE_SECONDS

    def call(self) -> int:
        """Returns how many there are. Warns once if there are none, and raises OSError if one cannot run a task."""
        workers = set(self._client.nthreads())
        if new := sorted(workers - self._known):
            specs = self._client.run(importlib.util.find_spec, "wvc", workers=new, on_error="ignore")
            if lacking := [worker for worker, spec in specs.items() if spec is None]:
                raise OSError(
                    f"the package wvc is missing on {len(lacking)} of the workers, such as {lacking[0]}. {_REMEDY}"
                )
            self._known.update(specs)
        if workers:
            self._warn_at = time.monotonic() + _PATIENCE_SECONDS
        elif time.monotonic() >= self._warn_at:
            _LOG.warning("the scheduler has no workers, so the run waits. Start some with 'dask worker ADDRESS'")
            self._warn_at = float("inf")
        return len(workers)
