"""Runs wvc-check, the independent checker that comes with the package."""

import json
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._graphs import FilePath, GraphLike, Weights, convert, existing_path
from ._libraries import OWN_WEIGHTS
from ._numbers import Exact, parse
from ._options import Reading
from ._results import Others, parse_others

if TYPE_CHECKING:
    from typing_extensions import Unpack

# In an editable install it is beside the extension, but not beside this file.
_CHECKER = os.path.join(os.path.dirname(_native.__file__), "wvc-check")
_REJECTED = 1
_OPTIMAL, _BOUNDED = (0, 4), (3, 5)  # The second of each is with forced vertices.


class RejectedError(ValueError):
    """The certificate does not prove its claim about this graph. The message names the line and the cause."""


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """What a certificate proves: a solution has this `weight`, and the optimum lies between the two bounds.

    If `include` or `exclude` is not empty, all of that is only about the solutions that obey those forced vertices.
    A list has `count` solutions from `weight` to `last_weight`, and is `optimal` if no other beats its last.
    """

    problem: Literal["cover", "independent-set", "clique"]
    optimal: bool
    weight: Exact
    lower_bound: Exact
    upper_bound: Exact
    include: frozenset[Any] = frozenset()
    exclude: frozenset[Any] = frozenset()
    count: int | None = None
    last_weight: Exact | None = None
    others: Others | None = None


def check(
    graph: GraphLike, certificate: FilePath, weight: Weights = OWN_WEIGHTS, **reading: "Unpack[Reading]"
) -> Verdict:
    """Has the independent checker replay a certificate.

    The graph, its weights and the keywords are as for `min_weight_vertex_cover`, with the vertices in the same order.
    A certificate of a stopped run is accepted too, so look at `optimal`.

    Raises:
        RejectedError: The certificate is wrong, or is for another graph.
        OSError: The checker could give no verdict.
    """
    certificate_path = existing_path(certificate)
    converted = convert(graph, weight, reading)
    if converted.checker_path:
        return _run_checker(converted.checker_path, certificate_path, converted.named)
    with tempfile.TemporaryDirectory(prefix="wvc-") as folder:
        graph_path = os.path.join(folder, "graph.dimacs")
        converted.instance.write_dimacs(graph_path)
        return _run_checker(graph_path, certificate_path, converted.named)


def _run_checker(graph: str, certificate: str, named: Callable[[Iterable[int]], frozenset[Any]] = frozenset) -> Verdict:
    with open(certificate, "rb") as stream:
        command = [_CHECKER, "--json", "--", graph, "-"]
        run = subprocess.run(command, stdin=stream, capture_output=True, text=True, errors="replace", check=False)
    if run.returncode not in (*_OPTIMAL, _REJECTED, *_BOUNDED):
        raise OSError(run.stderr.strip() or f"wvc-check ended with code {run.returncode}")
    fields = json.loads(run.stdout)
    if run.returncode == _REJECTED:
        raise RejectedError(f"{certificate}: {fields['reason']}")
    return Verdict(
        problem=fields["problem"],
        optimal=run.returncode in _OPTIMAL,
        weight=parse(fields["weight"]),
        lower_bound=parse(fields.get("lower_bound", fields["weight"])),
        upper_bound=parse(fields.get("upper_bound", fields["weight"])),
        include=named(v - 1 for v in fields.get("include", ())),
        exclude=named(v - 1 for v in fields.get("exclude", ())),
        count=fields.get("solutions"),
        last_weight=parse(fields["last_weight"]) if "solutions" in fields else None,
        others=parse_others(fields["others"]) if "solutions" in fields else None,
    )
