"""Graphs with integer weights, and the file formats that the solvers read."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

Edge = tuple[int, int]


class BenchmarkError(Exception):
    """Something that the user must put right before the benchmark can run."""


@dataclass(frozen=True)
class Graph:
    """Vertices count from 0. Each edge appears once."""

    weights: list[int]
    edges: list[Edge]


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


def write_metis(graph: Graph, path: Path) -> None:
    neighbours: list[list[int]] = [[] for _ in graph.weights]
    for u, v in graph.edges:
        neighbours[u].append(v + 1)
        neighbours[v].append(u + 1)
    with path.open("w") as file:
        print(len(graph.weights), len(graph.edges), 10, file=file)
        for weight, row in zip(graph.weights, neighbours, strict=True):
            print(weight, *sorted(row), file=file)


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
