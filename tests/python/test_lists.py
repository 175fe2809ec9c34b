"""All optima, and the K best."""

import itertools
from fractions import Fraction

import networkx as nx
import pytest

import wvc

GRAPH = nx.relabel_nodes(nx.petersen_graph(), dict(enumerate("abcdefghij")))
WEIGHTS = dict(zip(GRAPH, [1, 1, 2, 0, -1, 2, Fraction(1, 3), 1, 1, 2], strict=True))
PAIRS = [(2 * i, 2 * i + 1) for i in range(60)]
PROBLEMS = [
    (wvc.min_weight_vertex_cover, lambda chosen: all(u in chosen or v in chosen for u, v in GRAPH.edges), 1),
    (wvc.max_weight_independent_set, lambda chosen: not GRAPH.subgraph(chosen).edges, -1),
    (wvc.max_weight_clique, lambda chosen: not nx.complement(GRAPH.subgraph(chosen)).edges, -1),
]


@pytest.mark.parametrize(("solve", "is_valid", "sign"), PROBLEMS)
def test_agrees_with_enumeration(solve, is_valid, sign):
    subsets = (frozenset(chosen) for size in range(11) for chosen in itertools.combinations(GRAPH, size))
    weights = {chosen: sum(map(WEIGHTS.get, chosen)) for chosen in subsets if "a" in chosen and is_valid(chosen)}
    ranked = sorted(weights.values(), key=lambda weight: sign * weight)
    for keywords, count in ({"all_optima": True}, ranked.count(ranked[0])), ({"best": 3}, 3), ({"best": 10**30}, None):
        result = solve(GRAPH, WEIGHTS, include=["a"], certify="c", **keywords)
        assert [weights[solution.vertices] for solution in result.solutions] == ranked[:count]
        assert [solution.weight for solution in result.solutions] == ranked[:count]
        assert len(set(result.solutions)) == result.listing.count == len(ranked[:count])
        assert (result.optimal, result.listing.complete, result.listing.capped) == (True, True, False)
        verdict = wvc.check(GRAPH, "c", WEIGHTS)
        listed = result.listing
        assert (verdict.count, verdict.last_weight, verdict.others) == (listed.count, listed.last_weight, listed.others)


def test_a_function_takes_them_one_by_one_and_can_stop():
    seen = set()

    def take(solution):
        seen.add(solution.vertices)
        if len(seen) == 5000:
            raise StopIteration

    result = wvc.min_weight_vertex_cover(PAIRS, all_optima=True, on_solution=take, certify="c")
    assert (len(seen), result.solutions) == (5000, ())
    assert (result.optimal, result.listing.complete, result.listing.capped) == (False, False, False)
    assert 5000 <= wvc.check(PAIRS, "c").count == result.listing.count < 20_000


def test_an_error_in_that_function_ends_an_endless_list():
    with pytest.raises(ZeroDivisionError):
        wvc.min_weight_vertex_cover(PAIRS, all_optima=True, on_solution=lambda _: 1 / 0)


def test_a_cap():
    result = wvc.max_weight_independent_set(PAIRS, all_optima=True, max_solutions=9)
    assert result.listing == wvc.Listing(count=9, complete=False, capped=True, last_weight=60, others=60)


@pytest.mark.parametrize(
    "keywords",
    [{"best": 0}, {"best": True}, {"best": 2, "all_optima": True}, {"max_solutions": 2}, {"on_solution": id}],
)
def test_bad_keywords(keywords):
    with pytest.raises(ValueError, match=r"from 1 up|optima"):
        wvc.min_weight_vertex_cover(PAIRS, **keywords)
