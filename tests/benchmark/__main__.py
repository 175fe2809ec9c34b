"""Runs wvc and other exact solvers side by side, verifies every certificate, and prints a Markdown report.

Runs already in the results file are not made again. Exit 1 means that a run failed, a certificate was
rejected or two optima differ.
"""

import argparse
import re
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, replace
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from . import cactus, report, results
from .certified import run_wvc
from .compare import cross_check
from .corpus import Instance, corpus_files, prepare
from .graph import BenchmarkError
from .peers import PEERS, PROGRAMS, can_solve, find_programs, missing_parts, run_peer
from .plan import fastest_earlier, seed_of, still_holds
from .process import TOOLS
from .results import WVC, Result, Results
from .suites import SUITES


@dataclass(frozen=True)
class Task:
    instance: Instance
    run: Callable[[], Result]


def peer_program(text: str) -> tuple[str, Path]:
    name, _, path = text.partition("=")
    if name not in PROGRAMS:
        raise argparse.ArgumentTypeError(f"NAME must be one of {', '.join(PROGRAMS)}")
    if not shutil.which(path):
        raise argparse.ArgumentTypeError(f"'{path}' is not a program")
    return name, Path(path).resolve()


def positive(text: str) -> int:
    if int(text) <= 0:
        raise argparse.ArgumentTypeError("must be positive")
    return int(text)


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def parse_options(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m tests.benchmark", description=__doc__)
    add = parser.add_argument
    add("--suites", nargs="+", choices=SUITES, default=list(SUITES), metavar="NAME", help=", ".join(SUITES))
    add("--graphs", type=pattern, default="", metavar="REGEX", help="only graphs whose names match")
    add("--corpus", type=Path, nargs="+", default=[], metavar="FOLDER", help="NAME.graph or NAME.dimacs, or in gzip")
    add("--seed", type=positive, metavar="N", help="generate fresh graphs, and shuffle the vertices of the others")
    add("--bin", type=Path, default="build/bin", metavar="FOLDER", help="holds wvc and wvc-check (%(default)s)")
    add("--peer", type=peer_program, action="append", default=[], metavar="NAME=PATH", help=", ".join(PROGRAMS))
    add("--solvers", nargs="+", choices=[WVC, *PEERS], metavar="NAME", help=f"run only these: wvc, {', '.join(PEERS)}")
    add("--fastest-in", nargs="+", type=Path, metavar="TSV", help="on each graph run only its fastest peers there")
    add("--time-limit", type=positive, default=20, metavar="SECONDS", help="CPU time of a run (%(default)s)")
    add("--jobs", type=positive, default=1, metavar="N", help="runs at a time (%(default)s)")
    add("--results", type=Path, default="build/benchmark/results.tsv", metavar="TSV", help="(%(default)s)")
    add("--uncertified", action="store_true", help="also time wvc without a certificate")
    add("--again", action="store_true", help="run even what the results file holds")
    add("--report-only", action="store_true", help="run nothing")
    add("--plot", type=Path, metavar="FILE", help="write the cactus plot here, as SVG or PNG")
    return parser.parse_args(arguments)


def notice(message: str) -> None:
    print(message, file=sys.stderr)


def seed_suffix(options: argparse.Namespace) -> str:
    return f"_s{options.seed}" if options.seed else ""


def usable_peers(options: argparse.Namespace, programs: dict[str, Path]) -> list[str]:
    usable = []
    for name in PEERS:
        if options.solvers and name not in options.solvers:
            continue
        if not (missing := missing_parts(name, programs)):
            usable.append(name)
        elif options.solvers:
            raise BenchmarkError(f"{name} needs {' and '.join(missing)}")
        else:
            notice(f"leaving out {name}: it needs {' and '.join(missing)}")
    return usable


def tasks(options: argparse.Namespace, graphs_by_suite: dict[str, list[str]]) -> Iterator[Task]:
    programs = find_programs(dict(options.peer))
    installed = usable_peers(options, programs)
    files = corpus_files(*options.corpus)
    stored = {} if options.again else results.load(options.results)
    earlier: Results = {}
    for path in options.fastest_in or ():
        for graph, runs in results.load(path).items():
            earlier.setdefault(graph, {}).update(cross_check(runs))
    limit = options.time_limit

    for graph, suite in ((graph, SUITES[name]) for name, graphs in graphs_by_suite.items() for graph in graphs):
        plain_name = graph.removesuffix(seed_suffix(options))
        source = files.get(graph if plain_name in suite.generated else plain_name)
        instance = replace(prepare(graph, source, options.results.parent, options.seed), clique=suite.clique)
        done = stored.get(graph, {})

        if WVC in (options.solvers or [WVC]) and not still_holds(
            done.get(WVC), instance, limit, needs_uncertified=options.uncertified
        ):
            run = partial(run_wvc, also_uncertified=options.uncertified)
            yield Task(instance, partial(run, options.bin.resolve(), instance, limit))

        usable = [name for name in installed if can_solve(name, instance)]
        chosen = usable if options.solvers else [name for name in suite.peers if name in usable]
        if options.fastest_in and suite.peers:
            chosen = fastest_earlier(graph, usable, chosen, earlier)
        for name in chosen:
            if not still_holds(done.get(name), instance, limit):
                yield Task(instance, partial(run_peer, name, instance, limit, programs))


def run_all(options: argparse.Namespace, graphs_by_suite: dict[str, list[str]]) -> None:
    needed = [options.bin / "wvc", options.bin / "wvc-check"] if WVC in (options.solvers or [WVC]) else []
    for program in [*TOOLS, *needed]:
        if not shutil.which(program):
            raise BenchmarkError(f"{program}: no such program")
    results.create(options.results)
    pending = list(tasks(options, graphs_by_suite))
    pool = ThreadPoolExecutor(options.jobs)
    try:
        futures = {pool.submit(task.run): task.instance for task in pending}
        for count, future in enumerate(as_completed(futures), 1):
            result = replace(future.result(), limit=options.time_limit, digest=futures[future].digest)
            results.append(options.results, result)
            notice(f"[{count}/{len(pending)}] {result.graph} {result.peer} {result.status} {result.cpu_seconds:.3f} s")
    finally:
        pool.shutdown(cancel_futures=True)


def benchmark(options: argparse.Namespace) -> int:
    if options.plot and not find_spec("matplotlib"):
        raise BenchmarkError("--plot needs pip install matplotlib")
    names = set(corpus_files(*options.corpus))
    if options.report_only:
        suffix = seed_suffix(options)
        stored_names = results.load(options.results)
        names |= {name.removesuffix(suffix) for name in stored_names if seed_of(name) == suffix}
    graphs_by_suite = {}
    for name in options.suites:
        if graphs := list(filter(options.graphs.search, SUITES[name].graphs(names))):
            graphs_by_suite[name] = [graph + seed_suffix(options) for graph in graphs]
    if not graphs_by_suite:
        raise BenchmarkError("no graph is selected: check --suites, --graphs and --corpus")
    if not options.report_only:
        run_all(options, graphs_by_suite)

    stored = results.load(options.results)
    checked = {graph: cross_check(stored.get(graph, {})) for graphs in graphs_by_suite.values() for graph in graphs}
    print(report.markdown(graphs_by_suite, checked), end="")
    if options.plot:
        cactus.plot(checked, options.plot)
    return 1 if report.problems(checked) else 0


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        return benchmark(parse_options(arguments))
    except (BenchmarkError, OSError) as error:
        notice(f"benchmark: {error}")
        return 2


if __name__ == "__main__":
    sys.exit(main())
