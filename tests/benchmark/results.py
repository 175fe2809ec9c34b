"""The file of raw results: tab-separated, a row a run, only ever appended to."""

import csv
from dataclasses import astuple, dataclass, fields
from fractions import Fraction
from pathlib import Path

from .graph import BenchmarkError

WVC = "wvc"
ABSENT = "-"


@dataclass(frozen=True)
class Result:
    """`status` is optimal, timeout or error; for wvc also bounded, rejected or unchecked.

    wvc is optimal or bounded only if wvc-check agreed. After a timeout, `cpu_seconds` is a lower bound.
    """

    graph: str
    peer: str
    status: str
    cover: Fraction | None = None
    cpu_seconds: float = 0
    peak_mb: float = 0
    lower_bound: Fraction | None = None
    certificate_mb: float | None = None
    check_seconds: float | None = None
    check_peak_mb: float | None = None
    uncertified_seconds: float | None = None
    limit: float | None = None
    digest: str = ""
    note: str = ""


Results = dict[str, dict[str, Result]]  # by graph, then by solver
COLUMNS = [field.name for field in fields(Result)]
REQUIRED_COLUMNS = COLUMNS[:6]


def parse_row(row: dict[str, str]) -> Result:
    def exact(column: str) -> Fraction | None:
        return None if row.get(column, ABSENT) == ABSENT else Fraction(row[column])

    def measured(column: str) -> float | None:
        return None if row.get(column, ABSENT) == ABSENT else float(row[column])

    return Result(
        row["graph"],
        row["peer"],
        row["status"],
        exact("cover"),
        float(row["cpu_seconds"]),
        float(row["peak_mb"]),
        exact("lower_bound"),
        measured("certificate_mb"),
        measured("check_seconds"),
        measured("check_peak_mb"),
        measured("uncertified_seconds"),
        measured("limit"),
        row.get("digest", ""),
        row.get("note", ""),
    )


def load(path: Path) -> Results:
    """A later row replaces an earlier one. Rows for an earlier file of the same name do not count."""
    results: Results = {}
    with path.open(newline="") as file:
        reader = csv.DictReader(file, delimiter="\t", restval="")
        if not set(REQUIRED_COLUMNS) <= set(reader.fieldnames or ()):
            raise BenchmarkError(f"{path}:1: expected the columns {', '.join(REQUIRED_COLUMNS)}")
        for row in reader:
            try:
                result = parse_row(row)
            except ValueError as error:
                raise BenchmarkError(f"{path}:{reader.line_num}: {error}") from None
            runs = results.setdefault(result.graph, {})
            if any(run.digest != result.digest for run in runs.values()):
                runs.clear()
            runs[result.peer] = result
    return results


def create(path: Path) -> None:
    """Starts the file, unless it exists and can be extended."""
    path.parent.mkdir(parents=True, exist_ok=True)
    header = "\t".join(COLUMNS) + "\n"
    if not path.exists():
        path.write_text(header)
    elif not path.read_text().startswith(header):
        raise BenchmarkError(f"{path}:1: this benchmark did not write that file, and will not add to it")


def append(path: Path, result: Result) -> None:
    cells = [ABSENT if cell is None else f"{cell:.6g}" if isinstance(cell, float) else cell for cell in astuple(result)]
    with path.open("a", newline="") as file:
        csv.writer(file, delimiter="\t", lineterminator="\n").writerow(cells)
