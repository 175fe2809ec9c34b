"""Seeded random graphs, named FAMILY_WEIGHTS_SIZE[_SEED], such as cubic_w90_200 or king_w200_50_s7."""

import re
from collections import defaultdict, deque
from collections.abc import Callable
from functools import partial
from itertools import combinations, product
from math import dist, pi, sqrt
from random import Random

from .graph import BenchmarkError, Edge, Graph

Shape = tuple[int, list[Edge]]


def ordered(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)


def require(condition: bool, need: str) -> None:
    if not condition:
        raise BenchmarkError(f"the size of this family must be {need}")


def cubic(size: int, random: Random) -> Shape:
    """Uniform among 3-regular graphs: pairs up edge ends, and starts again at a loop or a repeated edge."""
    require(size >= 4 and size % 2 == 0, "even and at least 4")
    ends = [end // 3 for end in range(3 * size)]
    edges: set[Edge] = set()
    while 2 * len(edges) < len(ends):
        random.shuffle(ends)
        edges.clear()
        for position in range(0, len(ends), 2):
            edge = ordered(ends[position], ends[position + 1])
            if edge[0] == edge[1] or edge in edges:
                break
            edges.add(edge)
    return size, sorted(edges)


def truncated(size: int, random: Random) -> Shape:
    """A random cubic graph with a triangle in place of each vertex."""
    require(size >= 12 and size % 6 == 0, "a multiple of 6 and at least 12")
    free_corner = list(range(0, size, 3))
    edges = [edge for first in free_corner for edge in combinations(range(first, first + 3), 2)]
    for u, v in cubic(size // 3, random)[1]:
        edges.append((free_corner[u], free_corner[v]))
        free_corner[u] += 1
        free_corner[v] += 1
    return size, edges


def planar(size: int, random: Random) -> Shape:
    """The dual of a triangulation of the sphere, grown by splitting faces and then mixed by flipping edges."""
    require(size >= 4 and size % 2 == 0, "even and at least 4")
    apex: dict[Edge, int] = {}  # the third corner of the face to the left of each directed edge

    def add_face(a: int, b: int, c: int) -> None:
        apex[a, b], apex[b, c], apex[c, a] = c, a, b

    add_face(0, 1, 2)
    add_face(2, 1, 0)
    sides = [(0, 1), (1, 2), (2, 0)]
    for centre in range(3, size // 2 + 2):
        a, b = random.sample(random.choice(sides), 2)
        c = apex[a, b]
        for u, v in (a, b), (b, c), (c, a):
            add_face(u, v, centre)
            sides.append((u, centre))

    for _ in range(10 * size):
        index = random.randrange(len(sides))
        a, b = sides[index]
        left, right = apex[a, b], apex[b, a]
        if (left, right) not in apex:
            del apex[a, b], apex[b, a]
            add_face(a, right, left)
            add_face(b, left, right)
            sides[index] = left, right

    faces: dict[frozenset[int], int] = {}

    def face(a: int, b: int) -> int:
        return faces.setdefault(frozenset((a, b, apex[a, b])), len(faces))

    return size, [ordered(face(a, b), face(b, a)) for a, b in sides]


def gnm(average_degree: int, size: int, random: Random) -> Shape:
    require(size > average_degree, f"more than {average_degree}")
    edges: set[Edge] = set()
    while len(edges) < size * average_degree // 2:
        edges.add(ordered(*random.sample(range(size), 2)))
    return size, sorted(edges)


def king(side: int, random: Random) -> Shape:
    """The moves of a king among four fifths of the squares of a board."""
    board = [(row, column) for row in range(side) for column in range(side)]
    squares = sorted(random.sample(board, len(board) * 4 // 5))
    vertex_at = {square: vertex for vertex, square in enumerate(squares)}
    edges = []
    for vertex, (row, column) in enumerate(squares):
        later = [(row, column + 1)] + [(row + 1, column + step) for step in (-1, 0, 1)]
        edges += [(vertex, vertex_at[square]) for square in later if square in vertex_at]
    return len(squares), edges


def honeycomb(side: int, _: Random) -> Shape:
    """A brick wall: every row is a path, and every other vertex is joined to the one below. It is bipartite."""
    edges = []
    for row, column in product(range(side), repeat=2):
        vertex = row * side + column
        if column > 0:
            edges.append((vertex - 1, vertex))
        if row > 0 and (row + column) % 2 == 1:
            edges.append((vertex - side, vertex))
    return side * side, edges


def disk(average_degree: int, size: int, random: Random) -> Shape:
    """Random points of the unit square, joined if they are near. A sweep from left to right finds the pairs."""
    reach = sqrt(average_degree / (pi * size))
    points = sorted((random.random(), random.random(), vertex) for vertex in range(size))
    strips: defaultdict[int, deque[tuple[float, float, int]]] = defaultdict(deque)
    edges = []
    for x, y, vertex in points:
        level = int(y / reach)
        for strip in (strips[level - 1], strips[level], strips[level + 1]):
            while strip and strip[0][0] < x - reach:
                strip.popleft()
            edges += [ordered(vertex, other[2]) for other in strip if dist((x, y), other[:2]) < reach]
        strips[level].append((x, y, vertex))
    return size, edges


def social(size: int, random: Random) -> Shape:
    """Each newcomer meets up to twelve others: popular ones, and as often a friend of the last of those."""
    require(size >= 2, "at least 2")
    edges = [(0, 1)]
    friends = [[1], [0]]
    for newcomer in range(2, size):
        met = set()
        popular = 0
        for meeting in range(random.randint(2, 12)):
            if meeting > 0 and random.getrandbits(1):
                met.add(random.choice(friends[popular]))
            else:
                popular = random.choice(random.choice(edges))
                met.add(popular)
        friends.append(sorted(met))
        for friend in friends[-1]:
            friends[friend].append(newcomer)
            edges.append((friend, newcomer))
    return size, edges


def islands(size: int, random: Random) -> Shape:
    """Random cubic graphs of 100 to 1,000 vertices side by side, until there are at least `size` vertices."""
    count = 0
    edges: list[Edge] = []
    while count < size:
        vertices, island = cubic(2 * random.randint(50, 500), random)
        edges += [(count + u, count + v) for u, v in island]
        count += vertices
    return count, edges


FAMILIES: dict[str, Callable[[int, Random], Shape]] = {
    "cubic": cubic,
    "truncated": truncated,
    "planar": planar,
    "gnm5": partial(gnm, 5),
    "gnm10": partial(gnm, 10),
    "king": king,
    "honeycomb": honeycomb,
    "disk12": partial(disk, 12),
    "disk100": partial(disk, 100),
    "social": social,
    "islands": islands,
}
WEIGHT_RANGES = {"w1": range(1, 2), "w90": range(90, 111), "w200": range(1, 201)}
NAME = re.compile(rf"({'|'.join(FAMILIES)})_({'|'.join(WEIGHT_RANGES)})_(\d+)(?:_(\w+))?")


def generate(name: str) -> Graph:
    """Names that differ only in their weights give the same edges."""
    match = NAME.fullmatch(name)
    if not match:
        raise BenchmarkError(f"{name} is neither in the corpus nor of the form FAMILY_WEIGHTS_SIZE[_SEED]")
    family, weights, size, seed = match.groups()
    count, edges = FAMILIES[family](int(size), Random(f"{family} {size} {seed}"))
    return Graph(Random(name).choices(WEIGHT_RANGES[weights], k=count), edges)
