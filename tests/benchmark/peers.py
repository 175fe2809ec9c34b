"""How each of the other solvers is run, and how its answer is read. Converting a graph for a peer is not timed."""

import re
import shutil
import signal
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from .corpus import Instance, describe
from .graph import Graph, read_metis, write_binary_lists, write_dimacs, write_pace, write_wcsp
from .process import Run, measure
from .results import Result

PROGRAMS = ("struction", "learn_and_reduce", "wgyc", "toulbar2", "momc", "tsm", "otclique", "brb")
MODEL_BUILDING_SECONDS = 120


@dataclass(frozen=True)
class Job:
    peer: str
    instance: Instance
    limit: float
    programs: dict[str, Path]
    scratch: Path


Adapter = Callable[[Job], Result]


def outcome(job: Job, run: Run, cover: int | None) -> Result:
    result = Result(job.instance.name, job.peer, "optimal", cpu_seconds=run.seconds, peak_mb=run.peak_mb)
    if run.timed_out:
        return replace(result, status="timeout")
    if run.exit_code != 0 or cover is None:
        return replace(result, status="error", note=f"no optimum: {run.last_error}")
    return replace(result, cover=Fraction(cover))


def number_in(run: Run, pattern: str) -> int | None:
    match = re.search(pattern, run.output, re.MULTILINE)
    return int(match[1]) if match else None


def struction(job: Job, options: tuple[str, ...] = ()) -> Result:
    run = measure([job.programs["struction"], job.instance.path, "--time_limit=1e6", *options], job.limit)
    # KaMIS's `struction` prints each better weight and then a mark; its `branch_reduce` prints one record.
    independent = number_in(run, r"^(\d+),.*\n%optimal$|\Z(?!)")
    if independent is None:
        independent = number_in(run, r"^[^,]*,\d+,\d+,(\d+),[^,]*,[^,]*,0,")
    return outcome(job, run, None if independent is None else job.instance.total_weight - independent)


def learn_and_reduce(solve_kernel: Adapter, job: Job) -> Result:
    """LearnAndReduce only reduces: a second solver gets its kernel and the time that is left."""
    stem = job.scratch / "reduced"
    run = measure([job.programs["learn_and_reduce"], job.instance.path, f"--kernel={stem}"], job.limit)
    banked = number_in(run, r"^(?:[^,]*,){9}(\d+),")
    reduced = outcome(job, run, None if banked is None else job.instance.total_weight - banked)
    if reduced.cover is None or number_in(run, r"^(?:[^,]*,){7}(\d+),") == 0:
        return reduced
    kernel = describe(job.instance.name, stem.with_suffix(".kernel_graph"))
    rest = solve_kernel(replace(job, instance=kernel, limit=job.limit - run.seconds))
    return replace(
        rest,
        cover=None if rest.cover is None else reduced.cover - (kernel.total_weight - rest.cover),
        cpu_seconds=run.seconds + rest.cpu_seconds,
        peak_mb=max(run.peak_mb, rest.peak_mb),
    )


def we_got_you_covered(job: Job) -> Result:
    path = job.scratch / "graph.gr"
    write_pace(read_metis(job.instance.path), path)
    run = measure([job.programs["wgyc"], path], job.limit)
    return outcome(job, run, number_in(run, r"^VC size:\s*(\d+)"))


def toulbar2(job: Job) -> Result:
    path = job.scratch / "graph.wcsp"
    write_wcsp(read_metis(job.instance.path), path)
    run = measure([job.programs["toulbar2"], path], job.limit)
    return outcome(job, run, number_in(run, r"^Optimum: (\d+)"))


def clique_graph(instance: Instance) -> Graph:
    graph = read_metis(instance.path)
    return graph if instance.clique else graph.complement()


def clique_outcome(job: Job, run: Run, pattern: str) -> Result:
    weight = number_in(run, pattern)
    return outcome(job, run, None if weight is None else job.instance.total_weight - weight)


def dense_clique(weight_mark: str | None, options: tuple[str, ...], pattern: str, job: Job) -> Result:
    path = job.scratch / ("graph.wclq" if weight_mark else "graph.clq")
    write_dimacs(clique_graph(job.instance), path, weight_mark)
    return clique_outcome(job, measure([job.programs[job.peer], path, *options], job.limit), pattern)


