"""Solve and verify every graph of a folder, and compare with the answers that the folder lists."""

import argparse
import csv
import json
import shlex
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

PATIENT_SECONDS = 60.0  # For a graph that must be solved.
HUNG_SECONDS = 120.0  # Past the time limit.


@dataclass
class Case:
    file: str
    flags: list[str] = field(default_factory=list)
    optimum: Fraction | None = None
    known_cover: Fraction | None = None
    must_solve: bool = False
    must_refuse: bool = False
    may_refuse: bool = False
    cause: str = ""  # What a refusal must say.


def rows(table: Path) -> Iterator[dict[str, str]]:
    with table.open(newline="", encoding="utf-8") as lines:
        yield from csv.DictReader(lines, delimiter="\t")


def number(cell: str | None) -> Fraction | None:
    return None if not cell or cell in ("-", "any", "refused") else Fraction(cell)


def cases(folder: Path) -> Iterator[Case]:
    if (folder / "expected.tsv").exists():
        for row in rows(folder / "expected.tsv"):
            answer = row["weight"] if "weight" in row else row["cover"]
            yield Case(
                row["file"],
                shlex.split(row["flags"]),
                number(answer),
                must_solve=number(answer) is not None,
                must_refuse=answer == "refused",
                may_refuse=answer == "refused" or row.get("may_refuse") == "yes",
                cause=row.get("cause", "").strip("-"),
            )
        return
    table = folder / "optima.tsv"
    known = {row["name"]: row for row in rows(table)} if table.exists() else {}
    unseen = set(known)
    for path in sorted(folder.iterdir()):
        if path.is_file() and path.suffix not in (".tsv", ".md"):
            name = max((name for name in known if f"{path.name}.".startswith(f"{name}.")), key=len, default="")
            unseen.discard(name)
            row = known.get(name, {})
            yield Case(path.name, optimum=number(row.get("cover")), known_cover=number(row.get("best_known_cover")))
    if unseen:
        sys.exit(f"{table} lists graphs that have no file: {', '.join(sorted(unseen))}")


def judge(case: Case, run: subprocess.CompletedProcess[str]) -> tuple[bool, str]:
    """Return whether the run is right, and what it found."""
    if case.must_refuse or run.returncode not in (0, 3):
        refused = run.returncode == 2 and bool(run.stderr) and case.cause in run.stderr
        return case.may_refuse and refused, f"exit {run.returncode}: {run.stderr.strip()}"
    result = json.loads(run.stdout)
    if "lower_bound" in result:
        low, high = result["lower_bound"], result["weight"]
    else:
        low, high = result["weight"], result["upper_bound"]
    found = f"optimal {low}" if run.returncode == 0 else f"bounded {low} to {high}"
    if run.returncode == 0 and low != high:
        return False, f"exit 0 with bounds {low} to {high}"
    if case.optimum is not None and not Fraction(low) <= case.optimum <= Fraction(high):
        return False, f"{found}, but the optimum is {case.optimum}"
    if case.known_cover is not None and Fraction(low) > case.known_cover:
        return False, f"{found}, but a cover of {case.known_cover} is known"
    return run.returncode == 0 or not case.must_solve, found


def solve(wvc: Path, folder: Path, case: Case, seconds: float) -> tuple[bool, str]:
    limit = max(seconds, PATIENT_SECONDS) if case.must_solve else seconds
    command = [str(wvc), f"./{case.file}", *case.flags, "--verify", "--json", "--time-limit", str(limit)]
    try:
        run = subprocess.run(
            command, cwd=folder, capture_output=True, text=True, timeout=limit + HUNG_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        return False, "did not stop at its time limit"
    return judge(case, run)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wvc", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=1.0, help="the time limit for each graph")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    if not options.folder.is_dir():
        parser.error(f"{options.folder} is not a folder")
    todo = list(cases(options.folder))
    if not todo:
        parser.error(f"{options.folder} holds no graphs")

    failed = 0
    with ThreadPoolExecutor(options.jobs) as pool:
        results = pool.map(lambda case: solve(options.wvc.resolve(), options.folder, case, options.seconds), todo)
        for case, (right, found) in zip(todo, results, strict=True):
            failed += not right
            print(f"{'ok' if right else 'FAILED':6} {case.file:40} {found}", flush=True)
    print(f"{len(todo) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
