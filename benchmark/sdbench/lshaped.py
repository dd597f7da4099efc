"""A peer: the trust-region L-shaped method of Linderoth and Wright (2003) over warm HiGHS."""

from dataclasses import dataclass, replace
from math import inf, isnan
from pathlib import Path
from time import perf_counter

import numpy as np
from scipy.optimize._highspy._core import _Highs
from scipy.sparse import csr_array

from . import stages
from .highs import PRICING, check, optimum
from .measure import Failure
from .stages import Stages, Vector
from .trust import Outcome, TrustRegion

GROUPS = 100
GAP = 1e-6

# A smaller sample only supplies the start of the next, so it is solved roughly.
START_GAP = 1e-4
SMALLEST_SAMPLE = 10

# A cut that was slack in so many master problems in a row is dropped when the centre moves.
IDLE_SOLVES = 10


class _Capped(Exception):
    """The time is up."""


@dataclass
class _Clock:
    cap: float
    seconds: float = 0

    def solve(self, highs: _Highs) -> float:
        """Returns the optimum, or NaN."""
        start = perf_counter()
        highs.run()
        self.seconds += perf_counter() - start
        if self.seconds > self.cap:
            raise _Capped
        return optimum(highs)


class _Recourse:
    """Each scenario has its own HiGHS, which keeps its basis and factorisation from one decision to the next."""

    def __init__(self, problem: Stages, pricing: str, clock: _Clock) -> None:
        self._problem, self._pricing, self._clock = problem, pricing, clock
        self._solvers: list[_Highs] = []

    def cuts(self, decision: Vector, count: int) -> tuple[Vector, Vector]:
        """Returns each group's share of the mean recourse cost of the first scenarios, and its subgradient."""
        linked, groups = self._problem.linked, min(GROUPS, count)
        fixed, columns = decision[linked], np.arange(len(linked), dtype=np.int32)
        values, slopes = np.zeros(groups), np.zeros((groups, len(decision)))
        for scenario in range(count):
            highs = self._solver(scenario)
            check(highs.changeColsBounds(len(columns), columns, fixed, fixed))
            value = self._clock.solve(highs)
            if isnan(value):
                raise Failure(f"scenario {scenario + 1} has no optimum, and the L-shaped peer has no feasibility cuts")
            values[scenario % groups] += value
            slopes[scenario % groups, linked] += highs.getSolution().col_dual[: len(columns)]
        return values / count, slopes / count

    def _solver(self, scenario: int) -> _Highs:
        """A new one starts from the basis of the scenario before."""
        if scenario == len(self._solvers):
            highs = self._problem.scenarios[scenario].load(simplex_dual_edge_weight_strategy=PRICING[self._pricing])
            if scenario:
                check(highs.setBasis(self._solvers[-1].getBasis()))
            self._solvers.append(highs)
        return self._solvers[scenario]


