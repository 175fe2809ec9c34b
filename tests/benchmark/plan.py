"""Decides which runs are still to be made."""

import re
from collections.abc import Sequence

from .corpus import Instance
from .results import Result, Results

# Times this close to the best are a tie, given the noise and the rounding of an earlier run.
TIE_FACTOR = 1.2
TIE_SECONDS = 0.02
MAX_TIED = 2


def seed_of(graph: str) -> str:
    """The end of a name that `--seed` has added, if any."""
    match = re.search(r"_s\d+$", graph)
    return match[0] if match else ""


def fastest_earlier(graph: str, usable: Sequence[str], fallback: Sequence[str], earlier: Results) -> list[str]:
    """If no usable peer solved this graph, or its namesake of another seed, one still runs to give a lower bound."""
    runs = earlier.get(graph) or earlier.get(graph.removesuffix(seed_of(graph)), {})
    solved = sorted((run.cpu_seconds, name) for name, run in runs.items() if name in usable and run.status == "optimal")
    if not solved:
        return list(fallback[:1])
    return [name for seconds, name in solved[:MAX_TIED] if seconds <= TIE_FACTOR * solved[0][0] + TIE_SECONDS]


def still_holds(result: Result | None, instance: Instance, limit: float, *, needs_uncertified: bool = False) -> bool:
    """Whether a stored result makes a new run needless."""
    if result is None or result.digest != instance.digest:
        return False
    if result.status == "optimal":
        return result.uncertified_seconds is not None or not needs_uncertified
    return result.status == "timeout" and (result.limit or 0) >= limit
