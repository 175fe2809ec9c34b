"""Solves one hard instance on a Dask cluster, with one verified certificate. It needs the extra `cluster`."""

import argparse
import json
import logging
import operator
import os
import sys
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, closing, contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Literal, get_args

try:
    from distributed import Client, KilledWorker, LocalCluster
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError("wvc.cluster needs Dask: install wvc with its extra, as wvc[cluster]") from missing

from ._check import RejectedError, Verdict, _run_checker
from ._driver import Driver
from ._graphs import FilePath, GraphLike, Weights, convert, full_path
from ._libraries import OWN_WEIGHTS
from ._results import CoverResult, SetResult, Stats
from ._solve import _Solved
from ._work import Work, header, replacing

__all__ = ["solve"]

_Problem = Literal["cover", "independent-set", "clique"]
_PIECES_PER_THREAD = 8
_LEAST_PIECES = 32
_TASK_SECONDS = 20.0


def solve(
    graph: GraphLike,
    weight: Weights = OWN_WEIGHTS,
    *,
    work: FilePath,
    client: Client | str | None = None,
    problem: _Problem = "cover",
    certify: FilePath | None = None,
    pieces: int | None = None,
    task_seconds: float = _TASK_SECONDS,
) -> CoverResult | SetResult:
    """Finds an optimal solution, and has the checker verify it. `graph` and `weight` are as for the other functions.

    Args:
        work: A folder for finished parts. A run that was interrupted resumes from it.
        client: A Dask client, or the address of a scheduler. The default is a new cluster on this machine.
        problem: The result is a CoverResult for "cover", and otherwise a SetResult.
        certify: Where to write the certificate. The default is `joined.cert` in the work folder.
        pieces: The most subproblems that the first split makes. The default is 8 for each thread, and at least 32.
        task_seconds: A subproblem that takes longer is split again, and its pieces get twice as long.

    Raises:
        TypeError, ValueError: The graph or an option is bad, or the folder belongs to another graph or problem.
        RejectedError: A subproblem came back wrong again and again, or the work folder is damaged.
        OSError: A file cannot be read or written, or the scheduler does not answer.
    """
    start = time.monotonic()
    if problem not in get_args(_Problem):
        raise ValueError(f"problem must be one of {', '.join(get_args(_Problem))}, not {problem!r}")
    if pieces is not None and operator.index(pieces) < 1:
        raise ValueError(f"pieces must be 1 or more, not {pieces}")
    if not task_seconds > 0:
        raise ValueError(f"task_seconds must be more than 0, not {task_seconds!r}")
    converted = convert(graph, weight, {})
    path = Path(full_path(work))
    certificate = Path(converted.output_path(path / "joined.cert" if certify is None else certify))
    if certify is not None and certificate.parent.resolve() == path.resolve():
        raise ValueError("the certificate must lie outside the work folder")
    if certify is not None and (
        not certificate.parent.is_dir() or (certificate.exists() and not certificate.is_file())
    ):
        raise OSError(f"cannot write {certificate}: it must be a regular file in a folder that exists")

    with closing(Work(path, converted.instance, problem)) as folder:
        with _connected(client) as connection:
            driver = Driver(folder, connection, task_seconds)
            driver.run(pieces or max(_LEAST_PIECES, _PIECES_PER_THREAD * sum(connection.nthreads().values())))
        cover = sorted(set(range(folder.root.size)).difference(driver.best))
        verdict = _join(folder, cover, Fraction(driver.weight) / folder.scale, certificate, converted.checker_path)
    stats = Stats(nodes=driver.nodes, leaves=driver.leaves, seconds=time.monotonic() - start, rules=dict(driver.rules))
    vertices = converted.named(cover if problem == "cover" else driver.best)
    solved = _Solved(vertices, verdict.weight, verdict.weight, verdict.optimal, stats)
    return solved.as_cover() if problem == "cover" else solved.as_set()


@contextmanager
def _connected(client: Client | str | None) -> Iterator[Client]:
    with ExitStack() as stack:
        if client is None:
            client = stack.enter_context(
                LocalCluster(
                    host="127.0.0.1",
                    dashboard_address=None,
                    n_workers=len(os.sched_getaffinity(0)),
                    threads_per_worker=1,
                    silence_logs=logging.ERROR,
                )
            )
        yield client if isinstance(client, Client) else stack.enter_context(Client(client, set_as_default=False))


def _join(work: Work, cover: list[int], set_weight: Fraction, certificate: Path, graph: str | None) -> Verdict:
    """Streams all parts into one certificate, which appears only once the checker has accepted it."""
    with replacing(certificate) as out:
        out.write(header(work.problem, work.root.size, work.scale))
        work.copy_steps(work.root, out)
        out.write(b"end\n")
        out.writelines(b"cover %d\n" % (v + 1) for v in cover)
        out.write(f"claim optimal {work.total - set_weight if work.problem == 'cover' else set_weight}\nqed\n".encode())
        out.flush()
        return _run_checker(graph or str(work.graph), out.name)


def _main() -> int:
    parser = argparse.ArgumentParser("wvc-cluster", description="Solves a graph on a Dask cluster.", allow_abbrev=False)
    parser.add_argument("graph", metavar="GRAPH", help="a graph file that wvc reads")
    parser.add_argument("--work", metavar="FOLDER", required=True, help="keeps finished parts, and resumes from them")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="default: a new cluster on this machine")
    parser.add_argument("--problem", choices=get_args(_Problem), default="cover")
    parser.add_argument("--certify", metavar="FILE", help="default: joined.cert in the work folder")
    parser.add_argument("--pieces", metavar="N", type=int, help="the most subproblems that the first split makes")
    parser.add_argument(
        "--task-seconds", metavar="S", type=float, default=_TASK_SECONDS, help="split a task that takes longer"
    )
    options = vars(parser.parse_args())
    try:
        result = solve(client=options.pop("scheduler"), **options)
    except (CancelledError, KilledWorker, OSError, ValueError) as error:
        print(f"wvc-cluster: {error}", file=sys.stderr)
        return 1 if isinstance(error, RejectedError) else 2
    except KeyboardInterrupt:
        print("wvc-cluster: interrupted. Run the same command to resume", file=sys.stderr)
        return 130
    fields = {"status": "optimal", "problem": options["problem"], "weight": str(result.weight), "verified": True}
    if isinstance(result, CoverResult):
        fields |= {"lower_bound": str(result.lower_bound), "cover": list(map(str, sorted(result.cover)))}
    else:
        fields |= {"upper_bound": str(result.upper_bound), "vertices": list(map(str, sorted(result.vertices)))}
    print(json.dumps(fields))
    return 0


if __name__ == "__main__":
    sys.exit(_main())
