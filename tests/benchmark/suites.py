"""The named suites: their graphs, and the peers worth running on them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Suite:
    title: str
    generated: tuple[str, ...] = ()
    corpus: str = ""  # a pattern for the names of corpus graphs
    peers: tuple[str, ...] = ()  # the most promising first
    clique: bool = False

    def graphs(self, corpus_names: Iterable[str]) -> list[str]:
        return [*self.generated, *sorted(name for name in corpus_names if re.fullmatch(self.corpus, name))]


def sized(kind: str, *sizes: int) -> tuple[str, ...]:
    return tuple(f"{kind}_{size}" for size in sizes)


MESH = "(mesh|walshaw)-.*"
SMALL_MESH = "mesh-(decimated-knight|suzanne|woody)"
REDUCERS = ("struction_fast", "lr_struction", "struction_strong")
GENERAL = ("scip", "cpsat_lp", "cpsat_core", "highs", "toulbar2")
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

# The field's standard sets. Each is a sub-folder of the corpus.
FIELD = {
    "pace": ("PACE 2019", "wgyc"),
    "dimacs": ("DIMACS clique", "momc"),
    "dimacs-mod200": ("DIMACS clique, weighted", "tsm"),
    "wdp": ("Auctions", "tsm", "otclique"),
    "kidney": ("Kidney exchange", "tsm"),
    "ecc": ("Weighted codes", "tsm", "otclique"),
    "bhoslib": ("BHOSLIB", "momc"),
    "monoton": ("Monotonic matrices", "momc"),
    "evil": ("EVIL", "momc"),
    "sloane": ("Sloane's codes", "momc"),
    "ref": ("Research assessment", "tsm"),
    "unit-disk": ("Unit disk graphs",),
    "uai": ("Graphical models",),
}

SUITES = {
    **{name: Suite(title, corpus=f"{name}/.*", peers=tuple(peers)) for name, (title, *peers) in FIELD.items()},
    "sparse-clique": Suite("Cliques of sparse networks", corpus="sparse-clique/.*", peers=("brb",), clique=True),
    "cubic": Suite("Random cubic, weights 90 to 110", sized("cubic_w90", 150, 200, 250, 300), peers=GENERAL),
    "unit": Suite("Random cubic, equal weights", sized("cubic_w1", 200, 250, 300), peers=("wgyc", *GENERAL)),
    "random": Suite(
        "Sparse random, weights 1 to 200",
        sized("gnm5_w200", 300, 400, 600, 1000) + sized("gnm10_w200", 150, 200, 250, 300),
        peers=(*GENERAL, *REDUCERS),
    ),
    "mesh": Suite("Meshes with close weights", corpus=f"{MESH}-w[57]0", peers=("scip", "cpsat_lp", *REDUCERS)),
    "reducible": Suite(
        "Reducible meshes, roads and boards",
        sized("planar_w200", 100_000, 1_000_000)
        + sized("planar_w1", 100_000, 1_000_000)
        + sized("planar_w90", 10_000, 100_000)
        + sized("cubic_w200", 100_000)
        + sized("king_w200", 100, 300),
        f"{MESH}-u200|road-.*|fe-.*",
        REDUCERS,
    ),
    "other": Suite(
        "Networks and small graphs",
        corpus=f"{SMALL_MESH}|(cubic|dimacs10|snap|transit)-.*",
        peers=("scip", "wgyc", "cpsat_lp", "cpsat_core", *REDUCERS),
    ),
}
