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
    """Sorted times, and the number of graphs. Single peers get no curve, as each ran on only some graphs."""
    pairs: list[dict[str, Result]] = [
        {WVC: runs[WVC], FASTEST: best} for runs in results.values() if WVC in runs and (best := best_peer(runs))
    ]
    return {
        name: (sorted(pair[name].cpu_seconds for pair in pairs if pair[name].status == "optimal"), len(pairs))
        for name in STYLES
    }


def plot(results: Results, path: Path) -> None:
    figure = import_module("matplotlib.figure").Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for name, (times, tried) in curves(results).items():
        axes.plot(range(1, len(times) + 1), times, label=f"{name}: {len(times)} of {tried} solved", **STYLES[name])
    axes.set(xlabel="graphs solved", ylabel="CPU seconds for one graph", yscale="log")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside upper center", ncols=2)
    figure.savefig(path)
