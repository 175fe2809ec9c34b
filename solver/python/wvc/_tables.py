"""Graphs that are held as pairs, arrays and matrices. SciPy is never imported."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._options import Reading, chosen_columns, conditions, warn
from ._where import is_missing, passing

SQUARE_IN_DOUBT = "is this square an adjacency matrix, or is each row an edge? Pass format='matrix' or format='edges'"
_END_HEADINGS = (("source", "target"), ("from", "to"), ("src", "dst"))


class Edges(NamedTuple):
    nodes: Sequence[Hashable]  # What the user calls each vertex.
    ends: NDArray[Any]  # Positions in `nodes`, in the shape (m, 2).

    def where(self, passed: NDArray[np.bool_] | None) -> "Edges":
        return self if passed is None else Edges(self.nodes, self.ends[passed])


def indexed(nodes: Sequence[Hashable], pairs: Iterable[Iterable[Hashable]]) -> Edges:
    index = {node: i for i, node in enumerate(nodes)}
    return Edges(nodes, np.fromiter(map(index.__getitem__, chain.from_iterable(pairs)), np.uint32).reshape(-1, 2))


def from_sparse(matrix: Any, reading: Reading) -> Edges:
    size = side(matrix)
    entries = matrix.tocsr(copy=True)
    entries.sum_duplicates()
    entries = entries.tocoo()
    ends = np.column_stack((entries.row, entries.col))
    if not conditions(reading) and not np.isfinite(entries.data).all():
        warn("entries that are NaN or infinite count as edges. To choose the entries, pass where='value>0'")
    return _matrix_edges(range(size), ends[_edge_entries(entries.data, reading)], reading)


def from_dense(matrix: NDArray[Any], nodes: Sequence[Hashable], reading: Reading) -> Edges:
    if matrix.dtype.kind == "f" and not conditions(reading) and not np.isfinite(matrix).all():
        raise ValueError("is an entry that is NaN or infinite an edge? Say which entries are, as in where='value>0'")
    return _matrix_edges(nodes, np.argwhere(_edge_entries(matrix, reading)), reading)


def side(matrix: Any) -> int:
    if matrix.shape != matrix.shape[:1] * 2:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    return int(matrix.shape[0])


def _edge_entries(values: NDArray[Any], reading: Reading) -> NDArray[np.bool_]:
    def column(name: str) -> NDArray[Any]:
        if name.lower() != "value":
            raise ValueError(f"where= names the column {name!r}, but in a matrix the column is 'value'")
        return values

    passed = passing(reading, column)
    return np.asarray(values != 0) if passed is None else passed


def _matrix_edges(nodes: Sequence[Hashable], ends: NDArray[Any], reading: Reading) -> Edges:
    loops = ends[:, 0] == ends[:, 1]
    if conditions(reading):
        return Edges(nodes, ends[~loops])
    if loops.any() and not reading.get("ignore_loops"):
        warn(
            f"the matrix's diagonal forces {loops.sum()} of the {len(nodes)} vertices into the cover, as loops do. "
            "To leave it out, pass ignore_loops=True"
        )
    return Edges(nodes, ends)


def is_default(weight: Any) -> bool:
    return isinstance(weight, str)


def is_in_order(weight: Any) -> bool:
    return hasattr(weight, "__len__") and not hasattr(weight, "keys") and not isinstance(weight, (str, os.PathLike))


def numbers_its_vertices(weight: Any) -> bool:
    """Whether integer pairs stand for the vertices from 0, which they do unless a mapping of weights has other keys."""
    return not hasattr(weight, "keys") or set(weight.keys()) == set(range(len(weight)))


def is_matrix(array: NDArray[Any], reading: Reading) -> bool:
    """Two edges, or three with their weights, are a square too."""
    if reading.get("format") is not None or chosen_columns(reading):
        return reading.get("format") == "matrix"
    if array.ndim != 2 or array.shape[0] != array.shape[1] or array.dtype.kind not in "biuf":
        return False
    if len(array) not in (2, 3) or array.dtype.kind == "b" or conditions(reading):
        return True
    bits = np.isin(array, (0, 1)).all()
    if len(array) == 2 and array.dtype.kind != "f":
        if bits and (array[:, 0] == array[:, 1]).any():
            warn("a 2 x 2 array of integers is read as two edges. For an adjacency matrix, pass format='matrix'")
        return False
    if bits or ((array == array.T).all() and (array.diagonal() == array[0, 0]).all()):
        return True
    raise ValueError(SQUARE_IN_DOUBT)


def from_rows(graph: Any, weight: Any, reading: Reading) -> Edges:
    """An array, a mapping to neighbours, or any collection of pairs."""
    if isinstance(graph, Mapping) and not isinstance(graph, Set):
        return _from_neighbours(graph, weight, reading)
    if np.ma.is_masked(graph):
        raise ValueError("some of the entries are masked")
    if isinstance(graph, bytes) or not (isinstance(graph, Iterable) or hasattr(graph, "__array__")):
        raise TypeError(f"expected a graph, a matrix, a table, pairs or a path, not {type(graph).__name__}")
    if isinstance(graph, (set, frozenset)):  # Their order changes from run to run, and a certificate depends on it.
        graph = sorted((sorted(row, key=repr) if isinstance(row, Set) else row for row in graph), key=repr)
    rows: Any = np.asarray(graph) if hasattr(graph, "__array__") else list(graph)
    array = _as_array(rows)
    is_triples = (
        isinstance(rows, list) and len(rows) > 0 and all(isinstance(row, tuple) and len(row) == 3 for row in rows)
    )
    if (
        array is not None
        and (not is_triples or reading.get("format") or np.isin(array, (0, 1)).all())
        and is_matrix(array, reading)
    ):
        return from_dense(array, range(side(array)), reading)
    if reading.get("format") == "matrix":
        raise TypeError("the entries of an adjacency matrix must be numbers or booleans, in rows of one length")
    if conditions(reading) or chosen_columns(reading):
        raise ValueError(
            "where= and columns= need a data frame or a file, and where= a matrix too; pairs have no columns"
        )
    if is_triples or (array is not None and array.shape[1:] == (3,) and reading.get("format") == "edges"):
        if array is not None and array.shape == (3, 3) and (array == array.T).all() and not reading.get("format"):
            raise ValueError(SQUARE_IN_DOUBT)
        if is_default(weight) and any(row[2] != {} for row in rows):
            warn("the third item of each edge is not used: every vertex weighs 1")
        rows = [row[:2] for row in rows]
        array = _as_array(rows)
    return _from_pairs(rows, array, weight)


def _as_array(rows: Any) -> NDArray[Any] | None:
    """None unless all are numbers, in rows of one length."""
    try:
        array = np.asarray(rows)
    except ValueError:
        return None
    return array if array.dtype.kind in "biuf" and array.ndim <= 2 else None


def _from_pairs(rows: Any, array: NDArray[Any] | None, weight: Any) -> Edges:
    if array is None:
        pairs = rows.tolist() if isinstance(rows, np.ndarray) else rows
        for pair in pairs:
            if isinstance(pair, Mapping):
                raise TypeError(f"an edge must be a pair, not a record such as {pair!r}: make them a pandas DataFrame")
            if isinstance(pair, (str, bytes)) or not hasattr(pair, "__len__") or len(pair) != 2:
                raise ValueError(f"an edge must be a pair of vertices, not {pair!r}")
        if pairs and tuple(str(name).lower() for name in pairs[0]) in _END_HEADINGS:
            warn(f"{pairs[0]!r} is read as an edge. If it is a header, leave it out")
        return from_names([tuple(sorted(pair, key=repr) if isinstance(pair, Set) else pair) for pair in pairs], weight)
    if array.shape in ((0,), (0, 2)):
        array = np.empty((0, 2), np.int64)
    if array.shape[1:] != (2,):
        raise ValueError(
            f"an edge array must have the shape (m, 2), and an adjacency matrix be square, not {array.shape}"
        )
    if array.dtype.kind == "f" and (np.abs(array) < 2**53).all() and (array == np.floor(array)).all():
        array = array.astype(np.int64)
    if array.dtype.kind not in "iu":
        raise TypeError(f"vertices that are numbers must be whole, but this is an array of {array.dtype}")
    if not numbers_its_vertices(weight):
        return from_names(list(map(tuple, array.tolist())), weight)
    edges = from_integers(array, weight)
    if (weight is None or is_default(weight)) and array.size and array.min() > 0:
        warn(
            f"no edge names vertex 0, but integer pairs stand for the vertices 0 to {len(edges.nodes) - 1}. "
            "To have only your own, pass their weights as a mapping"
        )
    return edges


def from_integers(ends: NDArray[Any], weight: Any) -> Edges:
    if ends.min(initial=0) < 0:
        raise ValueError(f"an edge ends at vertex {ends.min()}, but vertices count from 0")
    size = int(ends.max()) + 1 if ends.size else 0
    if is_in_order(weight) or hasattr(weight, "keys"):
        if size > len(weight):
            raise ValueError(f"an edge ends at vertex {size - 1}, but there are only {len(weight)} weights")
        size = len(weight)
    if size >= 2**32:
        raise ValueError(f"a graph of {size} vertices is too large")
    return Edges(range(size), ends)


def from_names(pairs: list[tuple[Any, ...]], weight: Any, passed: NDArray[np.bool_] | None = None) -> Edges:
    """A pair with a missing end gives its other end, and no edge. A mapping of weights may name further vertices."""
    if is_in_order(weight):
        raise TypeError("named vertices have no order, so their weights must be a mapping")
    names = dict.fromkeys(chain.from_iterable(pairs))
    if passed is not None:
        pairs = [pair for pair, keep in zip(pairs, passed, strict=True) if keep]
    if any(map(is_missing, names)):
        warn("a pair with a missing end gives a vertex and no edge")
        pairs = [pair for pair in pairs if not any(map(is_missing, pair))]
    names.update(dict.fromkeys(weight.keys() if hasattr(weight, "keys") else ()))
    return indexed([name for name in names if not is_missing(name)], pairs)


def _from_neighbours(graph: Mapping[Any, Any], weight: Any, reading: Reading) -> Edges:
    if conditions(reading) or chosen_columns(reading):
        raise ValueError("where= and columns= do not apply to a mapping of neighbours")
    pairs = []
    for node, others in graph.items():
        if isinstance(others, (str, bytes)) or not isinstance(others, Iterable):
            raise TypeError(f"the neighbours of {node!r} must be a collection, not {others!r}")
        pairs += [(node, other) for other in (sorted(others, key=repr) if isinstance(others, Set) else others)]
    nodes = dict.fromkeys(chain(graph, (other for _, other in pairs)))
    only_keys = {str(node).lower() for node in graph.keys() - {other for _, other in pairs}}
    if any(only_keys.issuperset(headings) for headings in _END_HEADINGS):
        raise TypeError("this mapping holds the columns of a table: make it a pandas DataFrame, or zip its ends")
    return indexed(list(nodes), pairs)
