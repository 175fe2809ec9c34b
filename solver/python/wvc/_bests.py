"""The heaviest known independent sets of a cluster run."""

import threading
from collections.abc import Callable

from . import _native
from ._numbers import Exact, parse
from ._work import Piece, Work, read_instance


class Bests:
    """There is one for the root, and one for each group of components. Any thread may offer a set."""

    def __init__(self, work: Work, on_change: Callable[[Piece], None]) -> None:
        self._work = work
        self._on_change = on_change
        self._lock = threading.RLock()
        self._graphs: dict[str, _native.Instance] = {}
        self._sets: dict[str, tuple[Exact, list[int]]] = {}
        self._groups: dict[str, list[Piece]] = {}

    def weight(self, goal: Piece) -> Exact:
        return self._sets.get(goal.name, (0, []))[0]

    def vertices(self, goal: Piece) -> list[int]:
        return self._sets.get(goal.name, (0, []))[1]

    def cutoff(self, piece: Piece) -> Exact:
        """The piece's sets up to this weight are of no use."""
        return self.weight(piece.goal) - piece.offset

    def load(self, piece: Piece) -> None:
        """Takes in what the folder has for the piece, and for all below it."""
        work = self._work
        with self._lock:
            if piece.goal is piece and (work.folder / work.best_of(piece)).exists():
                self._keep(piece, work.load(work.best_of(piece)))
            children = work.children(piece) if work.is_split(piece) else []
            for child in children:
                self.load(child)
            if children and children[0].is_group:
                self._groups[piece.name] = children
                self._join(piece)

    def offer(self, piece: Piece, vertices: list[int]) -> None:
        """Raises ValueError or LookupError unless the vertices are an independent set of the piece."""
        goal, lifted = piece.goal, piece.lift(vertices)
        with self._lock:
            if self._keep(goal, lifted):
                self._work.store(self._work.best_of(goal), lifted)
                if goal.parent is not None:
                    self._join(goal.parent)

    def _keep(self, goal: Piece, vertices: list[int]) -> bool:
        if goal.name not in self._graphs:
            self._graphs[goal.name] = read_instance(self._work.graph_of(goal))
        weight = parse(_native.weigh(self._graphs[goal.name], vertices))
        if weight <= self.weight(goal):
            return False
        self._sets[goal.name] = weight, vertices
        self._on_change(goal)
        return True

    def _join(self, piece: Piece) -> None:
        if groups := self._groups.get(piece.name):
            union = {group.ids[v] for group in groups for v in self.vertices(group)}
            self.offer(piece, groups[0].in_parent(union))
