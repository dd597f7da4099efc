"""Splits an exported extensive form into its first stage and its scenarios."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize._highspy._core import ObjSense, _Highs
from scipy.sparse import csc_array, csr_array

from .highs import check, new
from .measure import Failure

Vector = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Program:
    """A linear program, to be minimised."""

    cost: Vector
    lower: Vector
    upper: Vector
    matrix: csr_array
    row_lower: Vector
    row_upper: Vector

    def load(self, **options: str | int) -> _Highs:
        """Returns a HiGHS that holds the program, set up for warm starts."""
        highs, matrix = new(solver="simplex", presolve="off", **options), self.matrix
        check(highs.addCols(len(self.cost), self.cost, self.lower, self.upper, 0, [], [], []))
        sides = (len(self.row_lower), self.row_lower, self.row_upper)
        check(highs.addRows(*sides, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data))
        return highs


@dataclass(frozen=True)
class Stages:
    """The objective is `offset`, plus the first stage's cost, plus the mean of the scenarios' optima.

    A scenario's program starts with the first-stage columns that any scenario uses, which are `linked`, at no cost.
    """

    offset: float
    first: Program
    linked: Indices
    scenarios: list[Program]


def read(model: Path) -> Stages:
    """Reads a file of `export`, in which the names of scenario k end in @k."""
    highs = new()
    check(highs.readModel(str(model)))
    lp = highs.getLp()
    if lp.sense_ != ObjSense.kMinimize or lp.integrality_:
        raise Failure(f"the L-shaped peer minimises linear programs only, and {model} is none")
    entries = lp.a_matrix_
    matrix = csc_array((entries.value_, entries.index_, entries.start_), (lp.num_row_, lp.num_col_)).tocsr()
    cost, lower, upper = np.array(lp.col_cost_), np.array(lp.col_lower_), np.array(lp.col_upper_)
    row_lower, row_upper = np.array(lp.row_lower_), np.array(lp.row_upper_)
    (first_rows, *rows), (first, *columns) = _by_scenario(lp.row_names_), _by_scenario(lp.col_names_)
    if not rows or len(rows) != len(columns):
        raise Failure(f"{model} has rows of {len(rows)} scenarios and columns of {len(columns)}")
    linked = np.unique(matrix[:, first][np.concatenate(rows)].indices).astype(np.intp)

    def program(own_rows: Indices, used: Indices, costs: Vector) -> Program:
        return Program(
            costs, lower[used], upper[used], matrix[own_rows][:, used], row_lower[own_rows], row_upper[own_rows]
        )

    scenarios = [
        program(own_rows, np.r_[first[linked], own], np.r_[np.zeros(len(linked)), len(rows) * cost[own]])
        for own_rows, own in zip(rows, columns)
    ]
    return Stages(lp.offset_, program(first_rows, first, cost[first]), linked, scenarios)


def _by_scenario(names: list[str]) -> list[Indices]:
    """Returns the positions of the first stage's names, and then those of each scenario's.

    `export` merges a small block's equal scenarios. Such a block, which lacks the last scenario, joins the first stage.
    """
    scenario = np.array([int(name.partition("@")[2] or 0) for name in names])
    complete = {names[index].partition("@")[0] for index in np.flatnonzero(scenario == scenario.max())}
    scenario[[name.partition("@")[0] not in complete for name in names]] = 0
    return np.split(np.argsort(scenario, kind="stable"), np.cumsum(np.bincount(scenario))[:-1])
