"""A peer: plain SDDP (Pereira and Pinto, 1991) over warm HiGHS, with one path an iteration and all cuts kept."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, isnan
from time import perf_counter

import numpy as np

from .highs import PRICING, check, optimum
from .measure import Failure
from .stages import Program, Vector

PILOT_ITERATIONS = 10


@dataclass(frozen=True)
class Stage:
    """A program whose first columns are the states that it hands on, and whose costs are never negative.

    Its first rows are equations, one for each state. Their side is the state that it got, plus one of the equally
    likely rows of `arrivals`. The first stage has one such row, and gets states of 0.
    """

    program: Program
    arrivals: Vector


@dataclass(frozen=True)
class Trained:
    """`seconds` is the time within HiGHS's `run` alone."""

    lower: float
    seconds: float
    iterations: int
    pricing: str


class _Solver:
    """One stage's HiGHS, which keeps its cuts, its basis and its factorisation. The last column is the cost to go."""

    def __init__(self, stage: Stage, pricing: str) -> None:
        self.arrivals, self.seconds = stage.arrivals, 0.0
        self._states = stage.arrivals.shape[1]
        self._cut_columns = np.array([*range(self._states), len(stage.program.cost)], dtype=np.int32)
        self._highs = stage.program.load(simplex_dual_edge_weight_strategy=PRICING[pricing])
        check(self._highs.addCol(1, 0, inf, 0, [], []))

    def solve(self, sides: Vector) -> float:
        """Returns the optimum, from a cold start if the warm one fails."""
        for row, side in enumerate(sides.tolist()):
            self._highs.changeRowBounds(row, side, side)
        for _ in range(2):
            start = perf_counter()
            self._highs.run()
            self.seconds += perf_counter() - start
            value = optimum(self._highs)
            if not isnan(value):
                return value
            self._highs.clearSolver()
        raise Failure("a stage has no optimum, and the SDDP peer has no feasibility cuts")

    def state(self) -> Vector:
        """Returns what the last solve hands on."""
        return np.array(self._highs.getSolution().col_value[: self._states])

    def cut(self, state: Vector, following: "_Solver") -> None:
        """Adds the tangent, at a state, of the next stage's mean over all its outcomes."""
        values, duals = [], []
        for sides in state + following.arrivals:
            values.append(following.solve(sides))
            duals.append(following._highs.getSolution().row_dual[: self._states])
        slopes = np.mean(duals, axis=0)
        intercept = np.mean(values) - slopes @ state
        check(self._highs.addRow(intercept, inf, self._states + 1, self._cut_columns, np.r_[-slopes, 1]))


def train(stages: Sequence[Stage], seconds: float = inf, iterations: float = inf) -> Trained:
    """Iterates until either limit is reached, with the pricing rule that wins a pilot run."""
    pilots = [_train(stages, pricing, seconds / 10, min(iterations, PILOT_ITERATIONS)) for pricing in PRICING]
    best = min(pilots, key=lambda pilot: pilot.seconds / pilot.iterations)
    return _train(stages, best.pricing, seconds, iterations)


def _train(stages: Sequence[Stage], pricing: str, seconds: float, iterations: float) -> Trained:
    solvers, random = [_Solver(stage, pricing) for stage in stages], np.random.default_rng(1)
    first, done = solvers[0], 0
    while True:
        lower = first.solve(first.arrivals[0])
        spent = sum(solver.seconds for solver in solvers)
        if done and (spent >= seconds or done >= iterations):
            return Trained(lower, spent, done, pricing)
        states = [first.state()]
        for solver in solvers[1:-1]:
            solver.solve(states[-1] + random.choice(solver.arrivals))
            states.append(solver.state())
        for stage in reversed(range(len(states))):
            solvers[stage].cut(states[stage], solvers[stage + 1])
        done += 1
