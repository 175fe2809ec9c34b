"""Graphs that are held as data frames. pandas is never imported."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._options import Reading, chosen_columns, conditions, warn
from ._tables import (
    SQUARE_IN_DOUBT,
    Edges,
    from_dense,
    from_integers,
    from_names,
    is_default,
    is_in_order,
    is_matrix,
    numbers_its_vertices,
    side,
)
from ._where import is_missing, passing


def from_frame(frame: Any, weight: Any, reading: Reading) -> Edges:
    if matrix := _as_matrix(frame, reading):
        return matrix
    labels = chosen_columns(reading) or _find_ends(frame, reading)
    first, second = (_column(frame, label, "columns") for label in labels)
    passed = passing(reading, lambda label: _column(frame, label, "where"))
    if is_default(weight) and any(str(label).lower() == "weight" for label in frame.columns) and passed is None:
        warn("the weight column belongs to the edges, and is not used: every vertex weighs 1")
    if pairs := _with_families(frame, first, second):
        edges = from_names(pairs, weight, passed)
    else:
        is_array = frame.shape[1] == 2 and not chosen_columns(reading) and not conditions(reading)
        edges = _from_columns(first, second, weight, passed, is_array)
    _warn_of_all_pairs(edges, reading, has_values=frame.shape[1] > 2)
    return edges


def _from_columns(first: Any, second: Any, weight: Any, passed: NDArray[np.bool_] | None, is_array: bool) -> Edges:
    arrays = first.to_numpy(), second.to_numpy()
    if all(array.dtype.kind in "iu" for array in arrays) and (ends := np.column_stack(arrays)).dtype.kind in "iu":
        if is_in_order(weight) or (is_array and ends.min(initial=0) >= 0 and numbers_its_vertices(weight)):
            return _as_array(ends, weight).where(passed)
        if not hasattr(weight, "keys"):
            nodes, positions = np.unique(ends, return_inverse=True)
            return Edges(nodes.tolist(), positions.reshape(-1, 2)).where(passed)
    return from_names(list(zip(first.tolist(), second.tolist(), strict=True)), weight, passed)


def _warn_of_all_pairs(edges: Edges, reading: Reading, has_values: bool) -> None:
    n = len(edges.nodes)
    looped = len(np.unique(edges.ends[edges.ends[:, 0] == edges.ends[:, 1]]))
    if looped == n > 1 and not reading.get("ignore_loops"):
        warn("every vertex is paired with itself, and so forced into the cover. To undo that, pass ignore_loops=True")
    if has_values and n > 3 and not conditions(reading) and len(edges.ends) - looped in (n * (n - 1) // 2, n * (n - 1)):
        warn(
            "the table has a row for every pair of vertices. To keep only some, pass a condition such as where='k>0.1'"
        )


def _as_array(ends: NDArray[Any], weight: Any) -> Edges:
    edges = from_integers(ends, weight)
    unnamed = len(edges.nodes) - len(np.unique(ends)) if weight is None or is_default(weight) else 0
    if unnamed:
        warn(
            f"two columns of integers stand for the vertices 0 to {len(edges.nodes) - 1}, but no edge names {unnamed} "
            "of them. To have only your own, pass columns=(A, B)"
        )
    return edges


def _as_matrix(frame: Any, reading: Reading) -> Edges | None:
    labels, rows = list(frame.columns), list(frame.index)
    if chosen_columns(reading) or reading.get("format") == "edges":
        return None
    if len(labels) == len(rows) == len(set(rows)) > 0 and set(labels) == set(rows):
        entries = frame[rows].to_numpy()
        # A table without headings has such labels too, and they stay with its rows when it is sorted.
        if labels == list(range(len(labels))) and not is_matrix(entries, reading):
            return None
        return from_dense(_numbers(entries), rows, reading)
    if reading.get("format") == "matrix":
        return from_dense(_numbers(frame.to_numpy()), labels[: side(frame)], reading)
    return None


def _numbers(array: NDArray[Any]) -> NDArray[Any]:
    if array.dtype.kind in "US" or (array.dtype.kind == "O" and any(isinstance(cell, str) for cell in array.flat)):
        raise TypeError("the entries of an adjacency matrix must be numbers or booleans")
    if array.dtype.kind != "O":
        return array
    return np.array([np.nan if is_missing(cell) else cell for cell in array.flat], float).reshape(array.shape)


def _column(frame: Any, name: Hashable, keyword: str) -> Any:
    labels = list(frame.columns)
    found = [label for label in labels if label == name] or [x for x in labels if str(x).lower() == str(name).lower()]
    if len(found) != 1:
        raise ValueError(f"{keyword}= names the column {name!r}, but the columns are {labels}")
    return frame[found[0]]


def _find_ends(frame: Any, reading: Reading) -> Sequence[Hashable]:
    labels = list(frame.columns)
    if reading.get("format") != "edges" and _holds_a_matrix(frame):
        raise ValueError(f"{SQUARE_IN_DOUBT}. A matrix has the labels of its rows in its index")
    ends = [labels[i] for i in _native.ends_by_headings(list(map(str, labels)))]
    if not ends:
        raise ValueError(f"which two of the columns {labels} hold an edge's ends? Pass columns=(A, B)")
    for label in ends:
        cells = _column(frame, label, "columns").to_numpy()
        if cells.dtype.kind == "b" or (cells.dtype.kind == "f" and (cells > np.floor(cells)).any()):
            raise ValueError(f"the column {label!r} holds values. If they name vertices, pass columns={tuple(ends)}")
    return ends


def _holds_a_matrix(frame: Any) -> bool:
    """As when a matrix was read from CSV, and its labels did not become the index."""
    block = frame.select_dtypes(["number", "bool"])
    if min(block.shape) < 3 or frame.shape[1] - block.shape[1] > 1:
        return False
    entries = _numbers(block.to_numpy())
    if entries.shape[1] == len(entries) + 1:  # The first column may hold the labels.
        entries = entries[:, 1:]
    return bool(np.isin(entries, (0, 1)).all() or np.array_equal(entries, entries.T, equal_nan=True))


def _with_families(frame: Any, first: Any, second: Any) -> list[tuple[Any, ...]] | None:
    """PLINK and KING name a person by a family and an id within it. None if the ids alone are enough."""
    columns = {str(label).lstrip("#").lower(): label for label in frame.columns}
    people = []
    for end in (first, second):
        heading = str(end.name).lstrip("#").lower()
        family = columns.get("fid" + heading[-1:], columns.get("fid"))
        if family is None or heading not in ("id1", "id2", "iid1", "iid2"):
            return None
        people.append(list(zip(frame[family].map(str), end.tolist(), strict=True)))
    distinct = {*people[0], *people[1]}
    if len(distinct) == len({name for _, name in distinct}):
        return None
    warn("some ids occur in several families, so a vertex is named FAMILY:ID")
    return [tuple(f"{family}:{name}" for family, name in pair) for pair in zip(*people, strict=True)]
