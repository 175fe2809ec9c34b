"""Hands the open pieces of a work folder to Dask, and keeps what comes back if the checker accepts it."""

from __future__ import annotations

import logging
import os
import threading
import time
import uuid
from collections import Counter
from collections.abc import Callable
from concurrent import futures
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from distributed import Client, Future, Variable

from . import _native, _task
from ._bests import Bests
from ._check import RejectedError
from ._hosts import Roll
from ._numbers import Exact
from ._work import Piece, Work, read_instance, replacing

_LOG = logging.getLogger("wvc.cluster")
_RETRIES = 3
_MOST_REJECTIONS = 10
_STRAGGLER_PIECES = 8
# Each split takes one of a certificate's 256 frames, and two characters of a file name.
_MOST_DEPTH = 50
_REPORT_SECONDS = 1.0
# With more open pieces than this, a moment on each group, or on the root, gives a better bound than one on each piece.
_MOST_BOUNDED_PIECES = 8


class Driver:
    """Checking and splitting run on a pool of threads. Each such job returns the pieces that it leaves open."""

    def __init__(self, work: Work, client: Client, task_seconds: float) -> None:
        self.bests = Bests(work, self._share)
        self.nodes = self.leaves = 0
        self.rules: Counter[str] = Counter()
        self._work = work
        self._client = client
        self._task_seconds = task_seconds
        self._shared: dict[str, Variable] = {}  # The best weight of each goal that has had a task.
        self._sharing = threading.Lock()
        self._lock = threading.Lock()
        self._stop = _native.Flag()
        self._pool = futures.ThreadPoolExecutor(len(os.sched_getaffinity(0)))
        self._events: SimpleQueue[Future[_task.Reply] | futures.Future[list[Piece]]] = SimpleQueue()
        self._tasks: dict[Future[_task.Reply], Piece] = {}
        self._suspects: dict[str, list[str]] = {}
        self._rejections: Counter[str] = Counter()
        self._jobs = 0
        self._proved: dict[str, Exact] = {}  # The bounds of the finished pieces.
        self._is_running = True

    def run(self, count: int, deadline: float, report: Callable[[Exact, int, int, int], None]) -> None:
        """Returns once every piece is split or has a verified part, or else at the deadline.

        `report` gets the best weight, and the numbers of solved pieces, open pieces and workers.
        """
        work = self._work
        roll = Roll(self._client)
        roll.call()
        due = time.monotonic() + _REPORT_SECONDS
        try:
            self.bests.load(work.root)
            if work.is_split(work.root):
                for piece in work.leaves(work.root):
                    self._start(self._resume, piece)
            else:
                self._start(self._split, work.root, count)
            while (self._jobs or self._tasks) and (now := time.monotonic()) < deadline:
                if now >= due:
                    weight = self.bests.weight(work.root)
                    report(weight, len(self._proved), max(len(self._tasks), self._jobs), roll.call())
                    due = now + _REPORT_SECONDS
                with suppress(Empty):
                    self._handle(self._events.get(timeout=min(due, deadline) - now))
        finally:
            self._is_running = False
            self._stop.set()
            self._pool.shutdown(wait=False, cancel_futures=True)
            if self._client.status == "running":
                self._client.cancel(list(self._tasks))
            self._pool.shutdown()
            if self._client.status == "running":
                for variable in self._shared.values():
                    variable.delete()

    def bound_open_pieces(self, seconds: float) -> Exact:
        """Gives each piece without a part the proof of a bound in its place. Returns the bound on the whole."""
        work = self._work
        pieces = self._open_pieces(work.root)
        if len(pieces) > _MOST_BOUNDED_PIECES:
            groups = [child for child in work.children(work.root) if child.is_group]
            pieces = [group for group in groups if self._open_pieces(group)] or [work.root]
        for piece in pieces:
            graph, part = read_instance(work.graph_of(piece)), work.stand_in_for(piece)
            _native.solve_piece(
                graph, str(self.bests.cutoff(piece)), _native.Watchdog(seconds / len(pieces)), str(part)
            )
            vertices, self._proved[piece.name] = work.verify(piece, part)
            self.bests.offer(piece, vertices)
        return max(self.bests.weight(work.root), work.bound(work.root, self._proved))

    def _open_pieces(self, piece: Piece) -> list[Piece]:
        return [leaf for leaf in self._work.leaves(piece) if leaf.name not in self._proved]

    def _start(self, job: Callable[..., list[Piece]], *arguments: Any) -> None:
        self._jobs += 1
        self._pool.submit(job, *arguments).add_done_callback(self._events.put)

    def _handle(self, event: Future[_task.Reply] | futures.Future[list[Piece]]) -> None:
        if isinstance(event, Future):
            self._start(self._receive, event)
            return
        self._jobs -= 1
        for piece in event.result():
            if piece.pieces > 1:
                self._start(self._split, piece, piece.pieces)
            else:
                self._submit(piece)

    def _submit(self, piece: Piece) -> None:
        placement = {}
        if suspects := self._suspects.get(piece.name):
            others = [worker for worker in self._client.nthreads() if worker not in suspects]
            placement = {"workers": others, "allow_other_workers": True} if others else {}
        task = self._client.submit(
            _task.solve_piece,
            self._work.graph_of(piece).read_bytes(),
            piece.offset,
            self._variable_of(piece.goal),
            self._task_seconds * 2**piece.delays,
            key=f"wvc-{piece.name}-{uuid.uuid4().hex}",
            retries=_RETRIES,
            **placement,
        )
        self._tasks[task] = piece
        task.add_done_callback(self._events.put)

    def _variable_of(self, goal: Piece) -> Variable:
        if goal.name not in self._shared:
            self._shared[goal.name] = Variable(f"wvc-best-{uuid.uuid4().hex}", self._client)
            self._share(goal)
        return self._shared[goal.name]

    def _share(self, goal: Piece) -> None:
        with self._sharing:
            if self._is_running and goal.name in self._shared:
                self._shared[goal.name].set(str(self.bests.weight(goal)))

    def _split(self, piece: Piece, count: int) -> list[Piece]:
        start = time.thread_time()
        self.bests.offer(piece, self._work.split(piece, count, self._stop))
        self.bests.load(piece)
        self._work.store(f"{piece.name}.split.time.json", time.thread_time() - start)
        return self._work.children(piece)

    def _resume(self, piece: Piece) -> list[Piece]:
        part = self._work.part_of(piece)
        if not part.exists():
            return [piece]
        try:
            self._accept(piece, *self._work.verify(piece, part))
        except ValueError as error:
            _LOG.warning("piece %s is redone: %s", piece.name, error)
            part.unlink()
            return [piece]
        return []

    def _accept(self, piece: Piece, vertices: list[int], bound: Exact) -> None:
        self.bests.offer(piece, vertices)
        if bound > self.bests.cutoff(piece):
            raise RejectedError(f"its bound of {bound} is too weak")
        self._proved[piece.name] = bound

    def _receive(self, task: Future[_task.Reply]) -> list[Piece]:
        piece = self._tasks[task]
        try:
            reply = task.result()
            try:
                finished = self._keep(piece, reply)
            except (AttributeError, LookupError, TypeError, ValueError) as error:
                self._reject(piece, task, error)
                return [piece]
        finally:
            del self._tasks[task]
            task.release()
        return [] if finished else self._split(piece, _STRAGGLER_PIECES)

    def _keep(self, piece: Piece, reply: _task.Reply) -> bool:
        """Returns whether the piece is finished."""
        self._work.store(f"{piece.name}.time.json", float(reply.seconds))
        with self._lock:
            self.nodes += int(reply.nodes)
            self.leaves += int(reply.leaves)
            self.rules.update(reply.rules)
        if reply.part is None:
            if piece.depth >= _MOST_DEPTH:
                raise RejectedError("it gave up, though it had all the time it could need")
            self.bests.offer(piece, reply.vertices)
            return False
        with replacing(self._work.part_of(piece)) as draft:
            draft.write(reply.part)
            draft.flush()
            self._accept(piece, *self._work.verify(piece, self._work.folder / draft.name))
        return True

    def _reject(self, piece: Piece, task: Future[_task.Reply], error: Exception) -> None:
        workers = list(self._client.who_has([task]).get(task.key, ()))
        self._suspects.setdefault(piece.name, []).extend(workers)
        self._rejections[piece.name] += 1
        if self._rejections[piece.name] >= _MOST_REJECTIONS:
            raise RejectedError(f"piece {piece.name} came back wrong {_MOST_REJECTIONS} times: {error}") from error
        _LOG.warning("piece %s from %s is redone: %s", piece.name, ", ".join(workers), error)
