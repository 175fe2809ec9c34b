"""Exact numbers, on their way to the solver and back."""

import numbers
from collections.abc import Hashable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Exact: TypeAlias = int | Fraction


def parse(text: str) -> Exact:
    """Reads "42", "2.6" or "1/3". It goes by Decimal, since int() refuses very long numbers."""
    top, _, bottom = text.partition("/")
    value = Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))
    return value.numerator if value.denominator == 1 else value


def _spell(value: object, node: Hashable) -> str:
    if isinstance(value, (int, np.integer, np.bool_)):
        return str(int(value))
    if isinstance(value, float):
        text = float.__repr__(value)
    elif isinstance(value, np.floating):
        text = np.format_float_scientific(value, trim="-")
    elif isinstance(value, Decimal):
        text = str(value)
    elif isinstance(value, numbers.Rational):
        return f"{value.numerator}/{value.denominator}"
    else:
        raise TypeError(f"the weight of {node!r} is {value!r}, not an int, float, Fraction, Decimal or NumPy number")
    if not text.lstrip("-")[0].isdigit():
        raise ValueError(f"the weight of {node!r} is {text}, which is not finite")
    return text


def native_weights(values: Iterable[Any], nodes: Sequence[Hashable]) -> NDArray[Any] | list[str]:
    """The weights of the nodes, in a form for Instance.set_weights. Arrays of the usual types need no loop."""
    if np.ma.isMaskedArray(values) and np.ma.is_masked(values):
        raise ValueError("some of the weights are masked")
    # A list does not become an array, which would round its integers if it held one float.
    items = np.asarray(values) if hasattr(values, "__array__") else list(values)
    if isinstance(items, np.ndarray) and items.ndim != 1:
        raise ValueError(f"the weights must have one dimension, not the shape {items.shape}")
    if len(items) != len(nodes):
        raise ValueError(f"the graph has {len(nodes)} vertices, but there are {len(items)} weights")
    if isinstance(items, np.ndarray):
        if items.dtype in (np.float32, np.float64) and np.isfinite(items).all():
            return np.ascontiguousarray(items)
        if items.dtype.kind in "biu" and int(items.max(initial=0)) < 2**63:
            return np.ascontiguousarray(items, dtype=np.int64)
    return list(map(_spell, items, nodes))
