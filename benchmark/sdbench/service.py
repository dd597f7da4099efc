"""The row of a joint chance constraint: sdapprox against the sampled mixed-integer program in HiGHS."""

from dataclasses import asdict, dataclass
from math import floor, sqrt
from time import process_time

import numpy as np
from numpy.typing import NDArray
from scipy import integrate, sparse, special
from scipy.optimize import Bounds, LinearConstraint, milp

from .bench import Bench, ask
from .measure import Failure, Result, children_seconds, duration, figure, median_run, say

Vector = NDArray[np.float64]

# The model and its numbers.
MODEL = "examples/service.sp"
ITEMS = np.arange(1, 13)
MEAN, DEVIATION, PRICE = 50.0 + 10 * (ITEMS % 7), 5.0 + 2 * (ITEMS % 5), 1.0 + ITEMS % 4
CORRELATION = 0.36
LEVEL = 0.9
OPTIMUM = 2935.871302

GOAL = 1e-3
SIZES = (500, 1000, 2000, 8000, 32000)
# The peer's level is raised by so many standard errors of a sampled probability. With two, it still misses.
MARGINS = (3, 4)


@dataclass(frozen=True)
class Attempt:
    """A decision's true cost and probability, and the processor's time for it. Without a decision they are NaN."""

    setting: str
    seconds: float
    cost: float
    probability: float
    capped: bool = False

    @property
    def succeeds(self) -> bool:
        """Whether the decision truly meets the level, at a cost within the goal."""
        return self.probability >= LEVEL and self.cost <= (1 + GOAL) * OPTIMUM

    def __str__(self) -> str:
        return f"cost {self.cost / OPTIMUM - 1:+.3%}, probability {self.probability:.5f}"


def probability(stock: Vector) -> float:
    """Returns the true probability of meeting all demands, which are independent given the market factor."""

    def given(market: float) -> float:
        scores = ((stock - MEAN) / DEVIATION - sqrt(CORRELATION) * market) / sqrt(1 - CORRELATION)
        return float(np.prod(special.ndtr(scores)) * np.exp(-market * market / 2) / sqrt(2 * np.pi))

    return float(integrate.quad(given, -10, 10, epsabs=1e-12, epsrel=1e-12)[0])


def sampled_program(demands: Vector, prices: Vector, misses: int, cap: float) -> tuple[Vector | None, bool]:
    """Returns the cheapest stock found that covers all but so many rows of demands, and whether time ran out.

    Each stock is at least the quantile that leaves `misses` demands above it. Only those demands need a row, whose
    big-M is their distance from the quantile, and only their scenarios need a binary.
    """
    items = len(prices)
    least = np.sort(demands, axis=0)[-1 - misses]
    scenario, item = np.nonzero(demands > least)
    used, binary = np.unique(scenario, return_inverse=True)
    rows, needed = np.arange(len(item)), demands[scenario, item]
    cover = sparse.coo_array(
        (np.r_[np.ones(len(item)), needed - least[item]], (np.r_[rows, rows], np.r_[item, items + binary])),
        shape=(len(item), items + len(used)),
    )
    is_binary = np.r_[np.zeros(items), np.ones(len(used))]
    found = milp(
        np.r_[prices, np.zeros(len(used))],
        integrality=is_binary,
        bounds=Bounds(np.r_[least, np.zeros(len(used))], np.where(is_binary, 1, np.inf)),
        constraints=[LinearConstraint(cover, lb=needed), LinearConstraint(is_binary, ub=misses)],
        options={"time_limit": cap, "mip_rel_gap": GOAL},
    )
    if found.status > 1:
        raise Failure(f"HiGHS failed on {len(demands)} scenarios: {found.message}")
    return None if found.x is None else found.x[:items], found.status == 1


def against_sampling(bench: Bench) -> Result:
    """Times both sides to a decision that truly meets the level, at a cost within 0.1% of the optimum."""
    solves: dict[Attempt, float] = {}

    def solve() -> Attempt:
        start = children_seconds()
        answer = ask("solve", MODEL, "--tol", f"{GOAL:g}")
        stock = np.array([answer["x"][f"stock[{item}]"] for item in ITEMS])
        attempt = Attempt("--tol 1e-3", children_seconds() - start, float(PRICE @ stock), probability(stock))
        solves[attempt] = answer["seconds"]["solve"]
        return attempt

    ours = median_run(solve, bench.repeat, long=15)
    if not ours.succeeds:
        raise Failure(f"the decision of sdapprox misses the goal: {ours}")
    sizes = (200,) if bench.quick else SIZES
    attempts = [_peer(sizes[0], 0, bench.short_cap)]
    for size in sizes:
        attempts += [_peer(size, margin, bench.short_cap) for margin in MARGINS]
        if any(attempt.succeeds for attempt in attempts) or all(last.capped for last in attempts[-len(MARGINS) :]):
            break
    peer, ratio = verdict(attempts, ours.seconds)
    return Result(
        "A safe decision within 0.1%, `service.sp`",
        f"{duration(ours.seconds)} of CPU (solve {duration(solves[ours])}); {ours}",
        peer,
        ratio,
        "true optimum and probability",
        {"ours": asdict(ours), "solve": solves[ours], "peer": [asdict(attempt) for attempt in attempts]},
    )


def verdict(attempts: list[Attempt], ours: float) -> tuple[str, str]:
    """Returns the table's words for the peer and for the ratio. Only the time of one attempt counts, not their sum."""
    good = [attempt for attempt in attempts if attempt.succeeds]
    if good:
        best = min(good, key=lambda attempt: attempt.seconds)
        return f"{duration(best.seconds)} of CPU, {best.setting}; {best}", figure(best.seconds / ours)
    safe = [attempt for attempt in attempts if attempt.probability >= LEVEL]
    nearest = min(safe, key=lambda attempt: attempt.cost, default=None)
    words = f"{nearest} with {nearest.setting}" if nearest else "no decision meets the level"
    capped = [attempt.seconds for attempt in attempts if attempt.capped]
    if not capped:
        return f"not reached; {words}", ""
    return f"more than {duration(min(capped))} of CPU; {words}", f"more than {figure(min(capped) / ours)}"


def _peer(size: int, margin: int, cap: float) -> Attempt:
    normal = np.random.default_rng(1).standard_normal((size, 1 + len(ITEMS)))
    demands = MEAN + DEVIATION * (sqrt(CORRELATION) * normal[:, :1] + sqrt(1 - CORRELATION) * normal[:, 1:])
    level = LEVEL + margin * sqrt(LEVEL * (1 - LEVEL) / size)
    start = process_time()
    stock, capped = sampled_program(demands, PRICE, floor(round((1 - level) * size, 6)), cap)
    seconds = process_time() - start
    cost, met = (np.nan, np.nan) if stock is None else (float(PRICE @ stock), probability(stock))
    attempt = Attempt(f"{size:,} scenarios at {level:.4f}", seconds, cost, met, capped)
    say(f"{attempt.setting}: {duration(seconds)} of CPU{', at the cap' if capped else ''}; {attempt}")
    return attempt
