"""The kinds of graph and weight, and what is refused."""

import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import wvc
from wvc import min_weight_vertex_cover as solve

PATH = [(0, 1), (1, 2)]


@pytest.mark.parametrize(
    "graph",
    [
        PATH,
        np.array(PATH, np.uint8),
        np.array([[0, 1], [1, 2]], order="F"),
        np.array([[0, 9, 1], [1, 9, 2]], ">i4")[:, ::2],
        nx.Graph(PATH),
        nx.DiGraph([(0, 1), (2, 1)]),
        nx.MultiGraph(PATH + PATH),
        sparse.csr_matrix([[0, 1, 0], [1, 0, 1], [0, 1, 0]]),
        sparse.dok_array(np.array([[0, 0.5, 0], [0, 0, -2], [0, 0, 0]])),
        sparse.coo_array(([1, 1, 0, 1, -1], ([0, 1, 0, 2, 2], [1, 2, 2, 0, 0])), shape=(3, 3)),
    ],
)
def test_kinds_of_graph(graph):
    assert solve(graph).cover == {1}
    assert solve(graph, np.array([1, 3, 1])).cover == {0, 2}
    assert solve(graph, {2: 1, 1: 3, 0: 1}).cover == {0, 2}


@pytest.mark.parametrize("graph", [[], nx.Graph(), np.empty((0, 2)), sparse.csr_array((0, 0))])
def test_empty_graph(graph):
    assert solve(graph, certify="c").cover == set()
    assert wvc.check(graph, "c").weight == 0


@pytest.mark.parametrize(
    ("weight", "exact"),
    [
        (True, 1),
        (10**40 + 1, 10**40 + 1),
        (Fraction(1, 3), Fraction(1, 3)),
        (Decimal("1.10"), Fraction(11, 10)),
        (Decimal("2E+3"), 2000),
        (0.1, Fraction(1, 10)),
        (0.1 + 0.2, Fraction("0.30000000000000004")),
        (2.0**60, 1152921504606847000),
        (5e-324, Fraction("5e-324")),
        (-3.0, -3),
        (np.float16(0.1), Fraction(1, 10)),
        (np.float32(0.1), Fraction(1, 10)),
        (np.float32(2**30), 1073741800),
        (np.longdouble("0.1"), Fraction(1, 10)),
        (np.int8(-7), -7),
        (np.uint64(2**64 - 1), 2**64 - 1),
    ],
)
def test_weights_are_read_alike_from_lists_and_arrays(weight, exact):
    for weights in [weight], np.array([weight]):
        result = solve([(0, 0)], weights, certify="c")
        assert result.weight == wvc.check([(0, 0)], "c", weights).weight == exact
        assert type(result.weight) is type(exact)


def test_a_float_does_not_round_its_neighbours():
    assert solve([(0, 0), (1, 1)], [2**60 + 1, 0.5]).weight == 2**60 + Fraction(3, 2)


def test_a_sum_may_be_longer_than_int_reads():
    weights = [Fraction(1, 10**400 + i) for i in range(14)]
    assert wvc.max_weight_independent_set([], weights).weight == sum(weights)


def test_node_attributes():
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, {"a": 1, "b": 3, "c": 1}, "weight")
    assert solve(graph).cover == {"a", "c"}
    assert solve(graph, weight=None).cover == {"b"}
    with pytest.raises(ValueError, match="node 'a' has no attribute 'cots'"):
        solve(graph, weight="cots")
    graph.add_node("d")
    with pytest.raises(ValueError, match="node 'd' has no attribute 'weight'"):
        solve(graph)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_files():
    Path("-").write_text("p edge 3 2\nn 2 2.5\ne 1 2\ne 2 3\n")
    assert solve("-").cover == {1, 3}
    assert solve(Path("-"), weight=None).cover == {2}
    Path("links.csv").write_text("source,target\nx,y\ny,z\n")
    Path("costs.csv").write_text("name,cost\nz,1\ny,3\nx,1\n")
    assert solve("links.csv", weight=Path("costs.csv"), certify="c").cover == {"x", "z"}
    assert wvc.check("links.csv", "c", weight={"x": 1, "y": 3, "z": 1}).weight == 2
    graph = nx.path_graph("abc")
    nx.set_node_attributes(graph, {"a": 1, "b": 3, "c": 1}, "toll")
    nx.write_graphml(graph, "g.graphml")
    assert solve("g.graphml", weight="toll").cover == {"a", "c"}


