"""The benchmark's own logic. Small scripts stand in for the solvers."""

import gzip
import json
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from . import anytime, results
from .__main__ import main
from .cactus import FASTEST, curves
from .compare import Ratio, best_peer, cross_check, mean, speedup
from .corpus import corpus_files, describe, prepare
from .generate import generate
from .graph import BenchmarkError, Graph, read_dimacs, read_metis, write_metis
from .peers import can_solve, run_peer
from .plan import fastest_earlier
from .process import measure
from .report import cost_row, speed_row
from .results import WVC, Result
from .suites import SUITES

PATH_GRAPH = "3 2 10\n2 2\n3 1 3\n2 2\n"


def optimal(peer: str, seconds: float, cover: int = 7) -> Result:
    return Result("g", peer, "optimal", Fraction(cover), seconds, lower_bound=Fraction(cover))


def timeout(peer: str, seconds: float = 20) -> Result:
    return Result("g", peer, "timeout", cpu_seconds=seconds)


def by_solver(*runs: Result) -> dict[str, Result]:
    return {run.peer: run for run in runs}


def script(path: Path, body: str) -> Path:
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path


@pytest.mark.parametrize("name", ["cubic_w90_60", "truncated_w1_60", "planar_w200_60"])
def test_cubic_families_are_simple_and_regular(name: str) -> None:
    graph = generate(name)
    assert len({frozenset(edge) for edge in graph.edges}) == 90
    assert Counter(vertex for edge in graph.edges for vertex in edge) == dict.fromkeys(range(60), 3)


@pytest.mark.parametrize(
    ("name", "degree"), [("honeycomb_w1_30", 3), ("disk12_w1_900", 12), ("social_w1_900", 13), ("islands_w1_900", 3)]
)
def test_large_families_are_simple_and_have_their_degree(name, degree):
    graph = generate(name)
    assert len({edge for edge in graph.edges if edge[0] < edge[1] < len(graph.weights)}) == len(graph.edges)
    assert 2 * len(graph.edges) / len(graph.weights) == pytest.approx(degree, rel=0.15)


def test_a_name_fixes_the_graph_and_a_seed_changes_it() -> None:
    assert generate("gnm5_w90_40") == generate("gnm5_w90_40")
    assert generate("gnm5_w90_40").edges == generate("gnm5_w1_40").edges != generate("gnm5_w1_40_s1").edges


@pytest.mark.parametrize("name", ["cubic_w1_7", "gnm10_w1_5", "ring_w1_8"])
def test_impossible_graphs_are_refused(name: str) -> None:
    with pytest.raises(BenchmarkError):
        generate(name)


def test_metis_round_trip_and_errors(tmp_path: Path) -> None:
    graph, path = generate("king_w200_6"), tmp_path / "g.graph"
    write_metis(graph, path)
    assert read_metis(path) == graph
    path.write_text("2 1 10\n1 2\n0.5 1\n")
    with pytest.raises(BenchmarkError, match=r"g\.graph:3: expected an integer weight"):
        read_metis(path)


def test_peak_memory_is_that_of_the_command_alone() -> None:
    assert measure(["true"], 5).peak_mb < 10
    assert measure([sys.executable, "-c", "b'x' * 2**26"], 5, repeat=False).peak_mb > 64


def test_an_endless_command_is_stopped() -> None:
    assert measure(["sh", "-c", "while :; do :; done"], 1).timed_out


def test_time_outs_give_bounds_not_ratios() -> None:
    assert speedup(optimal(WVC, 2), timeout("scip")) == Ratio(10, may_be_higher=True)
    assert speedup(timeout(WVC), optimal("scip", 5)) == Ratio(0.25, may_be_lower=True)
    assert speedup(timeout(WVC), timeout("scip")) is None
    assert str(mean([Ratio(2), Ratio(8, may_be_higher=True), None])) == "≥ 4x"
    assert best_peer(by_solver(timeout("scip", 20), timeout("highs", 5))) == timeout("highs", 5)


