"""Turns every kind of graph that the package takes into the solver's own. NetworkX and SciPy are never imported."""

import os
import sys
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._numbers import native_weights

FilePath: TypeAlias = str | os.PathLike[str]
# A NetworkX graph, a SciPy sparse matrix, an array of edges or a path. The first two have no types to rely on.
GraphLike: TypeAlias = Any
Weights: TypeAlias = FilePath | Mapping[Any, Any] | Sequence[Any] | NDArray[Any] | None

# The default of `weight`: the weights that the graph has, and 1 for every vertex if it has none.
OWN_WEIGHTS = "weight"


@dataclass(frozen=True)
class Converted:
    instance: _native.Instance
    nodes: Sequence[Hashable]  # What the user calls each vertex of the instance.
    sources: tuple[str, ...] = ()  # The files that were read.
    checker_path: str | None = None  # A file from which a checker reads this very instance.

    def named(self, vertices: Iterable[int]) -> frozenset[Any]:
        return frozenset(map(self.nodes.__getitem__, vertices))

    def output_path(self, path: FilePath) -> str:
        """The path in full, if writing to it loses no input."""
        full = full_path(path)
        if os.path.isfile(full) and any(os.path.samefile(full, source) for source in self.sources):
            raise ValueError(f"cannot write {full}: that would overwrite the input")
        return full


def full_path(path: FilePath) -> str:
    """Keeps a file named "-" from meaning a standard stream."""
    text = os.fsdecode(path)
    if not text or "\0" in text:
        raise ValueError(f"{text!r} is not a path")
    return os.path.join(os.getcwd(), text)


def existing_path(path: FilePath) -> str:
    os.stat(path)  # Raises the usual FileNotFoundError.
    return full_path(path)


def convert(graph: GraphLike, weight: Weights) -> Converted:
    if isinstance(graph, (str, os.PathLike)):
        return _from_file(graph, weight)
    networkx, sparse = sys.modules.get("networkx"), sys.modules.get("scipy.sparse")
    if networkx and isinstance(graph, networkx.Graph):
        converted = _from_networkx(graph)
        if isinstance(weight, str):
            weight = _attribute(graph, weight)
    elif sparse and sparse.issparse(graph):
        converted = _from_matrix(graph)
    else:
        converted = _from_edges(graph, weight)
    if isinstance(weight, (str, os.PathLike)):
        if weight != OWN_WEIGHTS:
            raise TypeError(f"weight={weight!r} does not suit this kind of graph: pass an array or a mapping")
    elif weight is not None:
        _set_weights(converted.instance, converted.nodes, weight)
    return converted


def _set_weights(instance: _native.Instance, nodes: Sequence[Hashable], weight: Any) -> None:
    # A mapping is anything that dict() takes by its keys, such as a pandas Series.
    if hasattr(weight, "keys"):
        try:
            weight = [weight[node] for node in nodes]
        except KeyError as error:
            raise ValueError(f"there is no weight for {error.args[0]!r}") from None
    elif not hasattr(weight, "__getitem__") or not hasattr(weight, "__len__"):
        raise TypeError(f"weight must be a name, a mapping, a sequence or None, not {type(weight).__name__}")
    instance.set_weights(native_weights(weight, nodes))


def _from_file(graph: FilePath, weight: Weights) -> Converted:
    path = existing_path(graph)
    weights_path = existing_path(weight) if isinstance(weight, os.PathLike) else None
    key = weight if isinstance(weight, str) and weight != OWN_WEIGHTS else ""
    instance, readable, notices = _native.Instance.read(path, weights_path, key)
    for notice in notices:
        warnings.warn(notice, stacklevel=_caller_level())
    nodes = instance.names or range(1, instance.size + 1)
    if not isinstance(weight, (str, os.PathLike)):
        _set_weights(instance, nodes, np.ones(len(nodes), np.int64) if weight is None else weight)
        readable = False
    return Converted(instance, nodes, (path, weights_path or path), path if readable else None)


def _caller_level() -> int:
    """The stack level, for a warning, of the first caller outside this package."""
    level = 1
    while sys._getframe(level).f_globals.get("__package__") == __package__:
        level += 1
    return level


def _from_networkx(graph: Any) -> Converted:
    nodes = list(graph)
    index = {node: i for i, node in enumerate(nodes)}
    ends = np.fromiter(map(index.__getitem__, chain.from_iterable(graph.edges())), np.uint32)
    return Converted(_native.Instance.from_edges(len(nodes), ends.reshape(-1, 2)), nodes)


def _attribute(graph: Any, key: str) -> list[Any] | None:
    lacking = [node for node, data in graph.nodes.items() if key not in data]
    if key == OWN_WEIGHTS and len(lacking) == len(graph):
        return None
    if lacking:
        raise ValueError(f"node {lacking[0]!r} has no attribute {key!r}; for weights of 1, pass weight=None")
    return [data[key] for data in graph.nodes.values()]


def _from_matrix(matrix: Any) -> Converted:
    size = matrix.shape[0]
    if matrix.shape != (size, size):
        raise ValueError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    # The conversion adds up repeated entries.
    ends = np.column_stack(matrix.tocsr().nonzero())
    return Converted(_native.Instance.from_edges(size, np.ascontiguousarray(ends, np.uint32)), range(size))


def _from_edges(graph: Any, weight: Weights) -> Converted:
    ends = np.asarray(graph)
    if ends.shape in ((0,), (0, 2)):
        ends = np.empty((0, 2), np.uint32)
    if ends.ndim == 0 or ends.dtype.kind not in "iu":
        found = f"an array of {ends.dtype}" if ends.ndim else type(graph).__name__
        raise TypeError(f"expected a NetworkX graph, a SciPy sparse matrix, integer edges or a path, not {found}")
    if ends.shape[1:] != (2,):
        raise ValueError(f"an edge array must have the shape (m, 2), not {ends.shape}")
    if ends.min(initial=0) < 0:
        raise ValueError(f"an edge ends at vertex {ends.min()}, but vertices count from 0")
    size = int(ends.max()) + 1 if ends.size else 0
    if weight is not None and not isinstance(weight, (str, os.PathLike)) and hasattr(weight, "__len__"):
        if size > len(weight):
            raise ValueError(f"an edge ends at vertex {size - 1}, but there are only {len(weight)} weights")
        size = len(weight)
    if size >= 2**32:
        raise ValueError(f"a graph of {size} vertices is too large")
    return Converted(_native.Instance.from_edges(size, np.ascontiguousarray(ends, np.uint32)), range(size))


def write_dimacs(graph: GraphLike, path: FilePath, weight: Weights = OWN_WEIGHTS) -> None:
    """Writes the graph as the checkers read it. The i-th vertex gets the number i, from 1, as in a certificate."""
    converted = convert(graph, weight)
    converted.instance.write_dimacs(converted.output_path(path))
