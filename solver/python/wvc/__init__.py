"""Exact minimum weight vertex cover, maximum weight independent set and maximum weight clique, with certificates.

>>> import wvc
>>> result = wvc.min_weight_vertex_cover([(0, 1), (1, 2)], weight=[2, 3, 2])
>>> sorted(result.cover), result.weight, result.optimal
([1], 3, True)
"""

from . import _native
from ._check import RejectedError, Verdict, check
from ._graphs import write_dimacs
from ._options import Option, list_options
from ._results import CoverResult, Listing, Progress, SetResult, Solution, Stats
from ._solve import max_weight_clique, max_weight_independent_set, min_weight_vertex_cover

__version__: str = _native.version

__all__ = [
    "CoverResult",
    "Listing",
    "Option",
    "Progress",
    "RejectedError",
    "SetResult",
    "Solution",
    "Stats",
    "Verdict",
    "check",
    "list_options",
    "max_weight_clique",
    "max_weight_independent_set",
    "min_weight_vertex_cover",
    "write_dimacs",
]
