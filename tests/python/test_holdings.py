"""Graphs as people hold them, and the keywords that stand for flags."""

import itertools
import json
import operator
import random
from contextlib import nullcontext
from fractions import Fraction
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
from scipy import sparse

import wvc
from wvc import max_weight_independent_set as largest_set
from wvc import min_weight_vertex_cover as solve

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

PAIRS = [("a", "b"), ("b", "c")]
MATRIX = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]


@pytest.mark.parametrize(
    "graph",
    [
        PAIRS,
        set(PAIRS),
        set(map(frozenset, PAIRS)),
        np.array(PAIRS),
        nx.Graph(PAIRS).edges,
        list(nx.Graph(PAIRS).edges(data=True)),
        {"a": ["b"], "b": {"a", "c"}},
        pd.DataFrame(PAIRS),
        pd.DataFrame({"year": [1, 2], "Target": ["b", "c"], "Source": ["a", "b"]}),
        pd.DataFrame({"FID1": "f", "IID1": ["a", "b"], "FID2": "f", "IID2": ["b", "c"]}),
        pd.DataFrame(MATRIX, list("abc"), list("abc"))[list("cab")],
        igraph.Graph.TupleList(PAIRS),
    ],
)
def test_named_graphs(graph):
    assert solve(graph).cover == {"b"}
    weights = {"a": 1, "b": 3, "c": 1}
    assert solve(graph, weights, certify="c").cover == {"a", "c"}
    assert wvc.check(graph, "c", weights).weight == 2
    wvc.write_dimacs(graph, "g")
    assert {line.split()[3] for line in Path("g").read_text().splitlines() if line.startswith("c name")} == set("abc")


@pytest.mark.parametrize(
    "graph",
    [
        MATRIX,
        list(map(tuple, MATRIX)),
        np.array(MATRIX, bool),
        np.triu(MATRIX) * 1.0,
        np.array(MATRIX) * 2.5,
        pd.DataFrame(MATRIX),
        pd.DataFrame([(0, 1), (1, 2)]),
        {(0, 1), (2, 1)},
        np.array([[0.0, 1.0], [1.0, 2.0], [2.0, 1.0]]),
        igraph.Graph([(0, 1), (1, 2)]),
        rustworkx.generators.path_graph(3),
    ],
)
def test_numbered_graphs(graph):
    assert solve(graph).cover == {1}
    assert solve(graph, [1, 3, 1]).cover == {0, 2}


def test_attributes_of_other_libraries():
    assert solve(igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"weight": [1, 3, 1]})).cover == {0, 2}
    graph = rustworkx.PyGraph()
    graph.add_nodes_from([{"cost": cost} for cost in (9, 1, 3, 1)])
    graph.add_edges_from_no_data([(1, 2), (2, 3)])
    graph.remove_node(0)
    assert solve(graph, "cost").cover == {1, 3}


def test_only_the_vertices_that_were_named():
    frame = pd.DataFrame({"u": [10, 20], "v": [20, 30]})
    assert largest_set(frame, columns=("u", "v")).vertices == largest_set(frame.assign(note="")).vertices == {10, 30}
    assert largest_set(frame - 10, {0: 1, 10: 1, 20: 1}).vertices == {0, 20}
    assert largest_set(frame.astype("uint64") + 2**63, columns="u,v").vertices == {2**63 + 10, 2**63 + 30}
    assert largest_set([(1, 2)], {1: 1, 2: 2, 7: 1}).vertices == {2, 7}
    assert largest_set(iter(PAIRS), dict.fromkeys("abcd", 1)).vertices == set("acd")


def test_two_columns_of_integers_are_an_array():
    frame = pd.DataFrame([(3, 1), (1, 4)], index=[1, 0])
    with pytest.warns(UserWarning, match="vertices 0 to 4, but no edge names 2"):
        assert largest_set(frame).vertices == {0, 2, 3, 4}
    weights = dict(enumerate([1, 5, 2, 3, 4]))
    solve(frame.to_numpy(), weights, certify="c")
    assert wvc.check(frame, "c", weights).weight == 5


