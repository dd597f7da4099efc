"""SciPy's HiGHS. As a program it takes MODEL SOLUTION OPTION=VALUE..., and answers as clp does."""

import struct
import sys
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from time import perf_counter
from typing import TypedDict

import scipy
from scipy.optimize._highspy._core import HighsModelStatus, HighsStatus, _Highs

PRICING = {"steepest edge": 2, "Devex": 1, "Dantzig": 0}


class Column(TypedDict):
    """A recourse variable."""

    cost: float
    lower: float
    upper: float


class Row(TypedDict):
    """A side has one value if the row is fixed, and else one for each scenario."""

    columns: list[int]
    values: list[float]
    lower: list[float]
    upper: list[float]


@dataclass(frozen=True)
class Sweep:
    """Means over the scenarios. `seconds` is the time within `run` alone, and `loop_seconds` all of it."""

    pricing: str
    objective: float
    pivots: float
    seconds: float
    loop_seconds: float


def version() -> str:
    """Returns the versions of HiGHS and SciPy."""
    return f"HiGHS {_Highs().version()} (SciPy {scipy.__version__})"


def sweep(columns: list[Column], rows: list[Row], scenarios: int, pricing: str) -> Sweep:
    """Solves the first so many scenarios, each from the basis before, after one cold solve that is not timed."""
    highs = new(solver="simplex", presolve="off", simplex_dual_edge_weight_strategy=PRICING[pricing])
    for column in columns:
        check(highs.addCol(column["cost"], column["lower"], column["upper"], 0, [], []))
    starts = [0, *accumulate(len(row["columns"]) for row in rows)]
    indices = [index for row in rows for index in row["columns"]]
    values = [value for row in rows for value in row["values"]]
    lower, upper = [row["lower"][0] for row in rows], [row["upper"][0] for row in rows]
    check(highs.addRows(len(rows), lower, upper, len(values), starts[:-1], indices, values))
    highs.run()

    random = [(index, row["lower"], row["upper"]) for index, row in enumerate(rows) if len(row["lower"]) > 1]
    changes = [
        [(index, low[k], up[k]) for index, low, up in random if k and (low[k], up[k]) != (low[k - 1], up[k - 1])]
        for k in range(scenarios)
    ]
    total, pivots, seconds, loop_start = 0.0, 0, 0.0, perf_counter()
    for changed in changes:
        for bounds in changed:
            highs.changeRowBounds(*bounds)
        start = perf_counter()
        highs.run()
        seconds += perf_counter() - start
        total += optimum(highs)
        pivots += highs.getInfoValue("simplex_iteration_count")[1]
    return Sweep(pricing, *(amount / scenarios for amount in (total, pivots, seconds, perf_counter() - loop_start)))


def new(**options: str | int) -> _Highs:
    """Returns a silent HiGHS on one thread."""
    highs = _Highs()
    for name, value in (options | {"output_flag": False, "threads": 1}).items():
        check(highs.setOptionValue(name, value))
    return highs


def check(status: HighsStatus) -> None:
    """Raises an error if HiGHS did not take a call."""
    if status == HighsStatus.kError:
        raise RuntimeError("HiGHS refused its input")


def optimum(highs: _Highs) -> float:
    """Returns NaN, which agrees with nothing, unless the last run was optimal."""
    return float(highs.getObjectiveValue() if highs.getModelStatus() == HighsModelStatus.kOptimal else "nan")


def _solve_file(model: str, solution: str, *options: str) -> None:
    highs = new(**dict(option.split("=") for option in options))
    check(highs.readModel(model))
    print("Model was imported", flush=True)
    highs.run()
    if highs.getModelStatus() != HighsModelStatus.kOptimal:
        sys.exit(highs.modelStatusToString(highs.getModelStatus()))
    print("Optimal objective", flush=True)
    values = highs.getSolution().col_value
    Path(solution).write_bytes(struct.pack(f"iid{len(values)}d", 0, len(values), optimum(highs), *values))


if __name__ == "__main__":
    _solve_file(*sys.argv[1:])
