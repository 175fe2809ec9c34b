"""Turns every kind of graph that the package takes into the solver's own."""

import os
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._frames import from_frame
from ._libraries import OWN_WEIGHTS, from_library
from ._numbers import native_weights
from ._options import Reading, check_keywords, native_options, warn
from ._tables import from_rows, from_sparse

if TYPE_CHECKING:
    from typing_extensions import Unpack

FilePath: TypeAlias = str | os.PathLike[str]
# A library's graph, a matrix, a data frame, pairs or a path. Most have no types to rely on.
GraphLike: TypeAlias = Any
Weights: TypeAlias = FilePath | Mapping[Any, Any] | Sequence[Any] | NDArray[Any] | None


@dataclass(frozen=True)
class Converted:
    instance: _native.Instance
    nodes: Sequence[Hashable]  # What the user calls each vertex of the instance.
    sources: tuple[str, ...] = ()  # The files that were read.
    checker_path: str | None = None  # A file from which a checker reads this very instance.

    def named(self, vertices: Iterable[int]) -> frozenset[Any]:
        return frozenset(map(self.nodes.__getitem__, vertices))

    def positions(self, keyword: str, names: Iterable[Hashable]) -> list[int]:
        if isinstance(names, (str, bytes)) or not isinstance(names, Iterable):
            raise TypeError(f"{keyword} must be a collection of vertices, not {names!r}")
        index = {node: i for i, node in enumerate(self.nodes)}
        try:
            return [index[name] for name in names]
        except KeyError as error:
            raise ValueError(f"{keyword}= names {error.args[0]!r}, but the graph has no such vertex") from None

    def keep_names(self) -> None:
        """Gives the names to the instance, for its comments and messages."""
        self.instance.names = [str(node).encode(errors="backslashreplace").decode() for node in self.nodes]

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


def convert(graph: GraphLike, weight: Weights, reading: Reading, *, use_flags: bool = False) -> Converted:
    check_keywords(reading, Reading)
    if isinstance(graph, Converted):
        return graph
    if isinstance(graph, (str, os.PathLike)):
        return _from_file(graph, weight, reading, use_flags)
    for name, value in reading.items():
        if name not in ("format", "columns", "where", "ignore_loops") and value is not None:
            raise TypeError(f"{name}= applies only to a graph file")
    if reading.get("format") not in (None, "edges", "matrix"):
        raise ValueError(f"for a graph in memory, format= takes 'edges' or 'matrix', not {reading['format']!r}")
    sparse, pandas = sys.modules.get("scipy.sparse"), sys.modules.get("pandas")
    if attributed := from_library(graph):
        attributed = attributed.filtered(reading)
        nodes, ends = attributed.edges
        if isinstance(weight, str):
            weight = attributed.weights(weight)
    elif isinstance(weight, (str, os.PathLike)) and weight != OWN_WEIGHTS:
        raise TypeError(f"weight={weight!r} does not suit this kind of graph: pass an array or a mapping")
    elif sparse and sparse.issparse(graph):
        nodes, ends = from_sparse(graph, reading)
    elif pandas and isinstance(graph, pandas.DataFrame):
        nodes, ends = from_frame(graph, weight, reading)
    else:
        nodes, ends = from_rows(graph, weight, reading)
    if reading.get("ignore_loops"):
        ends = ends[ends[:, 0] != ends[:, 1]]
    instance = _native.Instance.from_edges(len(nodes), np.ascontiguousarray(ends, np.uint32))
    if weight is not None and not isinstance(weight, str):
        _set_weights(instance, nodes, weight)
    return Converted(instance, nodes)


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


def _from_file(graph: FilePath, weight: Weights, reading: Reading, use_flags: bool) -> Converted:
    path = existing_path(graph)
    weights_path = existing_path(weight) if isinstance(weight, os.PathLike) else None
    options = native_options(reading, use_flags)
    if isinstance(weight, str) and weight != OWN_WEIGHTS:
        options.set("weight-key", weight)
    options.caller_has_weights = not isinstance(weight, (str, os.PathLike))
    instance, readable, notices = _native.Instance.read(path, weights_path, options)
    for notice in notices:
        warn(notice)
    nodes = instance.names or range(1, instance.size + 1)
    if options.caller_has_weights:
        _set_weights(instance, nodes, np.ones(len(nodes), np.int64) if weight is None else _by_name(weight, nodes))
        readable = False
    return Converted(instance, nodes, (path, weights_path or path), path if readable else None)


def _by_name(weight: Any, nodes: Sequence[Hashable]) -> Any:
    """A file's names are strings, but a mapping may have the numbers that they spell."""
    if hasattr(weight, "keys") and nodes and nodes[0] not in weight and isinstance(nodes[0], str):
        return {str(key): value for key, value in dict(weight).items()}
    return weight


def write_dimacs(graph: GraphLike, path: FilePath, weight: Weights = OWN_WEIGHTS, **reading: "Unpack[Reading]") -> None:
    """Writes the graph as the checkers read it.

    The i-th vertex gets the number i, from 1, as in a certificate. Its name is kept in a comment, `c name NUMBER NAME`.
    """
    converted = convert(graph, weight, reading)
    if not isinstance(converted.nodes, range):
        converted.keep_names()
    converted.instance.write_dimacs(converted.output_path(path))
