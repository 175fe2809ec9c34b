"""The three problems."""

import operator
import sys
import time
from collections.abc import Callable
from contextlib import closing
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from . import _native
from ._graphs import FilePath, GraphLike, Weights, convert
from ._libraries import OWN_WEIGHTS
from ._numbers import Exact, parse
from ._options import Keywords
from ._results import CoverResult, Listing, Progress, SetResult, Solution, Stats, parse_others

if TYPE_CHECKING:
    from typing_extensions import Unpack

Algorithm: TypeAlias = Literal["auto", "tsur", "shachnai-zehavi"]
Callback: TypeAlias = Callable[[Progress], object]

_ALGORITHMS = {name.lower().replace("_", "-"): value for name, value in _native.Algorithm.__members__.items()}
_MOST_THREADS = 4096
_POLL_SECONDS = 0.02


class _Solved(NamedTuple):
    vertices: frozenset[Any]
    weight: Exact
    bound: Exact
    optimal: bool
    stats: Stats
    listing: Listing | None = None
    solutions: tuple[Solution, ...] = ()

    def as_cover(self) -> CoverResult:
        fields = self._asdict()
        return CoverResult(cover=fields.pop("vertices"), lower_bound=fields.pop("bound"), **fields)

    def as_set(self) -> SetResult:
        fields = self._asdict()
        return SetResult(upper_bound=fields.pop("bound"), **fields)


def min_weight_vertex_cover(
    graph: GraphLike,
    weight: Weights = OWN_WEIGHTS,
    *,
    certify: FilePath | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    algorithm: Algorithm = "auto",
    progress: Callback | None = None,
    **keywords: "Unpack[Keywords]",
) -> CoverResult:
    """Finds a lightest set of vertices that touches every edge.

    Args:
        graph: A graph of NetworkX, igraph or rustworkx; an adjacency matrix, sparse or dense; a data frame of edges;
            pairs of vertices; or the path of a graph file.
        weight: The name of a node attribute, a mapping from vertices, a sequence or array in the order of the
            vertices, or None for weights of 1. A float counts as the decimal that it prints as.
        certify: Where to write a certificate, for `check`.
        time_limit: Seconds after which to return the best solution so far, with a proved bound.
        threads: How many threads to use. The default is one for each core.
        algorithm: "auto" is the fastest.
        progress: Called in the calling thread about once a second during a long search. If it raises StopIteration,
            the search ends as at a time limit.
        keywords: The flags of the command line. For reading: format, weight_key, name_key, columns, header, delimiter,
            decimal, encoding, where and ignore_loops. For the solver: seed, options (see `list_options`), verbose,
            certificate_format, guide and as_published. Collections of vertices: include, exclude and start.
            For a list: all_optima=True, which max_solutions caps, or best=K. The result then has `solutions`, best
            first, unless the function on_solution takes them one by one. That may raise StopIteration too.

    Raises:
        TypeError, ValueError: The graph, a weight or an option is bad.
        OSError: A file is missing, or the certificate cannot be written.
    """
    return _solve("cover", graph, weight, certify, time_limit, threads, algorithm, progress, keywords).as_cover()


def max_weight_independent_set(
    graph: GraphLike,
    weight: Weights = OWN_WEIGHTS,
    *,
    certify: FilePath | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    algorithm: Algorithm = "auto",
    progress: Callback | None = None,
    **keywords: "Unpack[Keywords]",
) -> SetResult:
    """Finds a heaviest set of vertices that holds no edge. The arguments are those of `min_weight_vertex_cover`."""
    return _solve(
        "independent-set", graph, weight, certify, time_limit, threads, algorithm, progress, keywords
    ).as_set()


def max_weight_clique(
    graph: GraphLike,
    weight: Weights = OWN_WEIGHTS,
    *,
    certify: FilePath | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    algorithm: Algorithm = "auto",
    progress: Callback | None = None,
    **keywords: "Unpack[Keywords]",
) -> SetResult:
    """Finds a heaviest set of pairwise adjacent vertices. The arguments are those of `min_weight_vertex_cover`."""
    return _solve("clique", graph, weight, certify, time_limit, threads, algorithm, progress, keywords).as_set()


