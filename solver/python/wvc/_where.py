"""The keyword `where`, for tables and matrices in memory. A float counts as the decimal that it prints as."""

import math
import numbers
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._numbers import Exact, parse
from ._options import Reading, conditions, warn


def passing(reading: Reading, column: Callable[[str], Any]) -> NDArray[np.bool_] | None:
    """Which cells pass every condition, or None if there is none. `column` gives the cells of a column by its name."""
    result = None
    for text in conditions(reading):
        condition = _native.parse_condition(text)
        cells = np.asarray(column(condition.column))
        if condition.number is None:
            passed = (cells.astype(str) == condition.value) == condition.if_equal
        else:
            order = _compare(cells, parse(condition.number), condition)
            if np.isnan(order).any():
                warn(f"a missing value in {condition.column!r} passes no condition, so it gives no edge")
            passed = (order < 0) & condition.if_less | (order == 0) & condition.if_equal
            passed |= (order > 0) & condition.if_greater
        result = passed if result is None else result & passed
    return result


def _compare(cells: NDArray[Any], number: Exact, condition: _native.Condition) -> NDArray[np.float32]:
    """The sign of each cell's difference from the number, and NaN for a missing one."""
    if cells.dtype.kind in "biu" and -(2**53) < number < 2**53:
        # Rounding moves no integer across so small a number.
        wide = cells.astype(np.float64)
        return np.asarray((wide > math.floor(number)).astype(np.float32) - (wide < math.ceil(number)), np.float32)
    if cells.dtype in (np.float32, np.float64) and -1e38 < number < 1e38:
        # Only the floats next to the number need exact arithmetic.
        pivot: Any = cells.dtype.type(float(number))
        order = np.where(np.isnan(cells), np.nan, (cells > pivot).astype(np.float32) - (cells < pivot))
        for near in (np.nextafter(pivot, cells.dtype.type(side)) for side in (-np.inf, pivot, np.inf)):
            order[cells == near] = _sign(near, number, condition)
        return np.asarray(order, np.float32)
    return np.array([_sign(cell, number, condition) for cell in cells.flat], np.float32).reshape(cells.shape)


def _sign(cell: Any, number: Exact, condition: _native.Condition) -> float:
    if is_missing(cell):
        return math.nan
    if isinstance(cell, (numbers.Integral, np.bool_)):
        cell = int(cell)
    elif isinstance(cell, (float, np.floating, Decimal)):
        cell = Fraction(str(cell)) if Decimal(str(cell)).is_finite() else float(cell)
    elif not isinstance(cell, Fraction):
        if condition.if_less != condition.if_greater:
            raise ValueError(f"where= needs numbers in the column {condition.column!r}, but found {cell!r}")
        return float(str(cell) != condition.value)
    return float((cell > number) - (cell < number))


def is_missing(cell: Any) -> bool:
    is_number = isinstance(cell, (float, np.floating, Decimal))
    return cell is None or type(cell).__name__ in ("NAType", "NaTType") or (is_number and math.isnan(cell))