def mc_brb(job: Job) -> Result:
    write_binary_lists(clique_graph(job.instance), job.scratch)
    run = measure([job.programs["brb"], "MC-BRB", job.scratch], job.limit)
    return clique_outcome(job, run, r"Max(?:imum)? Clique Size: (\d+)")


def from_pypi(model: str, job: Job) -> Result:
    package = Path(__file__).resolve().parent
    command = [sys.executable, "-m", f"{package.name}.pypi_peer", model, str(job.instance.path), str(job.limit)]
    run = measure(command, job.limit + MODEL_BUILDING_SECONDS, repeat=False, cwd=package.parent)
    if run.timed_out or run.exit_code == 128 + signal.SIGPROF:
        return outcome(job, replace(run, timed_out=True, seconds=job.limit), None)
    if run.exit_code != 0:
        return outcome(job, run, None)
    cover, seconds = run.output.split()[-2:]
    return outcome(job, replace(run, seconds=float(seconds)), int(cover))


def fits_32_bits(instance: Instance) -> bool:
    return instance.total_weight < 2**31


def has_unit_weights(instance: Instance) -> bool:
    return instance.unit_weights


@dataclass(frozen=True)
class Peer:
    adapter: Adapter
    programs: tuple[str, ...] = ()
    module: str | None = None
    accepts: Callable[[Instance], bool] = lambda _: True
    finds_cliques: bool = False


STRONG = ("--struction_degree=512", "--max_unimproving_phases=64", "--set_limit=2048")
highs = partial(from_pypi, "highs")

# KaMIS has 32-bit weights, and LearnAndReduce gives wrong optima beyond them.
PEERS = {
    "struction_fast": Peer(struction, ("struction",), accepts=fits_32_bits),
    "struction_strong": Peer(partial(struction, options=STRONG), ("struction",), accepts=fits_32_bits),
    "lr_struction": Peer(partial(learn_and_reduce, struction), ("learn_and_reduce", "struction"), accepts=fits_32_bits),
    "lr_highs": Peer(partial(learn_and_reduce, highs), ("learn_and_reduce",), "highspy", fits_32_bits),
    "wgyc": Peer(we_got_you_covered, ("wgyc",), accepts=has_unit_weights),
    "momc": Peer(partial(dense_clique, None, (), r"Max_CLQ (\d+)"), ("momc",), None, has_unit_weights, True),
    "tsm": Peer(partial(dense_clique, "v", (), r"max_weight (\d+)"), ("tsm",), finds_cliques=True),
    "otclique": Peer(partial(dense_clique, "n", ("20",), r"weight = (\d+)"), ("otclique",), finds_cliques=True),
    "brb": Peer(mc_brb, ("brb",), None, has_unit_weights, True),
    "toulbar2": Peer(toulbar2, ("toulbar2",)),
    "scip": Peer(partial(from_pypi, "scip"), module="pyscipopt"),
    "highs": Peer(highs, module="highspy"),
    "cpsat_lp": Peer(partial(from_pypi, "cpsat_lp"), module="ortools"),
    "cpsat_core": Peer(partial(from_pypi, "cpsat_core"), module="ortools"),
}


def can_solve(name: str, instance: Instance) -> bool:
    return PEERS[name].accepts(instance) and (PEERS[name].finds_cliques or not instance.clique)


def find_programs(given: dict[str, Path]) -> dict[str, Path]:
    return {name: Path(path).resolve() for name in PROGRAMS if (path := shutil.which(given.get(name, name)))}


def missing_parts(name: str, programs: dict[str, Path]) -> list[str]:
    peer = PEERS[name]
    missing = [f"--peer {program}=PATH" for program in peer.programs if program not in programs]
    if peer.module and not find_spec(peer.module):
        missing.append(f"pip install {peer.module}")
    return missing


def run_peer(name: str, instance: Instance, limit: float, programs: dict[str, Path]) -> Result:
    with tempfile.TemporaryDirectory() as scratch:
        return PEERS[name].adapter(Job(name, instance, limit, programs, Path(scratch)))