def test_notices_become_warnings_at_the_call():
    Path("links.csv").write_text("source,target\nx,y\ny,z\n")
    with pytest.warns(UserWarning) as caught:
        solve("links.csv")
    assert caught[0].filename == __file__


def test_a_million_edges_need_no_python_loop():
    size = 1_000_001
    edges = np.column_stack([np.arange(size - 1), np.arange(1, size)])
    lines = 0

    def count(frame, event, argument):
        nonlocal lines
        lines += 1
        return None if frame.f_code.co_name == "_attend" else count

    sys.settrace(count)
    try:
        result = solve(edges, np.full(size, 2.0))
    finally:
        sys.settrace(None)
    assert result.cover == set(range(1, size, 2))
    assert 0 < lines < 10_000


@pytest.mark.parametrize(
    ("graph", "options", "error", "message"),
    [
        (None, {}, TypeError, "not NoneType"),
        ([("a", "b")], {"weight": [1, 2]}, TypeError, "must be a mapping"),
        (["ab"], {}, ValueError, "a pair of vertices"),
        ([(0.0, 1.5)], {}, TypeError, "float64"),
        (np.eye(4, 3, dtype=int), {}, ValueError, r"shape \(m, 2\)"),
        ([(0, -1)], {}, ValueError, "count from 0"),
        ([(0, 2**32)], {}, ValueError, "too large"),
        ([(0, 2**31)], {}, ValueError, "too large"),
        (sparse.csr_array((2, 3)), {}, ValueError, "square"),
        (sparse.csr_array((2, 2)), {"weight": [1]}, ValueError, "2 vertices, but there are 1 weights"),
        (PATH, {"weight": [1, 1]}, ValueError, "vertex 2, but there are only 2 weights"),
        (PATH, {"weight": {0: 1, 1: 1, 5: 1}}, ValueError, "no weight for 2"),
        (PATH, {"weight": "cost"}, TypeError, "pass an array"),
        (PATH, {"weight": {1, 2, 3}}, TypeError, "not set"),
        (PATH, {"weight": [1, "2", 3]}, TypeError, "weight of 1 is '2'"),
        (PATH, {"weight": np.ones((3, 1))}, ValueError, "one dimension"),
        (PATH, {"weight": np.array([1, np.nan, 1])}, ValueError, "weight of 1 is nan"),
        (PATH, {"weight": np.ma.masked_equal([1, 2, 3], 2)}, ValueError, "masked"),
        (PATH, {"weight": [1, 1, Decimal("-inf")]}, ValueError, "not finite"),
        (PATH, {"weight": [1, 10**1001, 1]}, ValueError, "position 1"),
        (PATH, {"algorithm": "fast"}, ValueError, "auto, tsur, shachnai-zehavi"),
        (PATH, {"time_limit": float("nan")}, ValueError, "time_limit"),
        (PATH, {"threads": -1}, ValueError, "threads"),
        (PATH, {"progress": True}, TypeError, "progress"),
        (PATH, {"certify": ""}, ValueError, "not a path"),
        (PATH, {"certify": "no/folder\udcff"}, OSError, "cannot write"),
        ("missing.graph", {}, FileNotFoundError, "missing.graph"),
    ],
)
def test_bad_input(graph, options, error, message):
    with pytest.raises(error, match=message):
        solve(graph, **options)


def test_a_bad_file_is_named_with_its_line_and_is_never_overwritten():
    Path("g.dimacs").write_text("p edge 2 1\ne 1 3\n")
    with pytest.raises(ValueError, match=r"g\.dimacs\D+2"):
        solve("g.dimacs")
    wvc.write_dimacs(PATH, "g.dimacs")
    with pytest.raises(ValueError, match="overwrite the input"):
        solve("g.dimacs", certify="g.dimacs")
    assert solve("g.dimacs").cover == {2}


def test_clique_limit():
    with pytest.raises(ValueError, match="20,000"):
        wvc.max_weight_clique([(0, 20_000)], certify="c", certificate_format=1)
    assert wvc.max_weight_clique([(0, 20_000)]).vertices == {0, 20_000}
