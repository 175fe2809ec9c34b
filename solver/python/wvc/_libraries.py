"""The graphs of NetworkX, igraph and rustworkx, none of which is ever imported."""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ._options import Reading, warn
from ._tables import Edges, indexed
from ._where import passing

# The default of `weight`: the weights that the graph has, and 1 for every vertex if it has none.
OWN_WEIGHTS = "weight"


class Attributed(NamedTuple):
    edges: Edges
    node_data: Iterable[Mapping[Any, Any]]
    edge_data: Iterable[Mapping[Any, Any]]

    def filtered(self, reading: Reading) -> "Attributed":
        if not reading.get("where"):
            return self
        rows = list(self.edge_data)

        def column(key: str) -> Any:
            if rows and not any(key in data for data in rows):
                raise ValueError(f"where= names the attribute {key!r}, which no edge has")
            return np.fromiter((data.get(key) for data in rows), object)

        return Attributed(self.edges.where(passing(reading, column)), self.node_data, ())

    def weights(self, key: str) -> list[Any] | None:
        rows = list(self.node_data)
        lacking = [node for node, data in zip(self.edges.nodes, rows, strict=True) if key not in data]
        if key == OWN_WEIGHTS and len(lacking) == len(rows):
            self._warn_of_unused_weights(rows)
            return None
        if lacking:
            raise ValueError(f"node {lacking[0]!r} has no attribute {key!r}; for weights of 1, pass weight=None")
        return [data[key] for data in rows]

    def _warn_of_unused_weights(self, rows: Sequence[Mapping[Any, Any]]) -> None:
        if key := _weight_key(rows):
            warn(
                f"the nodes have {key!r} but no 'weight', so every vertex weighs 1. Pass weight={key!r} or weight=None"
            )
        elif _weight_key(self.edge_data):
            warn("the graph has only edge weights, so every vertex weighs 1. To say so, pass weight=None")


def _weight_key(rows: Iterable[Mapping[Any, Any]]) -> str | None:
    return next((key for data in rows for key in data if str(key).strip().lower() in ("weight", "weights")), None)


def from_library(graph: Any) -> Attributed | None:
    networkx, igraph, rustworkx = map(sys.modules.get, ("networkx", "igraph", "rustworkx"))
    if networkx and isinstance(graph, networkx.Graph):
        edge_data = (data for _, _, data in graph.edges(data=True))
        return Attributed(indexed(list(graph), graph.edges()), graph.nodes.values(), edge_data)
    if igraph and isinstance(graph, igraph.Graph):
        return _from_igraph(graph)
    if rustworkx and isinstance(graph, (rustworkx.PyGraph, rustworkx.PyDiGraph)):
        edges = indexed(list(graph.node_indices()), graph.edge_list())
        return Attributed(edges, map(_node_payload, graph.nodes()), map(_edge_payload, graph.edges()))
    return None


def _from_igraph(graph: Any) -> Attributed:
    nodes: Sequence[Hashable] = range(graph.vcount())
    if "name" in graph.vs.attributes():
        if len(set(graph.vs["name"]) - {None}) == len(nodes):
            nodes = graph.vs["name"]
        else:
            warn("the vertices' names do not tell them apart, so their indices name them")

    def given(items: Any) -> Iterable[dict[str, Any]]:
        return ({key: value for key, value in item.attributes().items() if value is not None} for item in items)

    ends = np.array(graph.get_edgelist(), np.uint32).reshape(-1, 2)
    return Attributed(Edges(nodes, ends), given(graph.vs), given(graph.es))


def _node_payload(payload: Any) -> Mapping[Any, Any]:
    return payload if isinstance(payload, Mapping) else getattr(payload, "__dict__", {})


def _edge_payload(payload: Any) -> Mapping[Any, Any]:
    return {"weight": payload} if isinstance(payload, (int, float)) else _node_payload(payload)
