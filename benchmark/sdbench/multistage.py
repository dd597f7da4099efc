"""The rows of more than two stages: bounds of a stated width, a race with plain SDDP, and the time of an iteration."""

import re
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from time import perf_counter

from . import hydrothermal, sddp
from .bench import LAUNCHER, SAME_OPTIMUM, Bench
from .measure import ROOT, Failure, Result, agree, children_seconds, duration, figure, median_run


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
class Iteration:
    """A line of the log, and the seconds from the start of the process to its arrival."""

    number: int
    lower: float
    seconds: float


@dataclass(frozen=True)
class Training:
    """A process that has spent all its time on cuts, with the processor's time over all threads."""

    iterations: list[Iteration]
    processor_seconds: float

    @property
    def seconds(self) -> float:
        """The time to the last iteration."""
        return self.iterations[-1].seconds

    def mean_seconds(self, first: int, last: int) -> float:
        """Returns the mean time of the iterations after the first, up to the last."""
        ends = {iteration.number: iteration.seconds for iteration in self.iterations}
        if not {first, last} <= ends.keys():
            raise Failure(f"the log of the solve lacks iteration {first} or {last}")
        return (ends[last] - ends[first]) / (last - first)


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

# After so many iterations on three stages, the peer is this near to the published optimum.
CHECK_ITERATIONS, CHECK_DISTANCE = 400, 1e-5

HORIZONS = (12, 120)

# The iterations before the first of these are not timed, as Java compiles during them.
TIMED_ITERATIONS = (64, 128)
PATIENCE = 600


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
    command = _solve(bench, stages, seconds)
    ours = median_run(lambda: follow(command, lambda iteration: iteration.lower >= peer.lower), bench.repeat, long=15)
    end = ours.iterations[-1]
    reached = end.lower >= peer.lower
    return Result(
        f"The lower bound of plain SDDP, Brazil with {stages} stages",
        f"{'' if reached else 'not reached: '}{duration(ours.seconds)} ({duration(ours.processor_seconds)} of CPU),"
        f" {end.number:,} iterations, {end.lower:.4e}",
        f"{duration(peer.seconds)} inside HiGHS with {peer.pricing}, {peer.iterations:,} iterations, {peer.lower:.4e}",
        f"{figure(peer.seconds / ours.seconds)} (CPU {figure(peer.seconds / ours.processor_seconds)})" * reached,
        check,
        {"ours": asdict(ours), "peer": asdict(peer)},
    )


def iteration_time(bench: Bench) -> Result:
    """Times the same iterations on a short and on a long horizon."""
    first, last = (2, 4) if bench.quick else TIMED_ITERATIONS
    few, many = HORIZONS
    times = [
        follow(_solve(bench, stages, PATIENCE), lambda iteration: iteration.number >= last).mean_seconds(first, last)
        for stages in HORIZONS
    ]
    return Result(
        f"An iteration, Brazil with {many} stages",
        duration(times[1]),
        f"{duration(times[0])}, {few} stages",
        f"{figure(times[1] / times[0])} times the time",
        "",
        {"seconds": dict(zip(HORIZONS, times))},
    )


def follow(command: Sequence[str], enough: Callable[[Iteration], bool]) -> Training:
    """Reads the log of a solve as it comes, and ends the solve at the first iteration that is enough."""
    iterations, log = [], ""
    start, processor_start = perf_counter(), children_seconds()
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as solve:
        try:
            for line in solve.stderr or ():
                log += line
                if found := re.search(r" s +iteration (\d+), bounds (\S+) to ", line):
                    iterations.append(Iteration(int(found[1]), float(found[2]), perf_counter() - start))
                    if enough(iterations[-1]):
                        break
        finally:
            solve.kill()
    if not iterations:
        raise Failure(f"{' '.join(command)} logged no iteration:\n{log[-2000:]}")
    return Training(iterations, children_seconds() - processor_start)


def _solve(bench: Bench, stages: int, seconds: float) -> list[str]:
    return [str(LAUNCHER), "solve", *_brazil(bench, stages), "--no-certify", "--verbose", "--time-limit", str(seconds)]


def _check_peer(bench: Bench, system: hydrothermal.System) -> str:
    """Makes sure that both sides solve the same model, on the horizons where they converge."""
    ours = bench.solve(*_brazil(bench, 2)).objective
    checks = [agree(ours, sddp.train(system.stages(2), iterations=30).lower, "peer on 2 stages", SAME_OPTIMUM)]
    if not bench.quick:
        peer = sddp.train(system.stages(3), iterations=CHECK_ITERATIONS).lower
        checks.append(agree(bench.solve(*_brazil(bench, 3)).objective, peer, "on 3", CHECK_DISTANCE))
    return "; ".join(checks)
