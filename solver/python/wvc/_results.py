"""What a solve returns. Every weight and bound is exact: an int if it is whole, and otherwise a Fraction."""

from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from ._numbers import Exact, parse

# About the solutions that a list leaves out: there are none, all are worse than its last, or none beats this weight.
Others: TypeAlias = Literal["none", "worse"] | Exact


def parse_others(text: str) -> Others:
    return "none" if text == "none" else "worse" if text == "worse" else parse(text)


@dataclass(frozen=True, kw_only=True)
class Stats:
    """The size of the search tree, the time taken, how often each rule applied, and the seconds of each phase."""

    nodes: int
    leaves: int
    seconds: float
    rules: dict[str, int]
    phases: dict[str, float] = field(default_factory=dict)
    t: int | None = None  # For the paper's algorithms: the size of a smallest cover, if they sought one.
    guide_size: int | None = None


@dataclass(frozen=True, kw_only=True)
class Solution:
    """A cover, independent set or clique of a list."""

    vertices: frozenset[Any]
    weight: Exact


@dataclass(frozen=True, kw_only=True)
class Listing:
    """What is proved about a list. One that is neither `complete` nor `capped` by `max_solutions` was stopped."""

    count: int
    complete: bool
    capped: bool
    last_weight: Exact
    others: Others


@dataclass(frozen=True, kw_only=True)
class CoverResult:
    """A vertex cover. None weighs less than `lower_bound`, which equals `weight` if the cover is `optimal`."""

    cover: frozenset[Any]
    weight: Exact
    lower_bound: Exact
    optimal: bool
    stats: Stats = field(repr=False, compare=False)
    listing: Listing | None = field(default=None, repr=False)
    solutions: tuple[Solution, ...] = field(default=(), repr=False)


@dataclass(frozen=True, kw_only=True)
class SetResult:
    """An independent set or a clique. None weighs more than `upper_bound`, which equals `weight` if it is `optimal`."""

    vertices: frozenset[Any]
    weight: Exact
    upper_bound: Exact
    optimal: bool
    stats: Stats = field(repr=False, compare=False)
    listing: Listing | None = field(default=None, repr=False)
    solutions: tuple[Solution, ...] = field(default=(), repr=False)


@dataclass(frozen=True, kw_only=True)
class Progress:
    """The best `weight` so far, and a `bound`: a lower one for a cover, and otherwise an upper one."""

    seconds: float
    weight: Exact
    bound: Exact
    nodes: int
    solutions: int = 0  # How many a list holds so far.
