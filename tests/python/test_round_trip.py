"""A random graph, saved by a library with its default settings, is read as that graph or refused, never as another."""

import json
import os
import random
import warnings
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import io

from wvc._graphs import convert

ROUNDS = int(os.environ.get("WVC_ROUND_TRIPS", "40"))
WORDS = ["Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ida", "Jo", "Kit", "Lu", "a", "c", "e", "p", "n", "x"]
NAMINGS = {
    "from 0": lambda rng, n: range(n),
    "from 1": lambda rng, n: range(1, n + 1),
    "shuffled": lambda rng, n: rng.sample(range(n), n),
    "ids": lambda rng, n: rng.sample(range(1000), n),
    "words": lambda rng, n: rng.sample(WORDS, n),
    "samples": lambda rng, n: [f"s{i + 1}" for i in range(n)],
    "phrases": lambda rng, n: [f"{word} Li" for word in rng.sample(WORDS, n)],
}


def random_graph(rng):
    nodes = list(NAMINGS[rng.choice(list(NAMINGS))](rng, rng.choice([2, 3, 3, 4, 4, 5, 6, 8, 13])))
    graph = nx.Graph()
    graph.add_nodes_from(nodes)
    density = rng.choice([0.2, 0.5, 0.9])
    weigh = rng.choice([None, None, lambda: rng.randint(1, 9), lambda: rng.randint(1, 99) / 10])
    for i, u in enumerate(nodes):
        for v in nodes[:i]:
            if rng.random() < density:
                graph.add_edge(u, v, **({"weight": weigh()} if weigh else {}))
    return graph


def as_igraph(graph):
    index = {node: i for i, node in enumerate(graph)}
    result = igraph.Graph(len(graph), [(index[u], index[v]) for u, v in graph.edges])
    result.vs["name"] = list(map(str, graph))
    if nx.is_weighted(graph):
        result.es["weight"] = [weight for _, _, weight in graph.edges(data="weight")]
    return result


def text(make):
    return lambda graph, path: Path(path).write_text(make(graph))


def pairs(graph):
    return pd.DataFrame(list(graph.edges), columns=pd.RangeIndex(2))


def positions(graph):
    return np.array(as_igraph(graph).get_edgelist()).reshape(-1, 2)


FRAMES = {"edges": nx.to_pandas_edgelist, "pairs": pairs, "adjacency": nx.to_pandas_adjacency}
WRITERS = {
    **{
        f"networkx {name}": getattr(nx, f"write_{name}")
        for name in (
            *("edgelist", "weighted_edgelist", "adjlist", "multiline_adjlist", "gml", "graphml", "gexf", "pajek"),
            *("graph6", "sparse6", "network_text", "latex"),
        )
    },
    **{
        f"networkx {name}": text(lambda graph, name=name: json.dumps(getattr(nx, name)(graph)))
        for name in ("node_link_data", "adjacency_data", "cytoscape_data", "to_dict_of_lists")
    },
    **{
        f"pandas {kind} {method}": text(lambda graph, frame=frame, method=method: getattr(frame(graph), method)())
        for kind, frame in FRAMES.items()
        for method in ("to_csv", "to_string", "to_json", "to_html")
    },
    "numpy matrix": lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph)),
    "numpy edges": lambda graph, path: np.savetxt(path, positions(graph)),
    "numpy print": text(lambda graph: str(nx.to_numpy_array(graph))),
    "scipy sparse": text(
        lambda graph: io.mmwrite("m.mtx", nx.to_scipy_sparse_array(graph)) or Path("m.mtx").read_text()
    ),
    "scipy dense": text(lambda graph: io.mmwrite("m.mtx", nx.to_numpy_array(graph)) or Path("m.mtx").read_text()),
    "scipy hb_write": lambda graph, path: io.hb_write(path, nx.to_scipy_sparse_array(graph, format="csc", dtype=float)),
    "scipy print": text(lambda graph: str(nx.to_scipy_sparse_array(graph))),
    **{
        f"igraph {name}": lambda graph, path, name=name: getattr(as_igraph(graph), f"write_{name}")(path)
        for name in ("edgelist", "ncol", "lgl", "gml", "graphml", "graphmlz", "pajek", "dot", "leda", "adjacency")
    },
    "igraph print": text(lambda graph: str(as_igraph(graph))),
}
# These have no way to show a vertex without an edge.
EDGES_ONLY = ("edgelist", "pandas edges", "pandas pairs", "numpy edges", "ncol")
NEVER_READ = ("network_text", "latex", "to_dict_of_lists", "to_json", "to_html", "print", "hb_write", "dot", "leda")


def read(path):
    converted = convert(path, None, {})
    converted.instance.write_dimacs("read.dimacs")
    graph = nx.Graph()
    graph.add_nodes_from(range(1, len(converted.nodes) + 1))
    lines = Path("read.dimacs").read_text().splitlines()
    graph.add_edges_from(tuple(map(int, line.split()[1:])) for line in lines if line.startswith("e "))
    return nx.relabel_nodes(graph, {i + 1: str(name) for i, name in enumerate(converted.nodes)})


def is_same(found, graph):
    """By name where the names were kept."""
    graph = nx.relabel_nodes(graph, str)
    if set(found) == set(graph) and not any(name.isdigit() for name in graph):
        return set(map(frozenset, found.edges)) == set(map(frozenset, graph.edges))
    return nx.is_isomorphic(found, graph)


@pytest.mark.parametrize("writer", WRITERS)
def test_is_read_or_refused(writer):
    rng = random.Random(writer)
    tried = refused = 0
    for _ in range(ROUNDS):
        graph = random_graph(rng)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                WRITERS[writer](graph, "graph.txt")
            except (igraph.InternalError, ValueError):  # Some formats cannot hold every name, or an empty graph.
                continue
            tried += 1
            try:
                found = read("graph.txt")
            except ValueError:
                refused += 1
                continue
        if Path("graph.txt").read_bytes() == b"1 0\n":  # Valid METIS, which never gets another meaning.
            continue
        if any(name in writer for name in EDGES_ONLY):
            graph.remove_nodes_from(list(nx.isolates(graph)))
        assert is_same(found, graph), Path("graph.txt").read_text(errors="replace")
    assert tried > ROUNDS / 2
    assert writer.endswith(NEVER_READ) or refused < tried * 0.6
