# Exact numbers cross the boundary as text. Vertices count from 0.
import enum
from typing import Any

import numpy as np
from numpy.typing import NDArray

version: str

class ReadOptions:
    columns: list[str]
    header: bool | None
    ignore_loops: bool
    caller_has_weights: bool
    def set(self, flag: str, value: str, /) -> None: ...
    def use_flags(self) -> None:
        """Messages then name the flags of the command line, and not the keywords."""

class Condition:
    column: str
    if_less: bool
    if_equal: bool
    if_greater: bool
    value: str
    number: str | None

def parse_condition(text: str, /) -> Condition: ...
def ends_by_headings(headings: list[str], /) -> list[int]:
    """The positions of the two columns that hold the ends, or none."""

def list_options() -> list[tuple[str, float, float, float, str]]: ...

class Instance:
    names: list[str]
    @staticmethod
    def from_edges(size: int, edges: NDArray[np.uint32], /) -> Instance:
        """Every weight is 1."""
    @staticmethod
    def read(path: str, weights: str | None, options: ReadOptions) -> tuple[Instance, bool, list[str]]:
        """Also tells whether a checker can read the file itself, and gives the reader's notices."""
    @property
    def size(self) -> int: ...
    def set_weights(self, weights: NDArray[Any] | list[str], /) -> None:
        """An array must be contiguous, and of int64, float64 or float32."""
    def write_dimacs(self, path: str, /) -> None: ...

class Algorithm(enum.Enum):
    AUTO = 0
    TSUR = 1
    SHACHNAI_ZEHAVI = 2

class Progress:
    seconds: float
    weight: str
    bound: str
    nodes: int
    solutions: int

class List:
    count: int
    complete: bool
    capped: bool
    last_weight: str
    others: str

class Answer:
    listing: List | None
    optimal: bool
    vertices: list[int]
    weight: str
    bound: str
    nodes: int
    leaves: int
    rules: dict[str, int]
    phases: dict[str, float]
    t: int | None
    guide_size: int | None

class Request:
    algorithm: Algorithm
    as_published: bool
    threads: int
    options: dict[str, float]
    certificate_format: int
    include: list[int]
    exclude: list[int]
    start: list[int]
    guide: list[int]
    all_optima: bool
    best: int
    max_solutions: int
    def use_fast_guide(self) -> None: ...

class Job:
    def __init__(
        self, instance: Instance, problem: str, request: Request, seconds: float | None, certificate: str | None
    ) -> None: ...
    def wait(self, seconds: float, /) -> bool: ...
    def take_progress(self) -> Progress | None: ...
    def take_phase_lines(self) -> str: ...
    def take_solutions(self) -> list[tuple[str, list[int]]]: ...
    def stop(self) -> None: ...
    def finish(self) -> Answer: ...
    def close(self) -> None: ...

# For wvc.cluster. solver/cluster describes these.
Records = list[tuple[bool, int, list[int]]]

class Flag:
    def set(self) -> None: ...

class Watchdog:
    def __init__(self, seconds: float, /) -> None: ...
    def stop(self) -> None: ...

def root_of(instance: Instance, problem: str, /) -> tuple[Instance, str, str]:
    """The first piece, the scale and the total weight."""

def same_graph(first: Instance, second: Instance, /) -> bool: ...
def weigh(piece: Instance, vertices: list[int], /) -> str: ...
def split_piece(
    piece: Instance, count: int, has_cutoff: bool, stop: Flag, /
) -> tuple[list[str], list[tuple[Instance, str, list[int], Records, list[int], int]], Records, str | None, list[int]]:
    """The steps, the children (piece, bank, ids, records, set, pieces), the shared records, the bank and a set."""

def solve_piece(piece: Instance, cutoff: str, watchdog: Watchdog, certificate: str, /) -> Answer: ...
