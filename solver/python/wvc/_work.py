"""The work folder of a cluster run, and the tree of pieces in it. docs/cluster.md gives the layout."""

import fcntl
import json
import mmap
import os
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

from . import _native
from ._check import RejectedError, _run_checker
from ._numbers import Exact, parse

_FORMATS = _PLAIN, _WITH_GROUPS = 1, 2
_BLOCK = 1 << 20


@dataclass(frozen=True)
class Piece:
    """A subproblem. Each of its independent sets lifts to one of its `goal` that is at least `offset` heavier.

    It is the root, a case of its parent, or a group of its parent's components.
    """

    name: str
    size: int
    offset: Exact = 0
    parent: "Piece | None" = None
    ids: tuple[int, ...] = ()
    records: "tuple[_native.Records, ...]" = ()
    is_group: bool = False
    pieces: int = 1  # If more, it is split into that many before any task runs.

    @property
    def depth(self) -> int:
        return self.name.count(".")

    @property
    def delays(self) -> int:
        """How many of the pieces above it were split since their tasks took too long."""
        if self.parent is None or self.parent.parent is None:
            return 0
        return self.parent.delays + (self.parent.pieces == 1)

    @property
    def goal(self) -> "Piece":
        """The nearest piece whose optimum is needed, and not just a bound: the root, or a group."""
        return self if self.parent is None or self.is_group else self.parent.goal

    def lift(self, vertices: Iterable[int]) -> list[int]:
        if self.parent is None or self.is_group:
            return sorted(vertices)
        return self.parent.lift(self.in_parent({self.ids[v] for v in vertices}))

    def in_parent(self, chosen: set[int]) -> list[int]:
        """Undoes the steps of the parent's split, for a set that has been renamed by `ids`."""
        assert self.parent is not None
        for records in reversed(self.records):
            for stands_for, vertex, others in reversed(records):
                if stands_for:
                    chosen.update(others if vertex in chosen else ())
                elif chosen.isdisjoint(others):
                    chosen.add(vertex)
                else:
                    chosen.discard(vertex)
        return [v for v in chosen if v < self.parent.size]


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that appears whole or not at all."""
    draft = path.with_name(f"{path.name}.{os.getpid()}.tmp")
    try:
        with draft.open("wb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def read_instance(path: Path) -> _native.Instance:
    return _native.Instance.read(str(path), None, _native.ReadOptions())[0]


def header(problem: str, size: int, scale: object) -> bytes:
    return f"wvc-certificate 1\nproblem {problem}\nvertices {size}\nscale {scale}\n".encode()


@contextmanager
def _mapped_part(path: Path, piece: Piece) -> Iterator[tuple[mmap.mmap, int, int]]:
    """A verified part, with the start and end of its steps. No statement after the last `end` holds those letters."""
    expected = header("independent-set", piece.size, 1)
    with path.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as text:
        if text[: len(expected)] != expected:
            raise RejectedError(f"{path}: a part must be for an independent set, with the scale 1")
        yield text, len(expected), text.rfind(b"end")


class Work:
    """Threads may use it at once for different pieces. `total` is unscaled, and all other weights are scaled."""

    def __init__(self, folder: Path, instance: _native.Instance, problem: str) -> None:
        self.folder = folder
        self.problem = problem
        self.root = Piece("0", instance.size)
        self.graph = folder / "graph.dimacs"
        first, scale, total = _native.root_of(instance, problem)
        self.total = parse(total)
        self._stand_ins: dict[str, Path] = {}
        self._manifest_lock = threading.Lock()
        folder.mkdir(parents=True, exist_ok=True)
        if not {"work.json", "work.lock"} & set(names := os.listdir(folder)) and names:
            raise ValueError(f"{folder} is neither empty nor a work folder")
        self._lock = (folder / "work.lock").open("wb")
        try:
            try:
                fcntl.flock(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise OSError(f"another run is using {folder}") from None
            if not self.graph.exists() and not self.is_split(self.root):
                self.store("work.json", {"format": _PLAIN, "problem": problem, "scale": scale})
                first.write_dimacs(str(self.graph_of(self.root)))
                instance.write_dimacs(str(self.graph))
            self.scale = self._stored_scale(instance)
        except BaseException:
            self.close()
            raise

    def _stored_scale(self, instance: _native.Instance) -> Exact:
        manifest = self.load("work.json")
        if manifest["format"] not in _FORMATS:
            raise ValueError(f"{self.folder} has the format {manifest['format']}, which needs a later wvc")
        if manifest["problem"] != self.problem:
            raise ValueError(f"{self.folder} belongs to another problem: {manifest['problem']}")
        if not _native.same_graph(instance, read_instance(self.graph)):
            raise ValueError(f"{self.folder} belongs to another graph")
        return parse(manifest["scale"])

    def close(self) -> None:
        for path in self._stand_ins.values():
            path.unlink(missing_ok=True)
        self._lock.close()

    def store(self, name: str, value: object) -> None:
        with replacing(self.folder / name) as stream:
            stream.write(json.dumps(value, separators=(",", ":")).encode() + b"\n")

    def load(self, name: str) -> Any:
        try:
            return json.loads((self.folder / name).read_bytes())
        except ValueError as error:
            raise ValueError(f"{self.folder / name} is damaged: {error}") from None

    def graph_of(self, piece: Piece) -> Path:
        return self.folder / f"{piece.name}.dimacs"

    def part_of(self, piece: Piece) -> Path:
        return self.folder / f"{piece.name}.cert"

    def best_of(self, goal: Piece) -> str:
        return f"{goal.name}.best.json" if goal.is_group else "best.json"

    def stand_in_for(self, piece: Piece) -> Path:
        """A place for a proof that only bounds the piece. It serves as the piece's part until the folder is closed."""
        return self._stand_ins.setdefault(piece.name, self.folder / f"{piece.name}.bound.tmp")

    def is_split(self, piece: Piece) -> bool:
        return (self.folder / f"{piece.name}.split.json").exists()

    def split(self, piece: Piece, count: int, stop: _native.Flag) -> list[int]:
        """Splits the piece, and returns an independent set of it."""
        graph = read_instance(self.graph_of(piece))
        steps, children, records, bank, vertices = _native.split_piece(graph, count, piece.goal is not piece, stop)
        entries: list[dict[str, object]] = []
        for index, (graph, own_bank, ids, own_records, first, pieces) in enumerate(children):
            graph.write_dimacs(str(self.folder / f"{piece.name}.{index}.dimacs"))
            if bank is None:
                entries.append({"bank": own_bank, "ids": ids, "records": own_records})
            else:
                self.store(f"{piece.name}.{index}.best.json", first)
                entries.append({"ids": ids, "pieces": pieces})
        split: dict[str, object] = {"steps": steps, "records": records, "children": entries}
        if bank is not None:
            split["bank"] = bank
            with self._manifest_lock:
                self.store("work.json", self.load("work.json") | {"format": _WITH_GROUPS})
        self.store(f"{piece.name}.split.json", split)
        return vertices

    def children(self, piece: Piece) -> list[Piece]:
        split = self.load(f"{piece.name}.split.json")
        are_groups = "bank" in split
        return [
            Piece(
                name=f"{piece.name}.{index}",
                size=len(child["ids"]),
                offset=0 if are_groups else piece.offset + parse(child["bank"]),
                parent=piece,
                ids=tuple(child["ids"]),
                records=(split["records"], child.get("records", [])),
                is_group=are_groups,
                pieces=child.get("pieces", 1),
            )
            for index, child in enumerate(split["children"])
        ]

    def bound(self, piece: Piece, proved: Mapping[str, Exact]) -> Exact:
        """The bound on a piece that follows from those on the pieces below it."""
        if piece.name in proved:
            return proved[piece.name]
        children = self.children(piece)
        if not children[0].is_group:
            return max(child.offset - piece.offset + self.bound(child, proved) for child in children)
        bank = parse(self.load(f"{piece.name}.split.json")["bank"])
        return bank + sum(self.bound(child, proved) for child in children)

    def leaves(self, piece: Piece) -> list[Piece]:
        return (
            [leaf for child in self.children(piece) for leaf in self.leaves(child)] if self.is_split(piece) else [piece]
        )

    def verify(self, piece: Piece, part: Path) -> tuple[list[int], Exact]:
        """Has the checker replay a part against this folder's graph of the piece. Returns its set and its bound."""
        verdict = _run_checker(str(self.graph_of(piece)), str(part))
        with _mapped_part(part, piece) as (text, _, end):
            words = text[end : text.rfind(b"claim")].split()
        cover = {int(word) - 1 for word in words if word.isdigit()}
        return [v for v in range(piece.size) if v not in cover], verdict.upper_bound

    def copy_steps(self, piece: Piece, out: BinaryIO) -> None:
        """Writes the proof of a finished piece, but for the `end` of its frame."""
        if piece.name in self._stand_ins or not self.is_split(piece):
            with _mapped_part(self._stand_ins.get(piece.name, self.part_of(piece)), piece) as (text, start, end):
                out.writelines(text[at : min(at + _BLOCK, end)] for at in range(start, end, _BLOCK))
            return
        first, *rest = self.load(f"{piece.name}.split.json")["steps"]
        out.write(first.encode())
        for child, steps in zip(self.children(piece), rest, strict=True):
            self.copy_steps(child, out)
            out.write(steps.encode())
