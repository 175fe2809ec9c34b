"""The function `solve` of wvc.cluster."""

import math
import operator
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Literal, get_args

try:
    from distributed import Client
except ModuleNotFoundError as missing:
    raise ModuleNotFoundError("wvc.cluster needs Dask: install wvc with its extra, as wvc[cluster]") from missing

from ._check import Verdict, _run_checker
from ._driver import Driver
from ._graphs import FilePath, GraphLike, Weights, convert, full_path
from ._hosts import connected
from ._libraries import OWN_WEIGHTS
from ._numbers import Exact, parse
from ._options import Reading
from ._results import CoverResult, SetResult, Stats
from ._solve import _Solved
from ._work import Work, header, replacing

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Problem = Literal["cover", "independent-set", "clique"]
_PIECES_PER_THREAD = 8
_LEAST_PIECES = 32
_TASK_SECONDS = 20.0
_CLOSING_SECONDS = 1.0  # Of a time limit, for bounds on the pieces that are still open.


@dataclass(frozen=True, kw_only=True)
class Status:
    """The best `weight` so far, how many pieces are `solved` and `open`, and how many `workers` there are."""

    seconds: float
    weight: Exact
    solved: int
    open: int
    workers: int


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
    time_limit: float | None = None,
    progress: Callable[[Status], object] | None = None,
    **reading: "Unpack[Reading]",
) -> CoverResult | SetResult:
    """Finds an optimal solution, and has the checker verify it. `graph` and `weight` are as for the other functions.

    Args:
        work: A folder for finished parts. A run that was interrupted resumes from it.
        client: A Dask client, or the address of a scheduler. The default is a new cluster on this machine.
        problem: The result is a CoverResult for "cover", and otherwise a SetResult.
        certify: Where to write the certificate. The default is `joined.cert` in the work folder.
        pieces: The most subproblems that the first split makes. The default is 8 for each thread, and at least 32.
        task_seconds: A subproblem that takes longer is split again, and its pieces get twice as long.
        time_limit: Seconds after which to return the best solution so far, with a verified bound.
        progress: Called in the calling thread about once a second.
        reading: How to read the graph, as for the other functions.

    Raises:
        TypeError, ValueError: The graph or an option is bad, or the folder belongs to another graph or problem.
        RejectedError: A subproblem came back wrong again and again, or the work folder is damaged.
        OSError: A file cannot be read or written, the scheduler does not answer, or it or a worker lacks wvc.
    """
    start = time.monotonic()
    if problem not in get_args(_Problem):
        raise ValueError(f"problem must be one of {', '.join(get_args(_Problem))}, not {problem!r}")
    if pieces is not None and operator.index(pieces) < 1:
        raise ValueError(f"pieces must be 1 or more, not {pieces}")
    if not task_seconds > 0:
        raise ValueError(f"task_seconds must be more than 0, not {task_seconds!r}")
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit must be 0 or more, not {time_limit!r}")
    converted = convert(graph, weight, reading)
    path = Path(full_path(work))
    certificate = Path(converted.output_path(path / "joined.cert" if certify is None else certify))
    if certify is not None and certificate.parent.resolve() == path.resolve():
        raise ValueError("the certificate must lie outside the work folder")
    if certify is not None and (
        not certificate.parent.is_dir() or (certificate.exists() and not certificate.is_file())
    ):
        raise OSError(f"cannot write {certificate}: it must be a regular file in a folder that exists")

    def report(weight: Exact, solved: int, pending: int, workers: int) -> None:
        if progress is not None:
            weight = _in_terms_of_problem(folder, weight)
            progress(
                Status(seconds=time.monotonic() - start, weight=weight, solved=solved, open=pending, workers=workers)
            )

    limit = math.inf if time_limit is None else time_limit
    closing_seconds = min(_CLOSING_SECONDS, limit / 4)
    with closing(Work(path, converted.instance, problem)) as folder:
        with connected(client) as connection:
            driver = Driver(folder, connection, task_seconds)
            count = pieces or max(_LEAST_PIECES, _PIECES_PER_THREAD * sum(connection.nthreads().values()))
            driver.run(count, start + limit - closing_seconds, report)
        bound = driver.bound_open_pieces(closing_seconds)
        best = driver.bests.vertices(folder.root)
        cover = sorted(set(range(folder.root.size)).difference(best))
        verdict = _join(folder, cover, driver.bests.weight(folder.root), bound, certificate, converted.checker_path)
    stats = Stats(nodes=driver.nodes, leaves=driver.leaves, seconds=time.monotonic() - start, rules=dict(driver.rules))
    vertices = converted.named(cover if problem == "cover" else best)
    proved = verdict.lower_bound if problem == "cover" else verdict.upper_bound
    solved = _Solved(vertices, verdict.weight, proved, verdict.optimal, stats)
    return solved.as_cover() if problem == "cover" else solved.as_set()


def _in_terms_of_problem(work: Work, scaled: Exact) -> Exact:
    """Takes the weight of an independent set of the root."""
    weight = Fraction(scaled) / work.scale
    return parse(str(work.total - weight if work.problem == "cover" else weight))


def _join(work: Work, cover: list[int], weight: Exact, bound: Exact, certificate: Path, graph: str | None) -> Verdict:
    """Streams all parts into one certificate, which appears only once the checker has accepted it."""
    claim = f"optimal {_in_terms_of_problem(work, weight)}"
    if bound > weight:
        claim = f"bounds {_in_terms_of_problem(work, weight)} {_in_terms_of_problem(work, bound)}"
    with replacing(certificate) as out:
        out.write(header(work.problem, work.root.size, work.scale))
        work.copy_steps(work.root, out)
        out.write(b"end\n")
        out.writelines(b"cover %d\n" % (v + 1) for v in cover)
        out.write(f"claim {claim}\nqed\n".encode())
        out.flush()
        return _run_checker(graph or str(work.graph), out.name)
