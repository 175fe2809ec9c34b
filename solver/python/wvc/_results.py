"""What a solve returns. Every weight and bound is exact: an int if it is whole, and otherwise a Fraction."""

from dataclasses import dataclass, field
from typing import Any

from ._numbers import Exact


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
class CoverResult:
    """A vertex cover. None weighs less than `lower_bound`, which equals `weight` if the cover is `optimal`."""

    cover: frozenset[Any]
    weight: Exact
    lower_bound: Exact
    optimal: bool
    stats: Stats = field(repr=False, compare=False)


@dataclass(frozen=True, kw_only=True)
class SetResult:
    """An independent set or a clique. None weighs more than `upper_bound`, which equals `weight` if it is `optimal`."""

    vertices: frozenset[Any]
    weight: Exact
    upper_bound: Exact
    optimal: bool
    stats: Stats = field(repr=False, compare=False)


@dataclass(frozen=True, kw_only=True)
class Progress:
    """The best `weight` so far, and a `bound`: a lower one for a cover, and otherwise an upper one."""

    seconds: float
    weight: Exact
    bound: Exact
    nodes: int
