"""Graphs that are held as pairs, arrays, matrices and data frames. SciPy and pandas are never imported."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._options import Reading, chosen_columns, conditions, warn
from ._where import is_missing, passing


class Edges(NamedTuple):
    nodes: Sequence[Hashable]  # What the user calls each vertex.
    ends: NDArray[Any]  # Positions in `nodes`, in the shape (m, 2).

    def where(self, passed: NDArray[np.bool_] | None) -> "Edges":
        return self if passed is None else Edges(self.nodes, self.ends[passed])


def indexed(nodes: Sequence[Hashable], pairs: Iterable[Iterable[Hashable]]) -> Edges:
    index = {node: i for i, node in enumerate(nodes)}
    return Edges(nodes, np.fromiter(map(index.__getitem__, chain.from_iterable(pairs)), np.uint32).reshape(-1, 2))


def from_sparse(matrix: Any, reading: Reading) -> Edges:
    size = _side(matrix)
    entries = matrix.tocsr(copy=True)
    entries.sum_duplicates()
    entries = entries.tocoo()
    ends = np.column_stack((entries.row, entries.col))
    return _matrix_edges(range(size), ends[_edge_entries(entries.data, reading)], reading)


def _from_dense(matrix: NDArray[Any], nodes: Sequence[Hashable], reading: Reading) -> Edges:
    return _matrix_edges(nodes, np.argwhere(_edge_entries(matrix, reading)), reading)


def _side(matrix: Any) -> int:
    if matrix.shape != matrix.shape[:1] * 2:
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    return int(matrix.shape[0])


def _edge_entries(values: NDArray[Any], reading: Reading) -> NDArray[np.bool_]:
    def column(name: str) -> NDArray[Any]:
        if name.lower() != "value":
            raise ValueError(f"where= names the column {name!r}, but in a matrix the column is 'value'")
        return values

    if (passed := passing(reading, column)) is not None:
        return passed
    if values.dtype.kind == "f" and not np.isfinite(values).all():
        raise ValueError("is an entry that is NaN or infinite an edge? Say which entries are, as in where='value>0'")
    return np.asarray(values != 0)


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


def from_frame(frame: Any, weight: Any, reading: Reading) -> Edges:
    labels, rows = list(frame.columns), list(frame.index)
    columns = chosen_columns(reading)
    is_square = len(labels) == len(rows) > 0 and not columns and reading.get("format") != "edges"
    if is_square and labels == rows == list(range(len(rows))):
        if _is_matrix(frame.to_numpy(), reading):
            return _from_dense(_numbers(frame.to_numpy()), labels, reading)
    elif is_square and set(labels) == set(rows) and len(set(rows)) == len(rows):
        return _from_dense(_numbers(frame[rows].to_numpy()), rows, reading)
    elif reading.get("format") == "matrix":
        return _from_dense(_numbers(frame.to_numpy()), labels[: _side(frame)], reading)

    def column(name: Hashable, keyword: str = "where") -> Any:
        found = [label for label in labels if label == name] or [x for x in labels if str(x).lower() == name]
        if len(found) != 1:
            raise ValueError(f"{keyword}= names the column {name!r}, but the columns are {labels}")
        return frame[found[0]]

    if not columns:
        columns = [labels[i] for i in _native.ends_by_headings(list(map(str, labels)))]
    if not columns:
        raise ValueError(f"which two of the columns {labels} hold an edge's ends? Pass columns=(A, B)")
    first, second = (column(name, "columns") for name in columns)
    passed = passing(reading, column)
    if _is_default(weight) and any(str(label).lower() == "weight" for label in labels) and passed is None:
        warn("the weight column belongs to the edges, and is not used: every vertex weighs 1")
    if first.dtype.kind in "iu" and second.dtype.kind in "iu" and not (first.hasnans or second.hasnans):
        ends = np.column_stack((first.to_numpy(np.int64), second.to_numpy(np.int64)))
        if _is_in_order(weight):
            return _from_integers(ends, weight).where(passed)
        if not hasattr(weight, "keys"):
            nodes, positions = np.unique(ends, return_inverse=True)
            return Edges(nodes.tolist(), positions.reshape(-1, 2)).where(passed)
    return _from_names(list(zip(first.tolist(), second.tolist(), strict=True)), weight, passed)


def _numbers(array: NDArray[Any]) -> NDArray[Any]:
    if array.dtype.kind in "US" or (array.dtype.kind == "O" and any(isinstance(cell, str) for cell in array.flat)):
        raise TypeError("the entries of an adjacency matrix must be numbers or booleans")
    return (
        np.array([np.nan if is_missing(x) else x for x in array.flat], float).reshape(array.shape)
        if array.dtype.kind == "O"
        else array
    )


def _is_default(weight: Any) -> bool:
    return isinstance(weight, str)


def _is_in_order(weight: Any) -> bool:
    return hasattr(weight, "__len__") and not hasattr(weight, "keys") and not isinstance(weight, (str, os.PathLike))


def _is_matrix(array: NDArray[Any], reading: Reading) -> bool:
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
    raise ValueError(
        "is this square an adjacency matrix, or is each row an edge? Pass format='matrix' or format='edges'"
    )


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
        and _is_matrix(array, reading)
    ):
        return _from_dense(array, range(_side(array)), reading)
    if reading.get("format") == "matrix":
        raise TypeError("the entries of an adjacency matrix must be numbers or booleans, in rows of one length")
    if conditions(reading) or chosen_columns(reading):
        raise ValueError(
            "where= and columns= need a data frame or a file, and where= a matrix too; pairs have no columns"
        )
    if is_triples or (array is not None and array.shape[1:] == (3,) and reading.get("format") == "edges"):
        if array is not None and array.shape == (3, 3) and (array == array.T).all() and not reading.get("format"):
            raise ValueError(
                "is this square an adjacency matrix, or is each row an edge? Pass format='matrix' or format='edges'"
            )
        if _is_default(weight) and any(row[2] != {} for row in rows):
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
            if isinstance(pair, (str, bytes)) or not hasattr(pair, "__len__") or len(pair) != 2:
                raise ValueError(f"an edge must be a pair of vertices, not {pair!r}")
        return _from_names([tuple(sorted(pair, key=repr) if isinstance(pair, Set) else pair) for pair in pairs], weight)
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
    if hasattr(weight, "keys") and len(weight) > 0 and 0 not in set(weight.keys()):
        return _from_names(list(map(tuple, array.tolist())), weight)
    return _from_integers(array, weight)


def _from_integers(ends: NDArray[Any], weight: Any) -> Edges:
    if ends.min(initial=0) < 0:
        raise ValueError(f"an edge ends at vertex {ends.min()}, but vertices count from 0")
    size = int(ends.max()) + 1 if ends.size else 0
    if _is_in_order(weight) or hasattr(weight, "keys"):
        if size > len(weight):
            raise ValueError(f"an edge ends at vertex {size - 1}, but there are only {len(weight)} weights")
        size = len(weight)
    elif ends.size and ends.min() > 0:
        warn(
            f"no edge names vertex 0, but integer pairs stand for the vertices 0 to {size - 1}. "
            "To have only your own, pass their weights as a mapping"
        )
    if size >= 2**32:
        raise ValueError(f"a graph of {size} vertices is too large")
    return Edges(range(size), ends)


def _from_names(pairs: list[tuple[Any, ...]], weight: Any, passed: NDArray[np.bool_] | None = None) -> Edges:
    """A pair with a missing end gives its other end, and no edge. A mapping of weights may name further vertices."""
    if _is_in_order(weight):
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
    if {"source", "target"} <= graph.keys() - {other for _, other in pairs}:
        raise TypeError("this mapping holds the columns of a table: make it a pandas DataFrame, or zip its ends")
    return indexed(list(nodes), pairs)