def test_a_wrong_peer_is_never_the_fastest() -> None:
    runs = cross_check(by_solver(optimal(WVC, 1), optimal("highs", 0.1, cover=8), optimal("scip", 3)))
    assert runs["highs"].status == "wrong"
    assert best_peer(runs) == optimal("scip", 3)
    unverified = cross_check(by_solver(optimal("highs", 1, cover=8), optimal("scip", 3)))
    assert {run.status for run in unverified.values()} == {"disputed"}


def test_our_own_time_out_counts_as_a_loss() -> None:
    runs = {"a": by_solver(optimal(WVC, 0.001), optimal("scip", 10)), "b": by_solver(timeout(WVC), optimal("scip", 10))}
    assert speed_row(runs) == ["2", "scip", "1", "2", "1", "≤ 70.7x on 2", "1, by up to 2.0x"]
    assert curves(runs)[WVC] == ([0.001], 2)
    assert curves(runs)[FASTEST] == ([10, 10], 2)


def test_short_runs_count_as_losses_but_not_for_the_means():
    ours = replace(optimal(WVC, 2), check_seconds=1, certificate_mb=6)
    runs = {"a": by_solver(ours, optimal("tsm", 8)), "b": by_solver(optimal(WVC, 0.03), optimal("tsm", 0.01))}
    assert speed_row(runs)[-2:] == ["4x on 1", "1, by up to 3.0x"]
    assert cost_row(runs) == ["1", "-", "0.50x", "0.50x", "3", "3"]


def test_a_sub_folder_is_a_set_whose_graphs_can_be_shuffled(tmp_path):
    (tmp_path / "pace").mkdir()
    (tmp_path / "pace" / "a.b.dimacs.gz").write_bytes(gzip.compress(b"c x\np td 4 3\nn 1 0.5\n1 2\ne 2 3\n2 1\n"))
    source = corpus_files(tmp_path)["pace/a.b"]
    assert read_metis(prepare("pace/a.b", source, tmp_path / "cache").path) == Graph([1, 2, 2, 2], [(0, 1), (1, 2)])
    shuffled = read_metis(prepare("pace/a.b_s1", source, tmp_path / "cache", 1).path)
    assert shuffled.weights != [1, 2, 2, 2]
    assert sorted(zip(shuffled.weights, map(len, shuffled.neighbours()), strict=True)) == [
        (1, 1),
        (2, 0),
        (2, 1),
        (2, 2),
    ]


@pytest.mark.parametrize("line", ["1 1", "1 3", "1 2 3", "n 1 x"])
def test_a_bad_dimacs_line_is_named(tmp_path, line):
    (tmp_path / "g").write_text(f"p td 2 1\n{line}\n")
    with pytest.raises(BenchmarkError, match="g:2: "):
        read_dimacs(tmp_path / "g")


@pytest.mark.parametrize(("clique", "edges"), [(False, "e 1 3\n"), (True, "e 1 2\ne 2 3\n")])
def test_a_clique_solver_gets_the_complement_unless_a_clique_is_sought(tmp_path, clique, edges):
    (tmp_path / "g.graph").write_text(PATH_GRAPH)
    instance = replace(describe("g", tmp_path / "g.graph"), clique=clique)
    program = script(tmp_path / "tsm", f'cp "$1" {tmp_path}/seen; echo max_weight 4 branches 1')
    assert run_peer("tsm", instance, 5, {"tsm": program}).cover == 3
    assert (tmp_path / "seen").read_text().endswith(f"v 1 2\nv 2 3\nv 3 2\n{edges}")
    assert can_solve("toulbar2", instance) != clique and not can_solve("momc", instance)


def test_only_the_fastest_earlier_peers_run() -> None:
    earlier = {"cubic_w1_8": by_solver(optimal("wgyc", 1), optimal("scip", 5), optimal("highs", 5.5), timeout("x"))}
    assert fastest_earlier("cubic_w1_8_s3", ["wgyc", "scip", "highs"], [], earlier) == ["wgyc"]
    assert fastest_earlier("cubic_w1_8", ["scip", "highs"], [], earlier) == ["scip", "highs"]
    assert fastest_earlier("unseen", ["scip", "highs"], ["highs", "scip"], earlier) == ["highs"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("mesh-cow", set()),
        ("dimacs-mod200/keller4", {"dimacs-mod200"}),
        ("walshaw-uk-w70", {"mesh"}),
        ("mesh-woody", {"other"}),
        ("mesh-woody-u200", {"reducible"}),
        ("fe-body-u200", {"reducible"}),
    ],
)
def test_corpus_graphs_fall_into_their_suites(name: str, expected: set[str]) -> None:
    assert {key for key, suite in SUITES.items() if name in suite.graphs([name])} == expected


