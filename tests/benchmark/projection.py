"""Projects the speed-up on many workers from the CPU times in a finished work folder. docs/cluster.md has the model."""

import argparse
import heapq
import json
import resource
import shutil
import subprocess
import tempfile
import time
from pathlib import Path


def cpu_seconds(*command: str | Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    run = subprocess.run(command, stdout=subprocess.DEVNULL, check=False)
    if run.returncode not in (0, 3):
        raise SystemExit(f"{command[0]} ended with code {run.returncode}")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def finish_times(jobs: list[tuple[float, float]], workers: int) -> list[float]:
    """Each job is a release time and a duration. In order of release, each goes to the worker that is free first."""
    free = [0.0] * workers
    ends = [0.0] * len(jobs)
    for index in sorted(range(len(jobs)), key=lambda index: jobs[index][0]):
        release, seconds = jobs[index]
        ends[index] = max(free[0], release) + seconds
        heapq.heapreplace(free, ends[index])
    return ends


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="a finished run for a cover, without stragglers")
    parser.add_argument("--driver-cores", type=int, default=16)
    options = parser.parse_args()
    work: Path = options.work
    if list(work.glob("0.*.split.json")):
        parser.error("a piece was split again: repeat the run with a higher --task-seconds")

    names = [f"0.{index}" for index in range(len(json.loads((work / "0.split.json").read_text())["children"]))]
    tasks = [json.loads((work / f"{name}.time.json").read_text()) for name in names]
    split = json.loads((work / "0.split.time.json").read_text())
    checks = [cpu_seconds("wvc-check", work / f"{name}.dimacs", work / f"{name}.cert") for name in names]
    graph, joined = work / "graph.dimacs", work / "joined.cert"
    last_check = cpu_seconds("wvc-check", graph, joined)
    with tempfile.TemporaryDirectory() as folder:
        start = time.process_time()
        shutil.copyfile(joined, Path(folder, "copy"))
        join = time.process_time() - start
        solve_alone = cpu_seconds("wvc", graph, "--threads", "1", "--quiet", "--certify", Path(folder, "alone"))
        check_alone = cpu_seconds("wvc-check", graph, Path(folder, "alone"))

    print(f"One thread: solve {solve_alone:.2f} s, check {check_alone:.2f} s")
    print(f"Split {split:.2f} s, {len(tasks)} tasks {sum(tasks):.2f} s, the longest {max(tasks):.2f} s")
    print(f"Checks of parts {sum(checks):.2f} s, join {join:.2f} s, last check {last_check:.2f} s")
    print(f"Certificate {joined.stat().st_size / 1e6:.0f} MB\n")
    print("| Workers | Tasks alone | Until all parts are verified | Whole run | Speed-up of the whole run |")
    print("|---|---|---|---|---|")
    for workers in (16, 64, 256):
        solved = finish_times([(0, seconds) for seconds in tasks], workers)
        verified = split + max(finish_times(list(zip(solved, checks, strict=True)), options.driver_cores))
        whole = verified + join + last_check
        speed_up = (solve_alone + check_alone) / whole
        print(f"| {workers} | {max(solved):.2f} s | {verified:.2f} s | {whole:.2f} s | {speed_up:.1f} |")


if __name__ == "__main__":
    main()
