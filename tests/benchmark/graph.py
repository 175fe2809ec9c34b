"""Graphs with integer weights, and the file formats that the solvers read."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from pathlib import Path
from random import Random
from struct import pack

Edge = tuple[int, int]


class BenchmarkError(Exception):
    """Something that the user must put right before the benchmark can run."""


@dataclass(frozen=True)
class Graph:
    """Vertices count from 0. Each edge appears once."""

    weights: list[int]
    edges: list[Edge]

    def neighbours(self) -> list[list[int]]:
        lists: list[list[int]] = [[] for _ in self.weights]
        for u, v in self.edges:
            lists[u].append(v)
            lists[v].append(u)
        return [sorted(row) for row in lists]

    def complement(self) -> "Graph":
        rows = enumerate(map(set, self.neighbours()))
        return Graph(self.weights, [(u, v) for u, row in rows for v in range(u + 1, len(self.weights)) if v not in row])

    def shuffled(self, seed: int) -> "Graph":
        old = Random(seed).sample(range(len(self.weights)), len(self.weights))
        new = {vertex: place for place, vertex in enumerate(old)}
        return Graph([self.weights[vertex] for vertex in old], [(new[u], new[v]) for u, v in self.edges])


def metis_rows(path: Path) -> Iterator[tuple[int, list[int]]]:
    """Yields each vertex's weight and neighbours, which count from 1 as in the file."""
    with path.open() as file:
        lines = ((number, line.split()) for number, line in enumerate(file, 1) if not line.startswith("%"))
        number, header = next(lines, (1, []))
        if len(header) != 3 or header[2] != "10" or not header[0].isdigit():
            raise BenchmarkError(f"{path}:{number}: expected the METIS header 'n m 10', which every peer reads")
        for _ in range(int(header[0])):
            number, tokens = next(lines, (number + 1, []))
            try:
                weight, *neighbours = map(int, tokens)
            except ValueError:
                raise BenchmarkError(f"{path}:{number}: expected an integer weight, then neighbours") from None
            yield weight, neighbours


def read_metis(path: Path) -> Graph:
    graph = Graph([], [])
    for vertex, (weight, neighbours) in enumerate(metis_rows(path)):
        graph.weights.append(weight)
        graph.edges.extend((vertex, other - 1) for other in neighbours if other - 1 > vertex)
    return graph


def read_dimacs(path: Path) -> Graph:
    """Also reads PACE's form, in which an edge has no `e`. Weights are scaled to integers."""
    weights: list[Fraction] = []
    edges: set[Edge] = set()

    def vertex(token: str) -> int:
        if not 1 <= int(token) <= len(weights):
            raise ValueError(f"there is no vertex {token}")
        return int(token) - 1

    for number, line in enumerate(path.read_text().splitlines(), 1):
        try:
            match line.split():
                case [] | ["c", *_]:
                    pass
                case ["p", _, size, _]:
                    weights = [Fraction(1)] * int(size)
                case ["n", v, weight]:
                    weights[vertex(v)] = Fraction(weight)
                case ["e", u, v] | [u, v] if vertex(u) != vertex(v):
                    edges.add((min(vertex(u), vertex(v)), max(vertex(u), vertex(v))))
                case _:
                    raise ValueError("expected a header, a weight, or an edge that is no loop")
        except ValueError as error:
            raise BenchmarkError(f"{path}:{number}: {error}") from None
    scale = lcm(*(weight.denominator for weight in weights))
    return Graph([int(scale * weight) for weight in weights], sorted(edges))


def write_metis(graph: Graph, path: Path) -> None:
    with path.open("w") as file:
        print(len(graph.weights), len(graph.edges), 10, file=file)
        for weight, row in zip(graph.weights, graph.neighbours(), strict=True):
            print(weight, *(vertex + 1 for vertex in row), file=file)


def write_dimacs(graph: Graph, path: Path, weight_mark: str | None) -> None:
    """Solvers differ in the letter that starts a weight's line. Without one, there are no weights."""
    with path.open("w") as file:
        print("p edge", len(graph.weights), len(graph.edges), file=file)
        if weight_mark:
            file.writelines(f"{weight_mark} {v} {weight}\n" for v, weight in enumerate(graph.weights, 1))
        file.writelines(f"e {u + 1} {v + 1}\n" for u, v in graph.edges)


def write_binary_lists(graph: Graph, folder: Path) -> None:
    """The two files that MC-BRB reads."""
    rows = graph.neighbours()
    degrees = [4, len(rows), 2 * len(graph.edges), *map(len, rows)]
    (folder / "b_degree.bin").write_bytes(pack(f"{len(degrees)}i", *degrees))
    (folder / "b_adj.bin").write_bytes(b"".join(pack(f"{len(row)}i", *row) for row in rows))


def write_pace(graph: Graph, path: Path) -> None:
    with path.open("w") as file:
        print("p td", len(graph.weights), len(graph.edges), file=file)
        file.writelines(f"{u + 1} {v + 1}\n" for u, v in graph.edges)


def write_wcsp(graph: Graph, path: Path) -> None:
    """Value 1 puts a vertex in the cover; an uncovered edge costs more than all vertices together."""
    forbidden = sum(graph.weights) + 1
    with path.open("w") as file:
        print("cover", len(graph.weights), 2, len(graph.weights) + len(graph.edges), forbidden, file=file)
        print(*[2] * len(graph.weights), file=file)
        file.writelines(f"1 {v} 0 1\n1 {weight}\n" for v, weight in enumerate(graph.weights))
        file.writelines(f"2 {u} {v} 0 1\n0 0 {forbidden}\n" for u, v in graph.edges)
