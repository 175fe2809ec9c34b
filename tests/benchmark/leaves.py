"""Counts the leaves of the paper's two algorithms against t, and prints a Markdown table.

Exit 1 means that a run passed its bound, or that two optima differ.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from random import Random
from statistics import mean

from .generate import FAMILIES
from .graph import BenchmarkError, Graph, write_metis

SIZES = {"cubic": range(20, 81, 10), "truncated": range(24, 73, 12)}
WEIGHTS = range(1, 1001)


@dataclass(frozen=True)
class Variant:
    label: str
    flags: tuple[str, ...]
    base: Fraction


TSUR_BASE = Fraction("1.402")
VARIANTS = (
    Variant("Shachnai-Zehavi as published", ("--algorithm", "shachnai-zehavi", "--as-published"), Fraction("1.415")),
    Variant("Tsur as published", ("--algorithm", "tsur", "--as-published"), TSUR_BASE),
    Variant("Tsur by default", ("--algorithm", "tsur"), TSUR_BASE),
)


@dataclass(frozen=True)
class Sample:
    """One graph. `leaves` has a count for each variant."""

    t: int
    leaves: dict[Variant, int]
    optima_agree: bool

    def holds(self) -> bool:
        return self.optima_agree and all(count <= variant.base**self.t for variant, count in self.leaves.items())


# By family, then by the number of vertices.
Samples = dict[str, dict[int, list[Sample]]]


def sample(wvc: Path, family: str, size: int, seed: int) -> Sample:
    random = Random(f"{family} {size} {seed}")
    count, edges = FAMILIES[family](size, random)
    answers = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "leaves.graph")
        write_metis(Graph(random.choices(WEIGHTS, k=count), edges), path)
        for variant in VARIANTS:
            run = subprocess.run([wvc, path, "--json", *variant.flags], capture_output=True, text=True, check=False)
            if run.returncode != 0:
                raise BenchmarkError(f"{variant.label}, {family} {size}, seed {seed}: {run.stderr.strip()}")
            answers[variant] = json.loads(run.stdout)
    return Sample(
        answers[VARIANTS[0]]["stats"]["t"],
        {variant: answer["stats"]["leaves"] for variant, answer in answers.items()},
        len({answer["weight"] for answer in answers.values()}) == 1,
    )


def table(samples: Samples) -> str:
    rows = [["Family", "n", "t", "1.402^t", *(variant.label for variant in VARIANTS)]]
    rows.append(["---"] + ["---:"] * (len(rows[0]) - 1))
    for family, by_size in samples.items():
        for size, group in by_size.items():
            bound = mean(float(TSUR_BASE**each.t) for each in group)
            counts = ([each.leaves[variant] for each in group] for variant in VARIANTS)
            cells = [f"{mean(leaves):,.0f} ({max(leaves):,})" for leaves in counts]
            rows.append([family, str(size), f"{mean(each.t for each in group):.1f}", f"{bound:,.0f}", *cells])
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def plot(samples: Samples, path: Path) -> None:
    # Text as text and fixed ids keep the SVG small, and the same from run to run.
    import_module("matplotlib").rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "leaves"})
    figure = import_module("matplotlib.figure").Figure(figsize=(9, 4), layout="constrained")
    panels = figure.subplots(1, len(samples), sharey=True)
    for axes, (family, by_size) in zip(panels, samples.items(), strict=True):
        ts = [mean(each.t for each in group) for group in by_size.values()]
        for base, style in (VARIANTS[0].base, ":"), (TSUR_BASE, "--"):
            axes.plot(ts, [float(base) ** t for t in ts], style, color="black", label=f"{float(base)}^t")
        for variant in VARIANTS:
            means = [mean(each.leaves[variant] for each in group) for group in by_size.values()]
            axes.plot(ts, means, marker="o", label=variant.label)
        axes.set(title=f"Random {family} graphs", xlabel="t", yscale="log")
        axes.grid(alpha=0.3)
    panels[0].set(ylabel="mean leaves")
    panels[0].legend(fontsize="small")
    figure.savefig(path, metadata={"Date": None, "Creator": None} if path.suffix == ".svg" else None)


def benchmark(options: argparse.Namespace) -> int:
    if options.graphs < 1:
        raise BenchmarkError("--graphs must be positive")
    if options.plot and not find_spec("matplotlib"):
        raise BenchmarkError("--plot needs pip install matplotlib")
    wvc = options.bin.resolve() / "wvc"
    samples: Samples = {
        family: {size: [sample(wvc, family, size, seed) for seed in range(options.graphs)] for size in sizes}
        for family, sizes in SIZES.items()
    }
    print(table(samples))
    if options.plot:
        plot(samples, options.plot)
    failures = [
        f"{family} {size}, seed {seed}: a bound was passed, or the optima differ"
        for family, by_size in samples.items()
        for size, group in by_size.items()
        for seed, each in enumerate(group)
        if not each.holds()
    ]
    for failure in failures:
        print(failure, file=sys.stderr)
    return 1 if failures else 0


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python3 -m tests.benchmark.leaves", description=__doc__)
    parser.add_argument("--bin", type=Path, default="build/bin", metavar="FOLDER", help="holds wvc (%(default)s)")
    parser.add_argument("--graphs", type=int, default=50, metavar="N", help="graphs of each size (%(default)s)")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="write the plot here, as SVG or PNG")
    try:
        return benchmark(parser.parse_args(arguments))
    except (BenchmarkError, OSError) as error:
        print(f"leaves: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
