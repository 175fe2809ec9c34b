"""Cross-checks answers, and turns times into ratios that do not hide a time-out."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from statistics import geometric_mean

from .results import WVC, Result

CLOCK_RESOLUTION = 1e-4


def cross_check(runs: dict[str, Result]) -> dict[str, Result]:
    """Marks as wrong each optimum outside the verified bounds, and as disputed those that still differ."""
    checked = dict(runs)
    ours = runs.get(WVC)
    if ours and ours.cover is not None and ours.lower_bound is not None:
        for name, run in runs.items():
            if run.cover is not None and not ours.lower_bound <= run.cover <= ours.cover:
                note = f"claims {run.cover}, but {ours.lower_bound} to {ours.cover} is verified"
                checked[name] = replace(run, status="wrong", note=note)
    optimal = [run for run in checked.values() if run.status == "optimal"]
    if len({run.cover for run in optimal}) > 1:
        checked |= {run.peer: replace(run, status="disputed", note=f"claims {run.cover}") for run in optimal}
    return checked


def best_peer(runs: dict[str, Result]) -> Result | None:
    """The fastest to finish. If none did, the shortest time-out: all that is known of every peer."""
    timed = [run for run in runs.values() if run.peer != WVC and run.status in ("optimal", "timeout")]
    return min(timed, key=lambda run: (run.status != "optimal", run.cpu_seconds), default=None)


@dataclass(frozen=True)
class Ratio:
    """A peer's time over that of wvc. A time-out leaves the true value open on one side."""

    value: float
    may_be_higher: bool = False
    may_be_lower: bool = False

    def __str__(self) -> str:
        sign = ("", "≥ ", "≤ ", "~ ")[self.may_be_higher + 2 * self.may_be_lower]
        return f"{sign}{figure(self.value)}x"


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def quotient(seconds: float, other_seconds: float) -> float:
    return max(seconds, CLOCK_RESOLUTION) / max(other_seconds, CLOCK_RESOLUTION)


def speedup(ours: Result | None, peer: Result | None) -> Ratio | None:
    """None where nothing is known: a side is missing, wvc failed, or both ran out of time."""
    if not ours or not peer or ours.status not in ("optimal", "timeout") or ours.status == peer.status == "timeout":
        return None
    return Ratio(quotient(peer.cpu_seconds, ours.cpu_seconds), peer.status == "timeout", ours.status == "timeout")


def mean(ratios: Iterable[Ratio | None]) -> Ratio | None:
    known = [ratio for ratio in ratios if ratio]
    if not known:
        return None
    return Ratio(
        geometric_mean(ratio.value for ratio in known),
        any(ratio.may_be_higher for ratio in known),
        any(ratio.may_be_lower for ratio in known),
    )
