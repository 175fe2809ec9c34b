"""The Markdown report: a row for each suite on speed, and one on the cost of its certificates."""

from collections import Counter
from collections.abc import Sequence
from statistics import geometric_mean

from .compare import best_peer, figure, mean, quotient, speedup
from .results import WVC, Result, Results
from .suites import SUITES

NOTICEABLE_SECONDS = 0.1
LEGEND = f"""\
Times are CPU seconds on one thread, means are geometric, and each graph counts its fastest peer. The speed-up is over
the graphs that take either side more than {NOTICEABLE_SECONDS} s, or over all if there are none. "Slower on" counts all
graphs. A time-out counts as the time it was given: ≥ marks a mean in which a peer ran out of time, ≤ one in which wvc
did, and ~ one with both."""


def table(columns: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [columns, ["---"] * len(columns), *rows])


def solved(run: Result | None) -> bool:
    return run is not None and run.status == "optimal"


SPEED_COLUMNS = ["Graphs", "Fastest peers", "wvc solves", "Peers solve", "Only a peer", "Speed-up", "Slower on"]


def speed_row(results: Results) -> list[str]:
    pairs = [(runs.get(WVC), best_peer(runs)) for runs in results.values()]
    counts = [str(len(pairs)), str(sum(solved(ours) for ours, _ in pairs))]
    if not any(peer for _, peer in pairs):
        return [counts[0], "-", counts[1], "-", "-", "-", "-"]
    winners = Counter(peer.peer for _, peer in pairs if peer and solved(peer))
    ratios = [
        (ratio, max(ours.cpu_seconds, peer.cpu_seconds))
        for ours, peer in pairs
        if ours and peer and (ratio := speedup(ours, peer))
    ]
    counted = [ratio for ratio, seconds in ratios if seconds > NOTICEABLE_SECONDS] or [ratio for ratio, _ in ratios]
    losses = [1 / ratio.value for ratio, _ in ratios if ratio.value < 1]
    return [
        counts[0],
        ", ".join(name for name, _ in winners.most_common()) or "-",
        counts[1],
        str(winners.total()),
        str(sum(solved(peer) and not solved(ours) for ours, peer in pairs)),
        f"{mean(counted)} on {len(counted)}" if counted else "-",
        f"{len(losses)}, by up to {max(losses):.1f}x" if losses else "0",
    ]


COST_COLUMNS = ["Graphs", "Writing", "Checking", "At worst", "MB a second", "At most"]


def cost_row(results: Results) -> list[str] | None:
    """Times are relative to the solve with its certificate, but for writing: that is relative to one without."""
    runs = [runs[WVC] for runs in results.values() if solved(runs.get(WVC))]
    runs = [run for run in runs if run.cpu_seconds > NOTICEABLE_SECONDS]
    if not runs:
        return None
    writing = [quotient(run.cpu_seconds, run.uncertified_seconds) for run in runs if run.uncertified_seconds]
    checking = [quotient(run.check_seconds or 0, run.cpu_seconds) for run in runs]
    rates = [quotient(run.certificate_mb or 0, run.cpu_seconds) for run in runs]
    return [
        str(len(runs)),
        f"{geometric_mean(writing):.2f}x" if writing else "-",
        f"{geometric_mean(checking):.2f}x",
        f"{max(checking):.2f}x",
        figure(geometric_mean(rates)),
        figure(max(rates)),
    ]


def problems(results: Results) -> list[Result]:
    return [run for runs in results.values() for run in runs.values() if run.status not in ("optimal", "timeout")]


def markdown(graphs_by_suite: dict[str, list[str]], results: Results) -> str:
    speeds, costs = [], []
    for name, graphs in graphs_by_suite.items():
        own = {graph: results.get(graph, {}) for graph in graphs}
        speeds.append([f"{SUITES[name].title} (`{name}`)", *speed_row(own)])
        if row := cost_row(own):
            costs.append([f"`{name}`", *row])
    parts = [table(["Set", *SPEED_COLUMNS], speeds), LEGEND]
    if costs:
        parts.append(table(["Set", *COST_COLUMNS], costs))
    if failures := problems(results):
        rows = [[run.graph, run.peer, run.status, run.note] for run in failures]
        parts += ["Problems:", table(["Graph", "Solver", "Status", "Detail"], rows)]
    return "\n\n".join(parts) + "\n"
