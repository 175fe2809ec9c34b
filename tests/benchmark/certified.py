"""Runs wvc with its certificate, and has wvc-check confirm the answer."""

import json
import tempfile
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from .corpus import Instance
from .process import Command, Run, measure
from .results import WVC, Result

EXIT_STATUS = {0: "optimal", 3: "bounded"}
CHECKER_PATIENCE = 5  # times the limit of the solve


def claim(run: Run, instance: Instance) -> tuple[str, Fraction, Fraction] | None:
    """The status, cover weight and lower bound, if the output is sound in form and agrees with the exit code."""
    try:
        answer = json.loads(run.output)
        status, weight = answer["status"], Fraction(answer["weight"])
        bound = Fraction(answer["upper_bound" if instance.clique else "lower_bound"])
    except (ValueError, KeyError, TypeError):
        return None
    if instance.clique:
        weight, bound = instance.total_weight - weight, instance.total_weight - bound
    return (status, weight, bound) if status == EXIT_STATUS.get(run.exit_code) else None


def run_wvc(
    folder: Path, instance: Instance, limit: float, *, stop_early: bool = False, also_uncertified: bool = False
) -> Result:
    """With `stop_early` wvc is told the limit and must return bounds. Otherwise it is stopped like any peer."""
    command: Command = [folder / "wvc", instance.path, "--threads", "1", "--json"]
    if instance.clique:
        command = [*command, "--problem", "clique"]
    if stop_early:
        command = [*command, "--time-limit", str(limit)]
    allowed = 2 * limit if stop_early else limit
    with tempfile.TemporaryDirectory() as scratch:
        certificate = Path(scratch) / "certificate"
        solve = measure([*command, "--certificate-format", "2", "--certify", certificate], allowed)
        result = Result(instance.name, WVC, "timeout", cpu_seconds=solve.seconds, peak_mb=solve.peak_mb)
        if solve.timed_out:
            return result
        claimed = claim(solve, instance)
        if claimed is None or not certificate.exists():
            return replace(result, status="error", note=solve.last_error)
        check = measure([folder / "wvc-check", instance.path, certificate, "--json"], CHECKER_PATIENCE * limit)
        size = certificate.stat().st_size / 2**20
    result = replace(result, certificate_mb=size, check_seconds=check.seconds, check_peak_mb=check.peak_mb)
    if check.timed_out:
        return replace(result, status="unchecked", note="wvc-check ran out of time")
    if claim(check, instance) != claimed:
        return replace(result, status="rejected", note=f"{check.last_error}; {' '.join(check.output.split())[:200]}")
    status, cover, lower_bound = claimed
    result = replace(result, status=status, cover=cover, lower_bound=lower_bound)
    if also_uncertified:
        plain = measure(command, allowed)
        if claim(plain, instance) == claimed:
            return replace(result, uncertified_seconds=plain.seconds)
    return result
