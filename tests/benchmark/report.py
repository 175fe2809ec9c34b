"""The Markdown report: each suite's result against its target, then a table for each suite."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import geometric_mean

from . import suites
from .compare import best_peer, figure, mean, quotient, speedup
from .results import WVC, Result, Results
from .suites import SUITES, Measure, Suite

NOT_MEASURED = "not measured"


@dataclass(frozen=True)
class Verdict:
    target: str
    result: str
    met: bool | None  # None if the runs do not decide it


@dataclass(frozen=True)
class Section:
    columns: list[str]
    rows: list[list[str]]
    verdicts: list[Verdict]


def table(columns: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [columns, ["---"] * len(columns), *rows])


def cell(value: float | None, unit: str = "") -> str:
    return "-" if value is None else figure(value) + unit


def duration(run: Result | None) -> str:
    if run is None:
        return "-"
    if run.status == "timeout":
        return f"> {figure(run.cpu_seconds)}"
    return figure(run.cpu_seconds) if run.status in ("optimal", "bounded") else run.status


def solved(run: Result | None) -> bool:
    return run is not None and run.status == "optimal"


def at_most(target: str, values: Sequence[float | None], ceiling: float, unit: str) -> Verdict:
    """Every value must be known, and within the ceiling."""
    known = [value for value in values if value is not None]
    if not known:
        return Verdict(target, NOT_MEASURED, None)
    within = sum(value <= ceiling for value in known)
    met = False if within < len(known) else True if within == len(values) else None
    return Verdict(target, f"{within} of {len(values)}; worst {cell(max(known), unit)}", met)


def speed_section(suite: Suite, results: Results) -> Section:
    pairs = {graph: (runs.get(WVC), best_peer(runs)) for graph, runs in results.items()}
    rows = [
        [graph, duration(ours), peer.peer if peer else "-", duration(peer), str(speedup(ours, peer) or "-")]
        for graph, (ours, peer) in pairs.items()
    ]
    ratios = [ratio for pair in pairs.values() if (ratio := speedup(*pair))]
    overall = mean(ratios)
    complete = all(ours and peer and ours.status in ("optimal", "timeout") for ours, peer in pairs.values())
    fast = Verdict(f"{suite.speedup}x the fastest peer", NOT_MEASURED, None)
    if overall:
        reached = overall.value >= suite.speedup
        decided = complete and not (overall.may_be_lower if reached else overall.may_be_higher)
        fast = Verdict(fast.target, f"{overall} on {len(ratios)} of {len(pairs)} graphs", reached if decided else None)

    due = [ours for ours, peer in pairs.values() if suite.solve_all or solved(peer)]
    count = sum(map(solved, due))
    thorough = Verdict(
        "solves all" if suite.solve_all else "solves all that a peer solves",
        f"{count} of {len(due)}",
        False if any(ours and not solved(ours) for ours in due) else True if due and all(due) else None,
    )
    return Section(["Graph", "wvc, s", "Fastest peer", "Peer, s", "Speed-up"], rows, [fast, thorough])


def gap_percent(run: Result | None) -> float | None:
    if run is None:
        return None
    if run.cover is None or run.lower_bound is None:
        return math.inf
    return float(100 * (run.cover - run.lower_bound) / run.cover) if run.cover else 0


def gap_section(_: Suite, results: Results) -> Section:
    rows, gaps = [], []
    for graph, runs in results.items():
        ours = runs.get(WVC)
        gaps.append(gap_percent(ours))
        bounds = [str(ours.cover), str(ours.lower_bound)] if ours and ours.cover is not None else ["-", "-"]
        rows.append([graph, duration(ours), *bounds, cell(gaps[-1], "%"), duration(best_peer(runs))])
    percent = 100 * suites.MAX_GAP
    verdict = at_most(f"verified gap at most {percent}%", gaps, percent, "%")
    return Section(["Graph", "wvc, s", "Cover", "Lower bound", "Gap", "Fastest peer, s"], rows, [verdict])


def growth_in_time(small: Result | None, large: Result | None) -> float | None:
    if small is None or large is None:
        return None
    return quotient(large.cpu_seconds, small.cpu_seconds) if solved(small) and solved(large) else math.inf


def scale_section(_: Suite, results: Results) -> Section:
    rows, growths, shares = [], [], []
    for graph, runs in results.items():
        if "_1000000" not in graph:
            continue
        large, small = runs.get(WVC), results.get(graph.replace("_1000000", "_100000"), {}).get(WVC)
        leanest = min((run.peak_mb for run in runs.values() if run.peer != WVC and solved(run)), default=None)
        peak = large.peak_mb if large and solved(large) else None
        growths.append(growth_in_time(small, large))
        shares.append(peak / leanest if peak and leanest else None)
        times = [duration(small), duration(large), cell(growths[-1], "x")]
        rows.append([graph, *times, cell(peak), cell(leanest), cell(shares[-1], "x")])
    share, growth = suites.MAX_MEMORY_SHARE, suites.MAX_GROWTH
    verdicts = [
        at_most(f"at most {share}x the memory of the leanest peer", shares, share, "x"),
        at_most(f"10x the size in at most {growth}x the time", growths, growth, "x"),
    ]
    columns = ["Graph", "A tenth of it, s", "wvc, s", "Growth", "wvc, MB", "Leanest peer, MB", "Share"]
    return Section(columns, rows, verdicts)


def mean_at_most(subject: str, values: Sequence[float | None], ceiling: float) -> Verdict:
    target = f"{subject} at most {ceiling}x"
    known = [value for value in values if value is not None]
    if not known:
        return Verdict(target, NOT_MEASURED, None)
    average = geometric_mean(known)
    result = f"{figure(average)}x on {len(known)} of {len(values)} graphs; worst {figure(max(known))}x"
    return Verdict(target, result, average <= ceiling)


def certainty_section(_: Suite, results: Results) -> Section:
    rows: list[list[str]] = []
    writing: list[float | None] = []
    checking: list[float | None] = []
    for graph, runs in results.items():
        ours = runs.get(WVC, Result(graph, WVC, "-"))
        plain, check = ours.uncertified_seconds, ours.check_seconds
        writing.append(None if plain is None else quotient(ours.cpu_seconds, plain))
        checking.append(None if check is None else quotient(check, ours.cpu_seconds))
        costs = [cell(writing[-1], "x"), cell(checking[-1], "x")]
        rows.append([graph, duration(ours), *costs, cell(ours.certificate_mb), cell(ours.check_peak_mb)])
    verdicts = [
        mean_at_most("time with the certificate over time without", writing, suites.MAX_WRITING_COST),
        mean_at_most("checking over solving", checking, suites.MAX_CHECKING_COST),
    ]
    return Section(["Graph", "wvc, s", "Writing", "Checking", "Certificate, MB", "Checker, MB"], rows, verdicts)


SECTIONS = {
    Measure.SPEED: speed_section,
    Measure.GAP: gap_section,
    Measure.SCALE: scale_section,
    Measure.CERTAINTY: certainty_section,
}


def problems(results: Results) -> list[Result]:
    return [
        run for runs in results.values() for run in runs.values() if run.status not in ("optimal", "bounded", "timeout")
    ]


def markdown(graphs_by_suite: dict[str, list[str]], results: Results) -> str:
    summary, parts = [], []
    for name, graphs in graphs_by_suite.items():
        suite = SUITES[name]
        section = SECTIONS[suite.measure](suite, {graph: results.get(graph, {}) for graph in graphs})
        for verdict in section.verdicts:
            met = {True: "met", False: "missed", None: "open"}[verdict.met]
            summary.append([name, verdict.target, verdict.result, met])
        parts += [f"### {suite.title} (`{name}`)", table(section.columns, section.rows)]
    if failures := problems(results):
        rows = [[run.graph, run.peer, run.status, run.note] for run in failures]
        parts += ["### Problems", table(["Graph", "Solver", "Status", "Detail"], rows)]
    legend = (
        "Times are CPU seconds on one thread, and means are geometric. A time-out counts as the time it was given:\n"
        "≥ marks a ratio where the peer ran out of time, ≤ one where wvc did, and ~ a mean of both kinds.\n"
        "A graph that neither side solved has no ratio. A target is open if these runs do not decide it."
    )
    return "\n\n".join([table(["Suite", "Target", "Result", "Verdict"], summary), legend, *parts]) + "\n"
