"""The answer of a stopped run: wvc's independent set and verified bound at several time limits, beside CHILS's set.

Without a folder, it runs on large generated graphs.
"""

import argparse
import math
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path
from statistics import geometric_mean

from .certified import run_wvc
from .corpus import Instance, corpus_files, prepare
from .graph import BenchmarkError
from .process import measure
from .report import table
from .suites import LARGE


@dataclass(frozen=True)
class Point:
    graph: str
    limit: float
    weight: float
    bound: float
    peer: float | None

    def cell(self) -> str:
        gap = "optimal" if self.weight == self.bound else f"{100 * (1 - self.weight / self.bound):.2g}%"
        return gap if self.peer is None else f"{100 * self.weight / self.peer:.2f}%; {gap}"


def run_chils(program: Path, instance: Instance, limit: float) -> float:
    """Its time starts once it has read the graph. By default it would take an hour and every core."""
    run = measure([program, "-g", instance.path, *f"-p 1 -c 1 -r 1 -t {limit}".split()], 2 * limit + 60, repeat=False)
    try:
        return float(run.output.rsplit(",", 3)[1])
    except (IndexError, ValueError):
        raise BenchmarkError(f"CHILS failed on {instance.name}: {run.last_error}") from None


def run_point(programs: Path, chils: Path | None, instance: Instance, limit: float) -> Point:
    result = run_wvc(programs, instance, limit, stop_early=True)
    if result.cover is None or result.lower_bound is None:
        raise BenchmarkError(f"wvc gave no verified answer on {instance.name}: {result.status} {result.note}")
    weight, bound = (float(instance.total_weight - cover) for cover in (result.cover, result.lower_bound))
    return Point(instance.name, limit, weight, bound, run_chils(chils, instance, limit) if chils else None)


def run_curve(programs: Path, chils: Path | None, instance: Instance, limits: Sequence[float]) -> list[Point]:
    """Once wvc has proved its set, neither solver is given more time."""
    curve: list[Point] = []
    for limit in limits:
        proved = curve and curve[-1].weight == curve[-1].bound
        curve.append(
            replace(curve[-1], limit=limit, peer=None) if proved else run_point(programs, chils, instance, limit)
        )
        print(curve[-1], file=sys.stderr)
    return curve


def markdown(curves: Sequence[Sequence[Point]]) -> str:
    rows = [[curve[0].graph, *(point.cell() for point in curve)] for curve in curves]
    text = table(["Graph", *(f"{point.limit:g} s" for point in curves[0])], rows)
    if shares := [point.weight / point.peer for curve in curves for point in curve if point.peer]:
        text += (
            f"\n\nShare of CHILS's weight: mean {100 * geometric_mean(shares):.2f}%, least {100 * min(shares):.2f}%."
            f" CHILS is ahead in {sum(share < 1 for share in shares)} of {len(shares)} runs."
        )
    return text


def plot(curves: Sequence[Sequence[Point]], path: Path) -> None:
    """One panel for each graph that is not proved at once, with all weights relative to its best set."""
    curves = [curve for curve in curves if curve[0].weight < curve[0].bound] or curves
    columns = min(4, len(curves))
    rows = -(-len(curves) // columns)
    figure = import_module("matplotlib.figure").Figure(figsize=(2.8 * columns, 2 * rows + 0.5), layout="constrained")
    for place, curve in enumerate(curves):
        axes = figure.add_subplot(rows, columns, place + 1)
        best = max(point.weight for point in curve)
        limits = [point.limit for point in curve]
        lines = {
            "wvc's bound": [point.bound for point in curve],
            "wvc's set": [point.weight for point in curve],
            "CHILS's set": [point.peer or math.nan for point in curve],
        }
        for label, values in lines.items():
            axes.plot(limits, [100 * (value / best - 1) for value in values], marker=".", label=label)
        axes.set_yscale("symlog", linthresh=0.1)
        ticks = [-1, -0.1, 0, 0.1, 1, 10, 100]
        low, high = axes.get_ylim()
        axes.set(yticks=ticks, yticklabels=[f"{tick:g}" for tick in ticks])
        axes.set_ylim(min(low, -3), max(high, 200))
        axes.set(xscale="log", xticks=limits, xticklabels=[f"{limit:g} s" for limit in limits])
        axes.set_title(curve[0].graph, fontsize="small", parse_math=False)
        axes.minorticks_off()
    figure.supylabel("% above wvc's best set", fontsize="small")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    figure.savefig(path)


def main(words: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(prog="python3 -m tests.benchmark.anytime", description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", help="graphs as for --corpus of the benchmark, such as maps")
    parser.add_argument("--limits", type=float, nargs="+", default=[2, 10, 60], metavar="SECONDS")
    parser.add_argument("--programs", type=Path, default=Path("build/bin"), help="the folder of wvc and wvc-check")
    parser.add_argument("--chils", type=Path, metavar="PATH")
    parser.add_argument("--plot", type=Path, metavar="FILE")
    options = parser.parse_args(words)
    try:
        files = corpus_files(options.folder) if options.folder else dict.fromkeys(LARGE)
        if not files:
            raise BenchmarkError(f"{options.folder}: no graphs")
        chils = options.chils.resolve() if options.chils else None
        with tempfile.TemporaryDirectory() as cache:
            instances = (prepare(name, path, Path(cache)) for name, path in sorted(files.items()))
            limits = sorted(options.limits)
            curves = [run_curve(options.programs.resolve(), chils, instance, limits) for instance in instances]
    except BenchmarkError as error:
        print(error, file=sys.stderr)
        return 1
    print(markdown(curves))
    if options.plot:
        plot(curves, options.plot)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