@pytest.mark.parametrize("families", [{"#FID1": ["f", "g"], "FID2": ["f", "g"]}, {"FID": ["f", "g"]}])
def test_families_tell_people_apart(families):
    with pytest.warns(UserWarning, match="FAMILY:ID"):
        assert solve(pd.DataFrame({**families, "ID1": 1, "ID2": 2}), exclude=["f:1", "g:2"]).cover == {"f:2", "g:1"}


def attributed(**attributes):
    graph = nx.Graph()
    graph.add_nodes_from("ab", **attributes)
    return graph


@pytest.mark.parametrize(
    ("graph", "message", "remedy"),
    [
        (nx.Graph([(0, 1, {"weight": 2})]), "only edge weights", {"weight": None}),
        (attributed(Weight=2), "weight='Weight'", {"weight": "Weight"}),
        (pd.DataFrame({"u": ["a"], "v": ["b"], "weight": [2]}), "belongs to the edges", {"weight": None}),
        (sparse.eye_array(3), "diagonal forces 3", {"ignore_loops": True}),
        (sparse.csr_array([[0, np.inf], [0, 0]]), "count as edges", {"where": "value>0"}),
        (pd.DataFrame({"u": [1], "v": [2]}), "no edge names 1", {"columns": ("u", "v")}),
        (pd.DataFrame({"u": list("aba"), "v": list("abb")}), "paired with itself", {"ignore_loops": True}),
        (pd.DataFrame(itertools.combinations("abcd", 2)).assign(k=1), "every pair", {"where": "k>0"}),
        (np.eye(4), "diagonal forces 4", {"ignore_loops": True}),
        ([(1, 2), (2, 3)], "vertex 0", {"weight": {1: 1, 2: 1, 3: 1}}),
        (np.zeros((2, 2), int), "two edges", {"format": "matrix"}),
    ],
)
def test_warnings_and_their_remedies(graph, message, remedy):
    with pytest.warns(UserWarning, match=message) as caught:
        solve(graph)
    assert caught[0].filename == __file__
    solve(graph, **remedy)


def test_a_header_among_pairs():
    with pytest.warns(UserWarning, match="header"):
        solve([["Source", "Target"], *PAIRS])


def test_reading_keywords():
    Path("g").write_bytes("p;q;r\n7;ł;b\n8;b;c\n".encode("cp1250"))
    reading = {"columns": ("q", 3), "header": True, "delimiter": ";", "encoding": "cp1250", "format": "edges"}
    assert solve("g", {"ł": 1, "b": 3, "c": 1}, certify="c", **reading).cover == {"ł", "c"}
    assert wvc.check("g", "c", {"ł": 1, "b": 3, "c": 1}, **reading).weight == 2
    Path("w").write_text("id;x;y\nł;0;1,000\nb;0;3\nc;0;1\n", "cp1250")
    assert solve("g", Path("w"), weight_key="y", decimal="comma", **reading).weight == 2