def _solve(
    problem: str,
    graph: GraphLike,
    weight: Weights,
    certify: FilePath | None,
    time_limit: float | None,
    threads: int | None,
    algorithm: Algorithm,
    progress: Callback | None,
    keywords: Keywords,
) -> _Solved:
    start = time.monotonic()
    if algorithm not in _ALGORITHMS:
        raise ValueError(f"algorithm must be one of {', '.join(_ALGORITHMS)}, not {algorithm!r}")
    if time_limit is not None and not time_limit >= 0:
        raise ValueError(f"time_limit must be 0 or more, not {time_limit!r}")
    threads = 0 if threads is None else operator.index(threads)
    if not 0 <= threads <= _MOST_THREADS:
        raise ValueError(f"threads must be from 0 to {_MOST_THREADS}, not {threads}")
    solutions: list[Solution] = []
    on_solution = keywords.pop("on_solution", None)
    for keyword, function in ("progress", progress), ("on_solution", on_solution):
        if function is not None and not callable(function):
            raise TypeError(f"{keyword} must be a function, not {function!r}")
    request = _request(algorithm, threads, keywords)
    if not _ask_for_list(request, keywords) and on_solution is not None:
        raise ValueError("on_solution needs all_optima or best")
    verbose = keywords.pop("verbose", False)
    guide = keywords.pop("guide", "smallest")
    given = {
        "include": keywords.pop("include", None),
        "exclude": keywords.pop("exclude", None),
        "start": keywords.pop("start", None),
    }
    if not isinstance(guide, str):
        given["guide"] = guide
    elif guide == "fast":
        request.use_fast_guide()
    elif guide != "smallest":
        raise ValueError(f"guide must be 'smallest', 'fast' or a collection of vertices, not {guide!r}")

    converted = convert(graph, weight, keywords)
    if any(names is not None for names in given.values()):
        converted.keep_names()
    for keyword, names in given.items():
        if names is not None:
            setattr(request, keyword, converted.positions(keyword, names))
    certificate = None if certify is None else converted.output_path(certify)
    seconds = None if time_limit is None else float(time_limit) - (time.monotonic() - start)
    take = solutions.append if on_solution is None else on_solution
    with closing(_native.Job(converted.instance, problem, request, seconds, certificate)) as job:
        answer = _attend(job, progress, take, converted.named, verbose)
    stats = Stats(
        nodes=answer.nodes,
        leaves=answer.leaves,
        seconds=time.monotonic() - start,
        rules=answer.rules,
        phases=answer.phases,
        t=answer.t,
        guide_size=answer.guide_size,
    )
    solved = _Solved(converted.named(answer.vertices), parse(answer.weight), parse(answer.bound), answer.optimal, stats)
    if (listed := answer.listing) is None:
        return solved
    listing = Listing(
        count=listed.count,
        complete=listed.complete,
        capped=listed.capped,
        last_weight=parse(listed.last_weight),
        others=parse_others(listed.others),
    )
    return solved._replace(listing=listing, solutions=tuple(solutions))


def _request(algorithm: Algorithm, threads: int, keywords: Keywords) -> _native.Request:
    """Removes the keywords that it uses."""
    request = _native.Request()
    request.algorithm, request.threads = _ALGORITHMS[algorithm], threads
    request.as_published = bool(keywords.pop("as_published", False))
    if request.as_published and algorithm == "auto":
        raise ValueError("as_published needs algorithm='tsur' or algorithm='shachnai-zehavi'")
    options = dict(keywords.pop("options", None) or {})
    if (seed := keywords.pop("seed", None)) is not None:
        options["seed"] = operator.index(seed)
    request.options = options
    if (version := keywords.pop("certificate_format", None)) not in (None, 1, 2):
        raise ValueError(f"certificate_format must be 1 or 2, not {version!r}")
    request.certificate_format = version or 0
    return request


def _ask_for_list(request: _native.Request, keywords: Keywords) -> bool:
    """Removes the keywords that it uses, and tells whether they ask for a list."""
    request.all_optima = bool(keywords.pop("all_optima", False))
    counts = {"best": keywords.pop("best", None), "max_solutions": keywords.pop("max_solutions", None)}
    for keyword, count in counts.items():
        if count is not None:
            if isinstance(count, bool) or operator.index(count) < 1:
                raise ValueError(f"{keyword} must be a whole number from 1 up, not {count!r}")
            setattr(request, keyword, min(operator.index(count), sys.maxsize))
    return request.all_optima or counts["best"] is not None


def _attend(
    job: _native.Job,
    progress: Callback | None,
    on_solution: Callable[[Solution], object] | None,
    named: Callable[[list[int]], frozenset[Any]],
    verbose: bool,
) -> _native.Answer:
    """Waits in short spells, between which Python handles signals."""

    def goes_on(function: Callable[[Any], object], news: object) -> bool:
        try:
            function(news)
        except StopIteration:
            job.stop()
            return False
        return True

    ended = False
    found: list[tuple[str, list[int]]] = []
    while not ended:
        ended = job.wait(0 if found else _POLL_SECONDS)
        if verbose:
            sys.stderr.write(job.take_phase_lines())
        found = job.take_solutions()
        for weight, vertices in found:
            if on_solution is None or not goes_on(
                on_solution, Solution(vertices=named(vertices), weight=parse(weight))
            ):
                on_solution = None
        if not ended and progress is not None and (news := job.take_progress()):
            report = Progress(
                seconds=news.seconds,
                weight=parse(news.weight),
                bound=parse(news.bound),
                nodes=news.nodes,
                solutions=news.solutions,
            )
            if not goes_on(progress, report):
                progress = None
    return job.finish()
