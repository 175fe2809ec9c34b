"""The cactus plot: how many graphs each solver finishes within a given time."""

from importlib import import_module
from pathlib import Path

from .compare import best_peer
from .results import WVC, Result, Results

FASTEST = "fastest peer on each graph"
STYLES: dict[str, dict[str, str | float]] = {
    WVC: {"color": "black", "linewidth": 2.5},
    FASTEST: {"color": "black", "linestyle": "--"},
}


def curves(results: Results) -> dict[str, tuple[list[float], int]]:
    """Each solver's sorted times and the number of graphs it was given, among those that peers ran on."""
    runs_of: dict[str, list[Result]] = {WVC: [], FASTEST: []}
    for runs in results.values():
        if best := best_peer(runs):
            for name, run in {**runs, FASTEST: best}.items():
                runs_of.setdefault(name, []).append(run)
    return {
        name: (sorted(run.cpu_seconds for run in runs if run.status == "optimal"), len(runs))
        for name, runs in runs_of.items()
        if runs
    }


def plot(results: Results, path: Path) -> None:
    figure = import_module("matplotlib.figure").Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    for name, (times, tried) in curves(results).items():
        style = STYLES.get(name, {"linewidth": 1, "marker": "."})
        axes.plot(range(1, len(times) + 1), times, label=f"{name} ({len(times)} of {tried})", **style)
    axes.set(xlabel="graphs solved", ylabel="CPU seconds for one graph", yscale="log")
    axes.grid(alpha=0.3)
    axes.legend(fontsize="small", loc="lower right")
    figure.savefig(path)