@pytest.mark.parametrize(
    ("graph", "keywords", "error", "message"),
    [
        ("g", {}, ValueError, r'Use columns=\("A", "B"\)'),
        ("g", {"format": "xls"}, ValueError, "format= takes one of"),
        ("g", {"where": "k"}, ValueError, "where= takes"),
        ("g", {"colums": (1, 2)}, TypeError, "unexpected keyword argument 'colums'"),
        (PAIRS, {"header": True}, TypeError, "only to a graph file"),
        (PAIRS, {"where": "k>1"}, ValueError, "no columns"),
        (pd.DataFrame({"p": [1], "q": [2], "r": [3]}), {}, ValueError, "Pass columns="),
        (np.array([[0, 1, 5], [1, 2, 3], [0, 2, 4]]), {}, ValueError, "format='matrix'"),
        (pd.DataFrame(MATRIX, columns=list("abc")), {}, ValueError, "format='matrix'"),
        (pd.DataFrame(MATRIX, list("abc"), list("abc")).reset_index(), {}, ValueError, "in its index"),
        (pd.DataFrame([[0, 1, 5], [1, 2, 3], [0, 2, 4]]).sort_values(2), {}, ValueError, "format='matrix'"),
        (pd.DataFrame({"name": ["a"], "cost": [0.5]}), {}, ValueError, "'cost' holds values"),
        ([{"source": "a", "target": "b"}], {}, TypeError, "record"),
        ({"from": ["a"], "to": ["b"]}, {}, TypeError, "columns of a table"),
        (np.full((4, 4), np.nan), {}, ValueError, "NaN"),
        (PAIRS, {"options": {"none": 1}}, ValueError, "none"),
        (PAIRS, {"include": ["z"]}, ValueError, "include= names 'z'"),
        (PAIRS, {"include": "a"}, TypeError, "collection"),
        (PAIRS, {"start": ["a"]}, ValueError, "b and c"),
        ([(0, 1)], {"exclude": [0, 1]}, ValueError, "0 and 1"),
        (PAIRS, {"certificate_format": 3}, ValueError, "1 or 2"),
    ],
)
def test_errors_name_the_keyword(graph, keywords, error, message):
    Path("g").write_text("p,q,r\n7,a,b\n")
    with pytest.raises(error, match=message):
        solve(graph, **keywords)


@pytest.mark.parametrize("sign", ["<", "<=", ">", ">=", "=", "!="])
def test_where_agrees_with_enumeration(sign):
    holds = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}.get(
        sign, operator.ne
    )
    rng = random.Random(sign)
    for limit in ("0.1", "0.3", "0.30000000000000000001", "1/5"):
        values = {pair: rng.randint(1, 4) / 10 for pair in itertools.combinations(range(6), 2)}
        edges = [pair for pair, value in values.items() if holds(Fraction(str(value)), Fraction(limit))]
        sets = itertools.chain.from_iterable(itertools.combinations(range(6), size) for size in range(7))
        best = max(len(chosen) for chosen in sets if not any(u in chosen and v in chosen for u, v in edges))
        frame = pd.DataFrame([(u, v, value) for (u, v), value in values.items()], columns=["source", "target", "value"])
        frame.to_csv("g.csv")
        graph = nx.from_pandas_edgelist(frame, edge_attr="value")
        matrix = nx.to_numpy_array(graph, weight="value")
        for kind in ("graphml", "gml", "gexf"):
            getattr(nx, f"write_{kind}")(graph, f"g.{kind}")
        Path("g.json").write_text(json.dumps(nx.node_link_data(graph)))
        files = [f"g.{kind}" for kind in ("csv", "graphml", "gml", "gexf", "json")]
        for held in (frame, graph, matrix, matrix.astype(np.float32), sparse.csr_array(matrix), *files):
            with pytest.warns(match="nothing passes") if isinstance(held, str) and not edges else nullcontext():
                assert largest_set(held, None, where=f"value{sign}{limit}").weight == best


def test_the_solvers_keywords(capsys):
    defaults = {option.name: option.default for option in wvc.list_options()}
    result = solve(PAIRS, seed=7, options=defaults, verbose=True, certify="c", certificate_format=2)
    printed = capsys.readouterr().err
    assert result.stats.phases
    assert any(phase in printed for phase in result.stats.phases)
    assert Path("c").read_text().startswith("wvc-certificate 2")
    assert wvc.check(PAIRS, "c").weight == 1


def test_forced_vertices_are_certified():
    assert solve(PAIRS, exclude=["b"], certify="c").cover == {"a", "c"}
    verdict = wvc.check(PAIRS, "c")
    assert (verdict.optimal, verdict.weight, verdict.include, verdict.exclude) == (True, 2, set(), {"b"})
    assert largest_set(PAIRS, include={"b"}).vertices == {"b"}


def test_start_and_guide():
    assert solve(PAIRS, start={"b"}, time_limit=0).weight == 1
    assert solve(PAIRS, algorithm="tsur", guide={"a", "c"}, as_published=True).stats.guide_size == 2
    assert solve(PAIRS, algorithm="tsur").stats.t == 1
    assert solve(PAIRS, algorithm="tsur", guide="fast").cover == {"b"}
