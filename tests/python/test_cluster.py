"""Runs on a real scheduler and worker processes, all on 127.0.0.1."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

import networkx as nx
import psutil
import pytest
from distributed import Client, LocalCluster

import wvc
from wvc import _task, cluster

HONEST = _task.solve_piece
STORED = Path(__file__).parent / "work-format-1"
COMMAND = [sys.executable, "-m", "wvc.cluster"]


def weighted(graph, seed=1):
    random = Random(seed)
    nx.set_node_attributes(graph, {v: random.randint(90, 110) for v in graph}, "weight")
    return graph


GRAPH = weighted(nx.random_regular_graph(3, 120, seed=1))


@pytest.fixture(scope="module")
def shared_client():
    options = {"host": "127.0.0.1", "dashboard_address": None, "n_workers": 2, "threads_per_worker": 1}
    with LocalCluster(**options) as local, Client(local, set_as_default=False) as client:
        yield client


@pytest.fixture
def client(shared_client):
    shared_client.wait_for_workers(2)
    yield shared_client
    shared_client.run(install, None, None)


def install(behaviour, folder):
    """In a worker: every task calls `behaviour` with its number in the whole run, the folder and its arguments."""

    def task(*arguments):
        number = 0
        while True:
            try:
                (folder / f"task-{number}").touch(exist_ok=False)
                return behaviour(number, folder, *arguments)
            except FileExistsError:
                number += 1

    _task.solve_piece = task if behaviour else HONEST


def assert_solves(client, graph=GRAPH, **options):
    result = cluster.solve(graph, client=client, work="work", **{"pieces": 6, **options})
    assert result.optimal
    assert result.weight == result.lower_bound == wvc.min_weight_vertex_cover(graph).weight
    assert result.weight == sum(graph.nodes[v]["weight"] for v in result.cover)
    assert all(u in result.cover or v in result.cover for u, v in graph.edges)
    verdict = wvc.check(graph, "work/joined.cert")
    assert (verdict.optimal, verdict.weight) == (True, result.weight)


def parts():
    return {path.name: path.stat().st_mtime_ns for path in Path("work").glob("0.*.cert")}


@pytest.mark.parametrize("denominator", [1, 7, 10**20, 10**50])
@pytest.mark.parametrize(
    ("problem", "alone"),
    [
        ("cover", wvc.min_weight_vertex_cover),
        ("independent-set", wvc.max_weight_independent_set),
        ("clique", wvc.max_weight_clique),
    ],
)
def test_agrees_with_one_machine(client, problem, alone, denominator):
    graph = nx.disjoint_union(nx.gnp_random_graph(45, 0.3, seed=denominator), nx.petersen_graph())
    graph.add_edges_from([(0, 0), (1, 55), (55, 56), (56, 2)])
    random = Random(denominator)
    weights = [Fraction(random.randint(90 * denominator, 110 * denominator), denominator) for _ in graph]
    weights[3:5] = [-5, 0]
    result = cluster.solve(graph, weights, client=client, work="work", problem=problem, pieces=4, certify="run.cert")
    verdict = wvc.check(graph, "run.cert", weights)
    assert (verdict.problem, verdict.optimal) == (problem, True)
    assert result.weight == verdict.weight == alone(graph, weights).weight
    assert len(parts()) > 1


@pytest.mark.parametrize("size", [0, 9])
def test_graph_that_needs_no_search(client, size):
    assert_solves(client, weighted(nx.path_graph(size)))


def test_straggler_is_split_again(client):
    assert_solves(client, weighted(nx.random_regular_graph(3, 240, seed=1)), pieces=1, task_seconds=0.002)
    assert Path("work/0.0.split.json").exists()


def islands(*sizes):
    return weighted(nx.disjoint_union_all(nx.random_regular_graph(3, n, seed=i) for i, n in enumerate(sizes)))


def count_vertices(number, folder, graph, *arguments):
    (folder / f"size-{number}").write_text(str(graph.count(b"\nn ")))
    return HONEST(graph, *arguments)


def test_every_component_goes_to_a_task(client, tmp_path):
    graph = islands(100, 100, 100, *[50] * 6)
    client.run(install, count_vertices, tmp_path)
    assert_solves(client, graph, pieces=6)
    sizes = [int(path.read_text()) for path in tmp_path.glob("size-*")]
    assert 4 <= len(sizes) <= 6
    assert 0.9 * len(graph) <= sum(sizes) <= len(graph)


def give_up_if_large(number, folder, graph, *arguments):
    reply = HONEST(graph, *arguments)
    return replace(reply, part=None) if graph.count(b"\nn ") > 100 else reply


def test_groups_of_components_are_split_again_and_resumed(client, tmp_path):
    graph = islands(90, 90, 60, 40, 40)
    client.run(install, give_up_if_large, tmp_path)
    assert_solves(client, graph, pieces=2)
    assert "bank" in json.loads(Path("work/0.0.split.json").read_text())
    before = parts()
    for name in "best.json", min(before):
        Path("work", name).unlink()
    del before[min(before)]
    assert_solves(client, graph)
    assert before.items() < parts().items()


def await_best(number, folder, graph, offset, best, seconds):
    deadline = time.monotonic() + 10
    while number > 0 and best.get() == "0" and time.monotonic() < deadline:
        time.sleep(0.02)
    (folder / f"best-{number}").write_text(best.get())
    return HONEST(graph, offset, best, seconds)


def test_improved_sets_reach_later_tasks(client, tmp_path):
    assert_solves(client)
    optimum = wvc.max_weight_independent_set(GRAPH).weight
    for name in ["best.json", *parts()]:
        Path("work", name).unlink()
    client.run(install, await_best, tmp_path)
    assert_solves(client)
    seen = [int(path.read_text()) for path in tmp_path.glob("best-*")]
    assert seen.count(0) == 1
    assert 0 < max(seen) <= optimum


def die(number, folder, *arguments):
    if number == 2:
        os.kill(os.getpid(), signal.SIGKILL)
    return HONEST(*arguments)


def test_worker_killed(client, tmp_path):
    before = set(client.run(os.getpid).values())
    client.run(install, die, tmp_path)
    assert_solves(client)
    client.wait_for_workers(2)
    assert len(before - set(client.run(os.getpid).values())) == 1


def hang(number, folder, *arguments):
    while number >= 3 and not (folder / "go").exists():
        time.sleep(0.02)
    return HONEST(*arguments)


def test_driver_killed_and_resumed(client, tmp_path):
    wvc.write_dimacs(GRAPH, "graph.dimacs")
    client.run(install, hang, tmp_path)
    options = ["graph.dimacs", "--work", "work", "--pieces", "6", "--scheduler", client.scheduler.address]
    with subprocess.Popen([*COMMAND, *options]) as driver:
        try:
            while len(parts()) < 3:
                assert driver.poll() is None
                time.sleep(0.02)
            with pytest.raises(OSError, match="another run is using"):
                assert_solves(client)
        finally:
            driver.kill()
            Path("go").touch()
    finished = parts()
    assert_solves(client.scheduler.address)
    assert len(finished) == 3
    assert len(parts()) == 6
    assert finished.items() < parts().items()


def corrupt(number, folder, *arguments):
    reply = HONEST(*arguments)
    return reply if number > 0 else replace(reply, part=reply.part[: len(reply.part) // 2])


def other_graph(number, folder, graph, *arguments):
    lighter = b"\n".join(b"n %s 1" % line.split()[1] if line[:1] == b"n" else line for line in graph.splitlines())
    return HONEST(graph if number > 0 else lighter, *arguments)


def weak(number, folder, graph, offset, *arguments):
    """The part is valid, but for a cutoff that no set reaches."""
    return HONEST(graph, offset if number > 0 else offset - 1000, *arguments)


def dependent(number, folder, *arguments):
    reply = HONEST(*arguments)
    return reply if number > 0 else replace(reply, part=None, vertices=list(range(30)))


def nonsense(number, folder, *arguments):
    return HONEST(*arguments) if number > 0 else "done"


@pytest.mark.parametrize("behaviour", [corrupt, other_graph, weak, dependent, nonsense])
def test_wrong_reply_is_caught_and_redone(client, tmp_path, caplog, behaviour):
    client.run(install, behaviour, tmp_path)
    assert_solves(client)
    assert caplog.text.count("is redone") == 1
    assert len(list(tmp_path.glob("task-*"))) == len(parts()) + 1


def always_corrupt(number, *arguments):
    return corrupt(0, *arguments)


def test_gives_up_if_every_reply_is_wrong(client, tmp_path):
    client.run(install, always_corrupt, tmp_path)
    with pytest.raises(wvc.RejectedError, match="came back wrong"):
        assert_solves(client, pieces=1)
    assert not list(Path("work").glob("*.cert"))


def test_damaged_part_is_redone_on_resume(client):
    assert_solves(client)
    before = parts()
    Path("work/0.1.cert").write_text("wvc-certificate 1\n")
    assert_solves(client)
    assert [name for name, stamp in parts().items() if stamp != before[name]] == ["0.1.cert"]


def test_resumes_a_folder_of_the_first_release(client):
    shutil.copytree(STORED, "work")
    before = parts()
    result = cluster.solve(STORED / "graph.dimacs", client=client, work="work")
    assert result.weight == wvc.min_weight_vertex_cover(STORED / "graph.dimacs").weight
    assert before.items() < parts().items()


def test_refuses_a_folder_that_is_not_its_own(client):
    shutil.copytree(STORED, "work")
    with pytest.raises(ValueError, match="another graph"):
        cluster.solve(GRAPH, client=client, work="work")
    with pytest.raises(ValueError, match="another problem"):
        cluster.solve(STORED / "graph.dimacs", client=client, work="work", problem="clique")
    with pytest.raises(ValueError, match="neither empty nor a work folder"):
        cluster.solve(GRAPH, client=client, work=".")
    Path("work/work.json").write_text('{"format": 3}')
    with pytest.raises(ValueError, match="needs a later wvc"):
        cluster.solve(GRAPH, client=client, work="work")


@pytest.mark.parametrize("option", [{"pieces": 0}, {"task_seconds": 0}, {"problem": "x"}, {"certify": "work/0.1.cert"}])
def test_bad_option(client, option):
    with pytest.raises(ValueError, match="must"):
        cluster.solve(GRAPH, client=client, work="work", **option)
    assert not Path("work").exists()


def stall(number, folder, *arguments):
    """Leaves every piece but the first open."""
    while number > 0 and not (folder / "go").exists():
        time.sleep(0.02)
    return HONEST(*arguments)


@pytest.mark.parametrize(
    ("seconds", "pieces", "graph"), [(0, 4, GRAPH), (2, 4, GRAPH), (2, 12, GRAPH), (2, 16, islands(120, 100, 30, 30))]
)
def test_time_limit_gives_verified_bounds_and_can_be_resumed(client, tmp_path, seconds, pieces, graph):
    optimum = wvc.min_weight_vertex_cover(graph).weight
    client.run(install, stall, tmp_path)
    try:
        result = cluster.solve(graph, client=client, work="work", pieces=pieces, time_limit=seconds)
    finally:
        Path("go").touch()
    verdict = wvc.check(graph, "work/joined.cert")
    assert result.lower_bound <= optimum <= result.weight == sum(graph.nodes[v]["weight"] for v in result.cover)
    assert (verdict.lower_bound, verdict.weight, verdict.optimal) == (result.lower_bound, result.weight, result.optimal)
    assert seconds > 0 or not result.optimal
    assert not list(Path("work").glob("*.tmp"))
    assert_solves(client, graph)


def is_busy(client):
    return any(client.run(lambda dask_worker: len(dask_worker.active_keys)).values())


def test_ctrl_c_is_quiet_and_stops_the_tasks(client):
    wvc.write_dimacs(nx.random_regular_graph(8, 300, seed=1), "graph.dimacs")
    options = ["graph.dimacs", "--work", "work", "--pieces", "1", "--task-seconds", "600", "--quiet"]
    with subprocess.Popen([*COMMAND, *options, "--scheduler", client.scheduler.address], stderr=subprocess.PIPE) as run:
        while not is_busy(client):
            assert run.poll() is None
            time.sleep(0.05)
        run.send_signal(signal.SIGINT)
        assert (run.stderr.read().count(b"\n"), run.wait()) == (1, 130)
    deadline = time.monotonic() + 20
    while is_busy(client):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_ctrl_c_at_a_terminal_leaves_no_traceback():
    wvc.write_dimacs(nx.random_regular_graph(8, 300, seed=1), "graph.dimacs")
    command = [*COMMAND, "graph.dimacs", "--work", "work", "--pieces", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True) as run:
        next(line for line in run.stderr if "2 open" in line)
        os.killpg(run.pid, signal.SIGINT)
        rest = run.stderr.read().splitlines()
    assert run.returncode == 130
    assert all(line.startswith("wvc-cluster: ") for line in rest), rest


def hide_wvc():
    hide_wvc.module, sys.modules["wvc"] = sys.modules["wvc"], None


def restore_wvc():
    sys.modules["wvc"] = hide_wvc.module


@pytest.mark.parametrize(
    ("run", "message"), [("run", "missing on 2 of the workers"), ("run_on_scheduler", "scheduler lacks")]
)
def test_a_host_that_lacks_wvc_is_named(client, run, message):
    getattr(client, run)(hide_wvc)
    try:
        with pytest.raises(OSError, match=message):
            assert_solves(client)
    finally:
        getattr(client, run)(restore_wvc)


def test_tells_that_there_are_no_workers_and_takes_reading_options():
    Path("pairs.csv").write_text(
        "source,target,k\n" + "".join(f"{u},{v},{k}\n" for k, (u, v) in enumerate(GRAPH.edges))
    )
    with LocalCluster(host="127.0.0.1", dashboard_address=None, n_workers=0) as empty:
        options = ["--where", "k>0", "--time-limit", "5", "--scheduler", empty.scheduler_address]
        run = subprocess.run([*COMMAND, "pairs.csv", "--work", "work", *options], capture_output=True, text=True)
    assert "has no workers" in run.stderr
    assert "workers 0" in run.stderr
    fields = json.loads(run.stdout)
    assert run.returncode == {"optimal": 0, "bounded": 3}[fields["status"]]
    assert wvc.check("pairs.csv", "work/joined.cert", None, where="k>0").lower_bound == int(fields["lower_bound"])


def test_command_starts_a_cluster_on_loopback():
    wvc.write_dimacs(GRAPH, "graph.dimacs")
    hosts = set()
    with psutil.Popen([*COMMAND, "graph.dimacs", "--work", "work", "--pieces", "4"], stdout=subprocess.PIPE) as run:
        while run.poll() is None:
            try:
                for process in [run, *run.children(recursive=True)]:
                    hosts |= {link.laddr.ip for link in process.net_connections() if link.status == "LISTEN"}
            except psutil.Error:
                pass  # The process has just ended.
            time.sleep(0.1)
        fields = json.loads(run.stdout.read())
    assert (run.returncode, hosts) == (0, {"127.0.0.1"})
    assert fields["weight"] == fields["lower_bound"] == str(wvc.min_weight_vertex_cover(GRAPH).weight)
