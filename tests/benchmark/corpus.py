"""Finds the file of a named graph: in the user's folder if it is there, else from the generator."""

import gzip
import hashlib
from dataclasses import dataclass
from pathlib import Path

from .generate import generate
from .graph import BenchmarkError, metis_rows, read_dimacs, read_metis, write_metis

SUFFIXES = (".dimacs.gz", ".dimacs", ".graph.gz", ".graph")


@dataclass(frozen=True)
class Instance:
    name: str
    path: Path
    digest: str
    total_weight: int
    unit_weights: bool
    clique: bool = False  # The heaviest clique is sought. Its "cover" is all other vertices.


def digest_of(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:12]


def describe(name: str, path: Path) -> Instance:
    weights = [weight for weight, _ in metis_rows(path)]
    return Instance(name, path.resolve(), digest_of(path), sum(weights), set(weights) <= {1})


def corpus_files(*folders: Path) -> dict[str, Path]:
    """A graph in a sub-folder is named FOLDER/NAME."""
    files: dict[str, Path] = {}
    for folder in folders:
        if not folder.is_dir():
            raise BenchmarkError(f"{folder}: no such folder")
        for suffix in SUFFIXES:
            files |= {str(path.relative_to(folder)).removesuffix(suffix): path for path in folder.rglob(f"*{suffix}")}
    return files


def prepare(name: str, source: Path | None, cache: Path, shuffle: int | None = None) -> Instance:
    """All solvers get a plain METIS file."""
    if source and source.suffix == ".graph" and not shuffle:
        return describe(name, source)
    stamp = f".{digest_of(source)}" if source else ""
    path = cache / ("converted" if source else "generated") / f"{name}{stamp}.graph"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_suffix(".part")
        if source is None:
            write_metis(generate(name), unfinished)
        else:
            data = source.read_bytes()
            unfinished.write_bytes(gzip.decompress(data) if source.suffix == ".gz" else data)
            if ".dimacs" in source.suffixes:
                write_metis(read_dimacs(unfinished), unfinished)
            if shuffle:
                write_metis(read_metis(unfinished).shuffled(shuffle), unfinished)
        unfinished.replace(path)
    return describe(name, path)
