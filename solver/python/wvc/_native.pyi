# Exact numbers cross the boundary as text. Vertices count from 0.
import enum
from typing import Any

import numpy as np
from numpy.typing import NDArray

version: str

class Instance:
    @staticmethod
    def from_edges(size: int, edges: NDArray[np.uint32], /) -> Instance:
        """Every weight is 1."""
    @staticmethod
    def read(path: str, weights: str | None, weight_key: str) -> tuple[Instance, bool, list[str]]:
        """Also tells whether a checker can read the file itself, and gives the reader's notices."""
    @property
    def size(self) -> int: ...
    @property
    def names(self) -> list[str]: ...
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

class Answer:
    optimal: bool
    vertices: list[int]
    weight: str
    bound: str
    nodes: int
    leaves: int
    rules: dict[str, int]

class Job:
    def __init__(
        self,
        instance: Instance,
        problem: str,
        algorithm: Algorithm,
        threads: int,
        seconds: float | None,
        certificate: str | None,
    ) -> None: ...
    def wait(self, seconds: float, /) -> bool: ...
    def take_progress(self) -> Progress | None: ...
    def stop(self) -> None: ...
    def finish(self) -> Answer: ...
    def close(self) -> None: ...
