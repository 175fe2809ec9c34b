"""The keywords that stand for the flags of the command line."""

import sys
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypedDict

from . import _native
from ._results import Solution


class Reading(TypedDict, total=False):
    """How to read a graph. `format`, `columns`, `where` and `ignore_loops` also apply to graphs in memory."""

    format: str | None
    weight_key: str | int | None
    name_key: str | int | None
    columns: Sequence[Hashable] | None
    header: bool | None
    delimiter: str | None
    decimal: str | None
    encoding: str | None
    where: str | Sequence[str] | None
    ignore_loops: bool


class Keywords(Reading, total=False):
    """How to read a graph, which solutions to consider, and how to tune the solver."""

    include: Iterable[Hashable] | None
    exclude: Iterable[Hashable] | None
    start: Iterable[Hashable] | None
    all_optima: bool
    max_solutions: int | None
    best: int | None
    on_solution: Callable[[Solution], object] | None
    guide: Literal["smallest", "fast"] | Iterable[Hashable]
    as_published: bool
    seed: int | None
    options: Mapping[str, float] | None
    verbose: bool
    certificate_format: Literal[1, 2] | None


@dataclass(frozen=True)
class Option:
    """One of the solver's thresholds and switches, for the keyword `options`."""

    name: str
    default: float
    min: float
    max: float
    help: str


def list_options() -> list[Option]:
    """The solver's options. Any values in range give a right answer. The names may change between releases."""
    return [Option(*row) for row in _native.list_options()]


def check_keywords(keywords: Mapping[str, object], known: type) -> None:
    for name in keywords.keys() - known.__annotations__.keys():
        raise TypeError(f"got an unexpected keyword argument {name!r}")


def conditions(reading: Reading) -> list[str]:
    where = reading.get("where") or []
    listed = [where] if isinstance(where, str) else where
    if not isinstance(listed, Sequence) or not all(isinstance(text, str) for text in listed):
        raise TypeError(f"where must be a string such as 'kinship>0.1', or a list of them, not {where!r}")
    return list(listed)


def chosen_columns(reading: Reading) -> list[Hashable]:
    columns = reading.get("columns")
    if columns is None:
        return []
    pair: list[Hashable] = list(columns.split(",") if isinstance(columns, str) else columns)
    if len(pair) != 2:
        raise ValueError(f"columns must name two columns, such as ('from', 'to'), not {columns!r}")
    return pair


def native_options(reading: Reading, use_flags: bool) -> _native.ReadOptions:
    options = _native.ReadOptions()
    if use_flags:
        options.use_flags()
    header = reading.get("header")
    if header is not None and not isinstance(header, bool):
        raise TypeError(f"header must be True, False or None, not {header!r}")
    options.header = header
    options.columns = list(map(str, chosen_columns(reading)))
    options.ignore_loops = bool(reading.get("ignore_loops"))
    for name in ("format", "weight_key", "name_key", "delimiter", "decimal", "encoding"):
        if (value := reading.get(name)) is not None:
            options.set(name.replace("_", "-"), str(value))
    for condition in conditions(reading):
        options.set("where", condition)
    return options


def warn(message: str) -> None:
    """Warns at the first caller outside this package."""
    level = 1
    while sys._getframe(level - 1).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(message, stacklevel=level)
