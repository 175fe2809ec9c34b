"""Finds the file of a named graph: in the user's folder if it is there, else from the generator."""

import gzip
import hashlib
from dataclasses import dataclass
from pathlib import Path

from .generate import generate
from .graph import BenchmarkError, metis_rows, write_metis


@dataclass(frozen=True)
class Instance:
    name: str
    path: Path
    digest: str
    total_weight: int
    unit_weights: bool


def describe(name: str, path: Path) -> Instance:
    weights = [weight for weight, _ in metis_rows(path)]
    digest = hashlib.sha256(path.read_bytes()).hexdigest()[:12]
    return Instance(name, path.resolve(), digest, sum(weights), set(weights) <= {1})


def corpus_files(folder: Path | None) -> dict[str, Path]:
    if folder is None:
        return {}
    if not folder.is_dir():
        raise BenchmarkError(f"{folder}: no such folder")
    return {
        path.name.removesuffix(suffix): path for suffix in (".graph.gz", ".graph") for path in folder.glob(f"*{suffix}")
    }


def prepare(name: str, source: Path | None, cache: Path) -> Instance:
    """Not every peer reads gzip, so all solvers get a plain file."""
    if source and source.suffix == ".graph":
        return describe(name, source)
    path = cache / ("unpacked" if source else "generated") / f"{name}.graph"
    path.parent.mkdir(parents=True, exist_ok=True)
    if source:
        path.write_bytes(gzip.decompress(source.read_bytes()))
    elif not path.exists():
        unfinished = path.with_suffix(".part")
        write_metis(generate(name), unfinished)
        unfinished.replace(path)
    return describe(name, path)
