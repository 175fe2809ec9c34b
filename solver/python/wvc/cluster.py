"""Solves one hard instance on a Dask cluster, with one verified certificate. It needs the extra `cluster`."""

import sys

from ._cluster import Status, solve
from ._cluster_command import main as _main

__all__ = ["Status", "solve"]

if __name__ == "__main__":
    sys.exit(_main())
