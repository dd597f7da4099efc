"""The rows of more than two stages: bounds of a stated width, a race with plain SDDP, and the time of an iteration."""

import re
import subprocess
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from math import exp, inf, log
from time import perf_counter

import numpy as np

from . import hydrothermal, sddp
from .bench import LAUNCHER, SAME_OPTIMUM, Bench, ask
from .measure import ROOT, Failure, Result, agree, children_seconds, duration, figure


@dataclass(frozen=True)
class Target:
    """A width to reach. The bounds must hold `optimum`, which is known to the relative `accuracy`."""

    title: str
    arguments: Callable[[Bench], list[str]]
    width: float
    optimum: float
    accuracy: float
    source: str


@dataclass(frozen=True)
class Attempt:
    """A whole process that spends a time limit on cuts."""

    limit: float
    seconds: float
    processor_seconds: float
    lower: float
    iterations: int


def _own(name: str, optimum: float) -> Target:
    model = f"benchmark/models/multistage/{name}.sp"
    return Target(f"`{name}.sp`", lambda _: [model], 1e-4, optimum, 1e-7, "dynamic program")


def _pltexp(bench: Bench) -> list[str]:
    return [str(bench.smps / "pltexp/pltexpa-6.cor"), "--stoch", str(bench.smps / "pltexp/pltexpa-6-6.sto")]


def _brazil(bench: Bench, stages: int) -> list[str]:
    return [str(bench.brazil / hydrothermal.MODEL), "--set", f"T={stages}"]


TARGETS = {
    "inventory": _own("inventory", 3006.20419),
    "reservoir": _own("reservoir", 2824.97431),
    "pltexp": Target("pltexpa-6-6", _pltexp, 2e-6, -28.134408, 1e-6, "published"),
    "brazil": Target("Brazil with 3 stages", lambda bench: _brazil(bench, 3), 2e-6, 782309.1, 1e-6, "published"),
}
TIME_LIMIT = 60
QUICK_WIDTH = 0.1

RACE_STAGES = 24
PEER_SECONDS = 40

# The search for the least time limit ends when it is known to this factor.
RESOLUTION = 1.1

# After so many iterations on three stages, the peer is this near to the published optimum.
CHECK_ITERATIONS, CHECK_DISTANCE = 400, 1e-5

HORIZONS = (12, 120)

# The iterations before the first of these are not timed, as Java compiles during them.
TIMED_ITERATIONS = (64, 128)


def time_to_width(bench: Bench, name: str) -> Result:
    """Solves to proven bounds of a width, which must hold the known optimum."""
    target = TARGETS[name]
    goal = QUICK_WIDTH if bench.quick else target.width
    solve = bench.bounded(LAUNCHER, *target.arguments(bench), "--tol", repr(goal), "--time-limit", str(TIME_LIMIT))
    slack = target.accuracy * abs(target.optimum)
    if not solve.lower - slack <= target.optimum <= solve.upper + slack:
        raise Failure(f"sdapprox has the bounds {solve.lower!r} to {solve.upper!r}, which miss {target.optimum!r}")
    reached = solve.width <= goal and solve.kind == "proven"
    return Result(
        f"Proven within {goal:.0e}, {target.title}",
        f"{'' if reached else f'not reached, {solve.kind}: '}{duration(solve.seconds)}, {solve.width:.1e},"
        f" {figure(solve.peak_bytes / 1e6)} MB",
        "",
        "",
        f"{target.source}: within the bounds",
        {"ours": asdict(solve)},
    )


