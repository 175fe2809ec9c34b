"""The command wvc-cluster."""

import argparse
import json
import logging
import sys
import warnings
from concurrent.futures import CancelledError
from pathlib import Path
from typing import Any, cast, get_args

from distributed import KilledWorker

from ._check import RejectedError
from ._cluster import _TASK_SECONDS, Status, _Problem, solve
from ._graphs import convert
from ._libraries import OWN_WEIGHTS
from ._options import Reading
from ._results import CoverResult, SetResult


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("wvc-cluster", description="Solves a graph on a Dask cluster.", allow_abbrev=False)
    add = parser.add_argument
    add("graph", metavar="GRAPH", help="a graph file that wvc reads")
    add("--work", metavar="FOLDER", required=True, help="keeps finished parts, and resumes from them")
    add("--scheduler", dest="client", metavar="ADDRESS", help="default: a new cluster on this machine")
    add("--problem", choices=get_args(_Problem), default="cover")
    add("--certify", metavar="FILE", help="default: joined.cert in the work folder")
    add("--time-limit", metavar="S", type=float, help="stop then, with the best solution and a verified bound")
    add("--pieces", metavar="N", type=int, help="the most subproblems that the first split makes")
    add("--task-seconds", metavar="S", type=float, default=_TASK_SECONDS, help="split a task that takes longer")
    add("-q", "--quiet", action="store_true", help="print no notices and no progress")
    add = parser.add_argument_group("input options", "As for wvc.").add_argument
    add("--weights", metavar="FILE", type=Path)
    for flag in ("--format", "--delimiter", "--decimal", "--encoding"):
        add(flag, metavar="NAME")
    for flag in ("--weight-key", "--name-key"):
        add(flag, metavar="KEY")
    add("--columns", metavar="A,B")
    add("--where", metavar="CONDITION", action="append")
    add("--header", action=argparse.BooleanOptionalAction)
    add("--ignore-loops", action="store_true")
    return parser


def _tell(message: object) -> None:
    print(f"wvc-cluster: {message}", file=sys.stderr)


class _ProgressPrinter:
    """The lines come ever more rarely, so that a run of days leaves a log of a few pages."""

    def __init__(self) -> None:
        self._due = 0.0

    def __call__(self, status: Status) -> None:
        if status.seconds >= self._due:
            self._due = min(status.seconds * 1.1, status.seconds + 600)
            _tell(
                f"{status.seconds:.0f} s: weight {status.weight}, pieces {status.solved} solved, {status.open} open, "
                f"workers {status.workers}"
            )


def _solve(options: dict[str, Any]) -> CoverResult | SetResult:
    quiet = options.pop("quiet")
    reading = cast(Reading, {name: options.pop(name) for name in Reading.__annotations__})
    with warnings.catch_warnings(record=True) as notices:
        warnings.simplefilter("always")
        converted = convert(options.pop("graph"), options.pop("weights") or OWN_WEIGHTS, reading, use_flags=True)
    if not quiet:
        for notice in notices:
            _tell(f"note: {notice.message}")
    logging.basicConfig(format="wvc-cluster: %(message)s", level=logging.ERROR if quiet else logging.WARNING)
    return solve(converted, progress=None if quiet else _ProgressPrinter(), **options)


def main() -> int:
    options = vars(_parser().parse_args())
    try:
        result = _solve(options)
    except (CancelledError, KilledWorker, OSError, ValueError) as error:
        _tell(error)
        return 1 if isinstance(error, RejectedError) else 2
    except KeyboardInterrupt:
        _tell("interrupted. Run the same command to resume")
        return 130
    status = "optimal" if result.optimal else "bounded"
    fields = {"status": status, "problem": options["problem"], "weight": str(result.weight), "verified": True}
    if not result.optimal:
        fields["stopped_by"] = "time-limit"
    if isinstance(result, CoverResult):
        fields |= {"lower_bound": str(result.lower_bound), "cover": list(map(str, sorted(result.cover)))}
    else:
        fields |= {"upper_bound": str(result.upper_bound), "vertices": list(map(str, sorted(result.vertices)))}
    print(json.dumps(fields))
    return 0 if result.optimal else 3
