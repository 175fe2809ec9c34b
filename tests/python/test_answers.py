"""Answers against NetworkX's exact clique search, and their certificates."""

from fractions import Fraction
from itertools import combinations
from pathlib import Path
from random import Random

import networkx as nx
import pytest

import wvc


def random_graph(seed):
    random = Random(seed)
    graph = nx.gnp_random_graph(random.randint(1, 28), random.choice([0.1, 0.2, 0.5, 0.8]), seed=seed)
    lightest, heaviest = random.choice([(1, 1), (1, 10), (90, 110), (2**62, 2**63), (1, 10**50)])
    graph = nx.relabel_nodes(graph, {v: random.choice([v, f"v{v}", (v, None), frozenset([v])]) for v in graph})
    nx.set_node_attributes(graph, {v: random.randint(lightest, heaviest) for v in graph}, "cost")
    return graph


def cost(graph, nodes):
    return sum(graph.nodes[v]["cost"] for v in nodes)


@pytest.mark.parametrize("seed", range(60))
def test_agrees_with_networkx(seed):
    graph = random_graph(seed)
    complement = nx.complement(graph)
    complement.add_nodes_from(graph.nodes.items())
    heaviest = nx.max_weight_clique(complement, "cost")[1]
    lightest = cost(graph, graph) - heaviest

    result = wvc.min_weight_vertex_cover(graph, weight="cost", certify="cover.cert")
    assert all(u in result.cover or v in result.cover for u, v in graph.edges)
    assert result.optimal
    assert cost(graph, result.cover) == result.weight == result.lower_bound == lightest
    verdict = wvc.check(graph, "cover.cert", weight="cost")
    assert (verdict.problem, verdict.optimal, verdict.weight) == ("cover", True, lightest)

    for result in wvc.max_weight_independent_set(graph, "cost"), wvc.max_weight_clique(complement, "cost"):
        assert not any(graph.has_edge(u, v) for u, v in combinations(result.vertices, 2))
        assert result.optimal
        assert cost(graph, result.vertices) == result.weight == result.upper_bound == heaviest


@pytest.mark.parametrize("algorithm", ["auto", "tsur", "shachnai-zehavi"])
@pytest.mark.parametrize("threads", [1, 2])
def test_algorithms_and_threads(algorithm, threads):
    result = wvc.min_weight_vertex_cover(nx.petersen_graph(), algorithm=algorithm, threads=threads)
    assert (result.weight, result.optimal) == (6, True)
    assert result.stats.nodes >= result.stats.leaves >= 1
    assert sum(result.stats.rules.values()) > 0


def test_loops_and_negative_weights_are_in_the_cover():
    assert wvc.min_weight_vertex_cover([(0, 0), (0, 1)], [9, 1, -2, 5]).cover == {0, 2}


def test_verdict_names_the_problem():
    graph, weights = [(0, 1), (1, 2)], [Fraction(1, 3), 1, 2]
    wvc.max_weight_clique(graph, weights, certify=Path("clique.cert"))
    wvc.max_weight_independent_set(graph, weights, certify="set.cert")
    expected = wvc.Verdict(problem="clique", optimal=True, weight=3, lower_bound=3, upper_bound=3)
    assert wvc.check(graph, "clique.cert", weights) == expected
    verdict = wvc.check(graph, "set.cert", weights)
    assert (verdict.problem, verdict.weight) == ("independent-set", Fraction(7, 3))


def test_check_rejects_another_graph_and_a_changed_claim():
    graph = nx.cycle_graph(5)
    wvc.min_weight_vertex_cover(graph, certify="c.cert")
    with pytest.raises(wvc.RejectedError, match=r"c\.cert: line \d+"):
        wvc.check(nx.path_graph(5), "c.cert")
    Path("c.cert").write_text(Path("c.cert").read_text().replace("optimal 3", "optimal 2"))
    with pytest.raises(wvc.RejectedError):
        wvc.check(graph, "c.cert")
    with pytest.raises(FileNotFoundError):
        wvc.check(graph, "missing.cert")


def test_check_of_a_file_honours_other_weights():
    Path("g.dimacs").write_text("p edge 2 1\nn 1 5\nn 2 7\ne 1 2\n")
    wvc.min_weight_vertex_cover("g.dimacs", certify="own.cert")
    wvc.min_weight_vertex_cover("g.dimacs", [3, 2], certify="other.cert")
    assert wvc.check("g.dimacs", "own.cert").weight == 5
    assert wvc.check("g.dimacs", "other.cert", [3, 2]).weight == 2
    with pytest.raises(wvc.RejectedError):
        wvc.check("g.dimacs", "own.cert", [3, 2])
