"""Solves one graph with a solver from PyPI, and prints the optimum and the CPU seconds of the solve.

Starting Python, importing, reading the graph and building the model are all free of charge.
Each solver is imported where it is used, since any of them may be missing.
"""

import signal
import sys
import time
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path

from .graph import Graph, read_metis

Solve = Callable[[], list[float] | None]  # the value of each vertex, if proved optimal


def scip(graph: Graph) -> Solve:
    model = import_module("pyscipopt").Model()
    model.hideOutput()
    chosen = [model.addVar(vtype="B", obj=weight) for weight in graph.weights]
    for u, v in graph.edges:
        model.addCons(chosen[u] + chosen[v] >= 1)

    def solve() -> list[float] | None:
        model.optimize()
        return [model.getVal(variable) for variable in chosen] if model.getStatus() == "optimal" else None

    return solve


def highs(graph: Graph) -> Solve:
    highspy = import_module("highspy")
    model = highspy.Highs()
    for option, value in ("output_flag", False), ("threads", 1), ("mip_rel_gap", 0.0):
        model.setOptionValue(option, value)
    for vertex, weight in enumerate(graph.weights):
        model.addCol(weight, 0, 1, 0, [], [])
        model.changeColIntegrality(vertex, highspy.HighsVarType.kInteger)
    for edge in graph.edges:
        model.addRow(1, highspy.kHighsInf, 2, edge, (1, 1))

    def solve() -> list[float] | None:
        model.run()
        proved = model.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return list(model.getSolution().col_value) if proved else None

    return solve


def cpsat(graph: Graph, *, cores: bool) -> Solve:
    """One worker runs one strategy, so the two that prove bounds are two peers: the full LP, and MaxSAT cores."""
    cp_model = import_module("ortools.sat.python.cp_model")
    model = cp_model.CpModel()
    chosen = [model.new_bool_var("") for _ in graph.weights]
    for u, v in graph.edges:
        model.add_bool_or(chosen[u], chosen[v])
    model.minimize(cp_model.LinearExpr.weighted_sum(chosen, graph.weights))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.optimize_with_core = cores
    solver.parameters.linearization_level = 0 if cores else 2

    def solve() -> list[float] | None:
        return [solver.value(variable) for variable in chosen] if solver.solve(model) == cp_model.OPTIMAL else None

    return solve


MODELS: dict[str, Callable[[Graph], Solve]] = {
    "scip": scip,
    "highs": highs,
    "cpsat_lp": partial(cpsat, cores=False),
    "cpsat_core": partial(cpsat, cores=True),
}


def main(solver: str, path: str, limit: str) -> None:
    graph = read_metis(Path(path))
    solve = MODELS[solver](graph)
    signal.setitimer(signal.ITIMER_PROF, float(limit))  # ends the process after that much CPU time
    start = time.process_time()
    values = solve()
    seconds = time.process_time() - start
    signal.setitimer(signal.ITIMER_PROF, 0)
    if values is None:
        sys.exit("stopped without proving an optimum")
    print(sum(weight for weight, value in zip(graph.weights, values, strict=True) if value > 0.5), seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