class _Master:
    """The first stage, with one more column for each group of scenarios, and the optimality cuts."""

    def __init__(self, problem: Stages, groups: int, clock: _Clock) -> None:
        self._first, self._offset, self._clock = problem.first, problem.offset, clock
        self._highs = problem.first.load()
        check(self._highs.addCols(groups, np.ones(groups), np.full(groups, -inf), np.full(groups, inf), 0, [], [], []))
        self._sides, self._idle = np.zeros(0), np.zeros(0)
        self._estimates = np.full(groups, -inf)

    def add(self, decision: Vector, values: Vector, slopes: Vector) -> None:
        """Adds those cuts at a decision that the last step violates."""
        violated = values > self._estimates + 1e-10 * np.abs(values)
        cuts = csr_array(np.hstack([-slopes, np.eye(len(values))])[violated])
        sides = (values - slopes @ decision)[violated]
        free = np.full(len(sides), inf)
        check(self._highs.addRows(len(sides), sides, free, cuts.nnz, cuts.indptr[:-1], cuts.indices, cuts.data))
        self._sides, self._idle = np.r_[self._sides, sides], np.r_[self._idle, np.zeros(len(sides))]

    def step(self, centre: Vector, radius: float) -> tuple[float, Vector]:
        """Returns the model's minimum in a box, and where it is."""
        value = self.bound(centre, radius)
        if isnan(value):
            raise Failure("the L-shaped peer's master problem has no optimum")
        solution = self._highs.getSolution()
        slack = np.array(solution.row_value[len(self._first.row_lower) :]) - self._sides
        self._idle = np.where(slack > 1e-7, self._idle + 1, 0)
        decision, self._estimates = np.split(np.array(solution.col_value), [len(centre)])
        return value, decision

    def bound(self, centre: Vector, radius: float) -> float:
        """Returns the model's minimum in a box, or NaN."""
        lower, upper = np.maximum(self._first.lower, centre - radius), np.minimum(self._first.upper, centre + radius)
        check(self._highs.changeColsBounds(len(centre), np.arange(len(centre), dtype=np.int32), lower, upper))
        return self._offset + self._clock.solve(self._highs)

    def prune(self) -> None:
        """Drops the cuts that have long been slack."""
        old = self._idle >= IDLE_SOLVES
        rows = len(self._first.row_lower) + np.flatnonzero(old)
        check(self._highs.deleteRows(len(rows), rows.astype(np.int32)))
        self._sides, self._idle = self._sides[~old], self._idle[~old]


class _Search:
    """Solves ever larger samples, each from the optimum of the last."""

    def __init__(self, problem: Stages, pricing: str, cap: float) -> None:
        self._problem, self._pricing, self._clock = problem, pricing, _Clock(cap)
        self._recourse = _Recourse(problem, pricing, self._clock)
        self._iterations, self._recourse_seconds = 0, 0.0

    def run(self) -> Outcome:
        """Returns the optimum of all scenarios."""
        counts = [len(self._problem.scenarios)]
        while counts[0] // 10 >= SMALLEST_SAMPLE:
            counts.insert(0, counts[0] // 10)
        objective: float | None
        try:
            centre = self._start()
            for count in counts:
                objective, centre = self._descend(centre, count, GAP if count == counts[-1] else START_GAP)
        except _Capped:
            objective = None
        seconds = self._clock.seconds
        return Outcome(seconds, seconds - self._recourse_seconds, self._pricing, self._iterations, objective)

    def _start(self) -> Vector:
        highs = self._problem.first.load()
        if isnan(self._clock.solve(highs)):
            raise Failure("the first stage alone has no optimum, from which the L-shaped peer could start")
        return np.array(highs.getSolution().col_value)

    def _descend(self, centre: Vector, count: int, gap: float) -> tuple[float, Vector]:
        master, region = _Master(self._problem, min(GROUPS, count), self._clock), TrustRegion()
        self._iterations = 0
        best = self._evaluate(master, centre, count)
        while True:
            estimate, trial = master.step(centre, region.radius)
            enough = best - gap * max(1, abs(best))
            if estimate >= enough and master.bound(centre, inf) >= enough:
                return best, centre
            value = self._evaluate(master, trial, count)
            if region.accepts(best - value, best - estimate, float(np.abs(trial - centre).max())):
                best, centre = value, trial
                master.prune()

    def _evaluate(self, master: _Master, decision: Vector, count: int) -> float:
        start = self._clock.seconds
        try:
            values, slopes = self._recourse.cuts(decision, count)
        finally:
            self._recourse_seconds += self._clock.seconds - start
        self._iterations += 1
        master.add(decision, values, slopes)
        return float(self._problem.offset + self._problem.first.cost @ decision + values.sum())


def solve(model: Path, cap: float) -> Outcome:
    """Solves an exported extensive form, with the pricing rule whose second stage is fastest in a pilot run."""
    problem = stages.read(model)
    few = replace(problem, scenarios=problem.scenarios[:SMALLEST_SAMPLE])
    pilots = [_Search(few, pricing, cap).run() for pricing in PRICING]
    best = min(pilots, key=lambda pilot: (pilot.objective is None, pilot.seconds - pilot.master_seconds))
    return _Search(problem, best.pricing, cap).run()
