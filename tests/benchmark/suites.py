"""The named suites: their graphs, the peers worth running on them, and their targets."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto


class Measure(Enum):
    SPEED = auto()
    GAP = auto()
    SCALE = auto()
    CERTAINTY = auto()


MAX_GAP = 0.005
MAX_MEMORY_SHARE = 0.5
MAX_GROWTH = 13
MAX_WRITING_COST = 1.15
MAX_CHECKING_COST = 1


@dataclass(frozen=True)
class Suite:
    title: str
    measure: Measure = Measure.SPEED
    generated: tuple[str, ...] = ()
    corpus: str = ""  # a pattern for the names of corpus graphs
    peers: tuple[str, ...] = ()  # the most promising first
    speedup: float = 1
    solve_all: bool = False  # even the graphs that no peer solves

    def graphs(self, corpus_names: Iterable[str], seed: int | None) -> list[str]:
        generated = [f"{name}_s{seed}" if seed else name for name in self.generated]
        return generated + sorted(name for name in corpus_names if re.fullmatch(self.corpus, name))


def sized(kind: str, *sizes: int) -> tuple[str, ...]:
    return tuple(f"{kind}_{size}" for size in sizes)


MESH = "(mesh|walshaw)-.*"
SMALL_MESH = "mesh-(decimated-knight|suzanne|woody)"
REDUCERS = ("struction_fast", "lr_struction", "struction_strong")
GENERAL = ("scip", "cpsat_lp", "cpsat_core", "highs", "toulbar2")
MILLIONS = sized("planar_w200", 100_000, 1_000_000) + sized("planar_w1", 100_000, 1_000_000)
LARGE = (
    "cubic_w90_200000",
    "gnm10_w200_200000",
    "social_w1_300000",
    "social_w200_300000",
    "disk12_w200_100000",
    "disk100_w200_20000",
    "islands_w90_30000",
    "honeycomb_w90_1000",
)

SUITES = {
    "cubic": Suite(
        "Hard weighted cubic graphs",
        generated=sized("cubic_w90", 150, 200, 250, 300),
        peers=GENERAL,
        speedup=10,
        solve_all=True,
    ),
    "mesh": Suite(
        "Meshes with close weights",
        corpus=f"{MESH}-w[57]0",
        peers=("scip", "cpsat_lp", "lr_highs", *REDUCERS),
        speedup=10,
        solve_all=True,
    ),
    "reducible": Suite(
        "Reducible graphs",
        generated=MILLIONS
        + sized("planar_w90", 10_000, 100_000)
        + sized("cubic_w200", 100_000)
        + sized("king_w200", 100, 300),
        corpus=f"{MESH}-u200|road-.*",
        peers=REDUCERS,
        speedup=3,
    ),
    "scale": Suite("A million vertices", Measure.SCALE, generated=MILLIONS, peers=REDUCERS),
    "unit": Suite(
        "Cubic graphs with unit weights",
        generated=sized("cubic_w1", 200, 250, 300),
        peers=("wgyc", *GENERAL),
        speedup=2,
    ),
    "gap": Suite(
        "Meshes that no peer solves",
        Measure.GAP,
        corpus=rf"(?!{SMALL_MESH}$){MESH}(?<!-u200)(?<!-w[57]0)",
    ),
    "any": Suite(
        "Graphs of any degree",
        generated=sized("gnm5_w200", 300, 400, 600, 1000) + sized("gnm10_w200", 150, 200, 250, 300),
        corpus="(pace19|qoblib|mwc|uai|snap|fe)-.*",
        peers=(*GENERAL, "wgyc", "lr_highs", *REDUCERS),
        speedup=2,
    ),
    "certainty": Suite(
        "The cost of writing and checking",
        Measure.CERTAINTY,
        generated=(
            "cubic_w90_200",
            "cubic_w1_250",
            "gnm5_w200_400",
            "gnm10_w200_200",
            "king_w200_300",
            "planar_w90_10000",
            *sized("planar_w200", 100_000, 1_000_000),
        ),
        corpus=f"{MESH}-w50|road-.*-u200",
    ),
    "other": Suite(
        "Other graphs",
        corpus=f"{SMALL_MESH}|(cubic|dimacs10|transit)-.*",
        peers=("scip", "wgyc", "cpsat_lp", "cpsat_core", *REDUCERS),
    ),
}