def test_a_kernel_solution_adds_to_what_was_banked(tmp_path: Path) -> None:
    (tmp_path / "g.graph").write_text(PATH_GRAPH)
    reducer = r'printf "1 0 10\n1\n" > "${2#--kernel=}.kernel_graph"; echo g,fast,all,0,tight,3,2,1,0,3,0.1'
    programs = {
        "learn_and_reduce": script(tmp_path / "reduce", reducer),
        "struction": script(tmp_path / "struction", "echo 0,0; echo 1,0.1; echo %optimal"),
    }
    assert run_peer("lr_struction", describe("g", tmp_path / "g.graph"), 5, programs).cover == 3


def run_with_stand_ins(folder: Path, checked_weight: str, *options: str, graph: str = PATH_GRAPH) -> int:
    def answer(weight: str) -> str:
        return f"echo '{json.dumps({'status': 'optimal', 'weight': weight, 'lower_bound': weight})}'"

    (folder / "snap-path.graph").write_text(graph)
    script(folder / "wvc", f'touch "$8"; {answer("3")}')
    script(folder / "wvc-check", answer(checked_weight))
    peer = script(folder / "peer", "echo Optimum: 3")
    places = [f"--corpus={folder}", f"--bin={folder}", f"--results={folder}/results.tsv", f"--peer=toulbar2={peer}"]
    return main([*places, "--graphs=snap", "--solvers", "wvc", "toulbar2", *options])


def test_a_run_resumes_until_the_graph_changes(tmp_path: Path) -> None:
    def rows_after(*options: str, graph: str = PATH_GRAPH) -> int:
        assert run_with_stand_ins(tmp_path, "3", *options, graph=graph) == 0
        return len((tmp_path / "results.tsv").read_text().splitlines()) - 1

    assert rows_after() == 2
    assert rows_after() == 2
    assert rows_after("--again", "--solvers", "wvc") == 3
    assert rows_after("--solvers", "wvc", graph="2 1 10\n3 2\n4 1\n") == 4
    assert list(results.load(tmp_path / "results.tsv")["snap-path"]) == [WVC]


def test_an_answer_that_the_checker_does_not_confirm_fails(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    assert run_with_stand_ins(tmp_path, "4") == 1
    assert "| snap-path | wvc | rejected |" in capsys.readouterr().out


def test_a_foreign_results_file_is_left_alone(tmp_path: Path) -> None:
    (tmp_path / "results.tsv").write_text("notes\n")
    assert run_with_stand_ins(tmp_path, "3") == 2
    assert (tmp_path / "results.tsv").read_text() == "notes\n"


@pytest.mark.parametrize("checked_bound", ["2", "1"])
def test_stopped_runs_count_only_if_verified_and_show_losses(tmp_path, capsys, checked_bound):
    (tmp_path / "path.graph").write_text(PATH_GRAPH)
    answer = """echo '{"status": "bounded", "weight": "4", "lower_bound": "%s"}'; exit 3"""
    script(tmp_path / "wvc", 'for last; do :; done; touch "$last"; ' + answer % "2")
    script(tmp_path / "wvc-check", answer % checked_bound)
    chils = script(tmp_path / "chils", "echo a,b.graph,3,2,4,0.1,1.0")
    code = anytime.main([str(tmp_path), "--limits", "1", "--programs", str(tmp_path), "--chils", str(chils)])
    output = capsys.readouterr()
    if checked_bound == "2":
        assert code == 0 and "| path | 75.00%; 40% |" in output.out and "ahead in 1 of 1 runs" in output.out
    else:
        assert code == 1 and "rejected" in output.err