def against_sddp(bench: Bench) -> Result:
    """Times sdapprox to the lower bound that the peer has after a fixed time."""
    system = hydrothermal.read(bench.brazil)
    check = _check_peer(bench, system)
    stages, seconds = (4, 1) if bench.quick else (RACE_STAGES, PEER_SECONDS)
    peer = sddp.train(system.stages(stages), seconds)

    def attempt(limit: float) -> Attempt:
        start, processor_start = perf_counter(), children_seconds()
        answer = ask("solve", *_brazil(bench, stages), "--no-certify", "--time-limit", str(limit))
        clock, processor = perf_counter() - start, children_seconds() - processor_start
        # A limit that comes before the first iteration leaves no result.
        lower = answer.get("bounds", {}).get("lower")
        return Attempt(limit, clock, processor, -inf if lower is None else float(lower), answer.get("iterations", 0))

    ours = soonest(attempt, peer.lower, seconds / 8, seconds)
    reached = ours.lower >= peer.lower
    return Result(
        f"The lower bound of plain SDDP, Brazil with {stages} stages",
        f"{'' if reached else 'not reached: '}{duration(ours.seconds)} ({duration(ours.processor_seconds)} of CPU),"
        f" {ours.iterations:,} iterations, {ours.lower:.4e}",
        f"{duration(peer.seconds)} inside HiGHS with {peer.pricing}, {peer.iterations:,} iterations, {peer.lower:.4e}",
        f"{figure(peer.seconds / ours.seconds)} (CPU {figure(peer.seconds / ours.processor_seconds)})" * reached,
        check,
        {"ours": asdict(ours), "peer": asdict(peer)},
    )


def soonest(attempt: Callable[[float], Attempt], goal: float, limit: float, most: float) -> Attempt:
    """Returns the attempt with the least limit that reaches a lower bound, or else the one with the most allowed."""
    short, best = 0.0, attempt(limit)
    while best.lower < goal and best.limit < most:
        short, best = best.limit, attempt(min(2 * best.limit, most))
    while best.lower >= goal and best.limit > max(RESOLUTION * short, limit / 4):
        middle = attempt((short + best.limit) / 2)
        short, best = (short, middle) if middle.lower >= goal else (middle.limit, best)
    return best


def iteration_time(bench: Bench) -> Result:
    """Times the same iterations on a short and on a long horizon."""
    first, last = (32, 40) if bench.quick else TIMED_ITERATIONS
    few, many = horizons = (12, 24) if bench.quick else HORIZONS
    times = []
    for stages in horizons:
        command = [str(LAUNCHER), "solve", *_brazil(bench, stages), "--no-certify", "--verbose", "--time-limit", "600"]
        with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as solve:
            try:
                times.append(seconds_between(solve.stderr or (), first, last) / (last - first))
            finally:
                solve.kill()
    return Result(
        f"An iteration, Brazil with {many} stages",
        duration(times[1]),
        f"{duration(times[0])}, {few} stages",
        f"{figure(times[1] / times[0])} times the time",
        "",
        {"seconds": dict(zip(horizons, times))},
    )


def seconds_between(lines: Iterable[str], first: int, last: int) -> float:
    """Reads a log up to an iteration. Between its lines, the time is taken to be a power of the iterations."""
    iterations, seconds, read = [], [], ""
    for line in lines:
        read += line
        if found := re.match(r" *([\d.]+) s +iteration ([1-9]\d*),", line):
            seconds.append(log(float(found[1])))
            iterations.append(log(int(found[2])))
            if iterations[0] > log(first):
                break
            if iterations[-1] >= log(last):
                start, end = np.interp([log(first), log(last)], iterations, seconds)
                return exp(end) - exp(start)
    raise Failure(f"the log of the solve does not span the iterations {first} to {last}:\n{read[-2000:]}")


def _check_peer(bench: Bench, system: hydrothermal.System) -> str:
    """Makes sure that both sides solve the same model, on the horizons where they converge."""
    ours = bench.solve(*_brazil(bench, 2)).objective
    checks = [agree(ours, sddp.train(system.stages(2), iterations=30).lower, "peer on 2 stages", SAME_OPTIMUM)]
    if not bench.quick:
        peer = sddp.train(system.stages(3), iterations=CHECK_ITERATIONS).lower
        checks.append(agree(bench.solve(*_brazil(bench, 3)).objective, peer, "on 3", CHECK_DISTANCE))
    return "; ".join(checks)
