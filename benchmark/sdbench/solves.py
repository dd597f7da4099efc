"""The rows that time whole processes of sdapprox."""

import re
from collections.abc import Callable
from dataclasses import asdict, dataclass
from math import sqrt
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from .accuracy import POWER
from .bench import CORES, LAUNCHER, SAME_OPTIMUM, Bench, Solve, sample
from .measure import Failure, Result, agree, call, duration, figure, median_run
from .race import BRANCHING, CLP, SIMPLEX
from .trust import Outcome

PEERS = (CLP, SIMPLEX)
SMALL_SAMPLE = 16

# Linderoth, Shapiro and Wright's upper estimates, and how far the optimum of 10,000 points may lie from them.
ESTIMATES = {"20term": (254311.55, 1e-3), "ssn": (9.913, 0.1), "storm": (15498739.41, 1e-3)}


@dataclass(frozen=True)
class Finite:
    """An instance whose scenarios can all be solved, with its published optimum."""

    title: str
    core: str
    stoch: str
    optimum: float


class _Report(NamedTuple):
    seconds: float
    text: str


# Each in full, and as it stands in a quick run.
GBD = Finite("gbd, 646,425 scenarios", CORES["gbd"], "gbd/gbd.sto", 1655.627848)
FINITE = {
    "LandS": (
        Finite("LandS, 1,000,000 scenarios", CORES["LandS"], "lands/lands.sto", 225.6294004),
        Finite("LandS, 3 scenarios", "electric/lands.cor", "electric/lands.sto", 381.8533333),
    ),
    "gbd": (GBD, GBD),
    "cargo": (
        Finite("cargo, 32,768 scenarios", "cargo/4node.cor", "cargo/4node-32768.sto", 446.856251),
        Finite("cargo, 16 scenarios", "cargo/4node.cor", "cargo/4node-16.sto", 423.0125),
    ),
}


# SIPLIB's server location instances, with their published optima.
SSLP = {"sslp_5_25_50": -121.60, "sslp_15_45_15": -253.60, "sslp_10_50_100": -354.19}


def sampled(bench: Bench, instance: str) -> Result:
    """Solves a sample beside the peers on its extensive form."""
    count = _count(bench)
    ours = _solve(bench, instance, count)
    peer = bench.contest(PEERS, [bench.core(instance), *sample(count)], bench.cap)
    if peer.peer:
        check = agree(ours.objective, peer.objective, "peer", SAME_OPTIMUM)
    else:
        small = bench.contest(PEERS, [bench.core(instance), *sample(SMALL_SAMPLE)], 60)
        source = f"peer on {SMALL_SAMPLE} scenarios"
        objective = _solve(bench, instance, SMALL_SAMPLE).objective
        check = f"unchecked at this size; {agree(objective, small.objective, source, SAME_OPTIMUM)}"
    return Result(
        f"Solve {instance}, {count:,} sampled scenarios",
        duration(ours.seconds),
        peer.time(),
        peer.ratio(ours.seconds),
        check,
        {"ours": asdict(ours), "peer": asdict(peer)},
    )


def decomposed(bench: Bench, instance: str, method: Callable[[Path, float], Outcome]) -> Result:
    """Solves a sample on one thread, beside an L-shaped method that takes the extensive form and a cap."""
    # On SMALL_SAMPLE scenarios ssn's optimum is 0, from which there is no relative distance.
    count = 2 * SMALL_SAMPLE if bench.quick else _count(bench)
    ours = _solve(bench, instance, count, thread_count=1)
    with bench.extensive([bench.core(instance), *sample(count)]) as model:
        peer = median_run(lambda: method(model, bench.cap), bench.repeat)
    if peer.objective is None:
        raise Failure(f"the L-shaped peer did not finish in {duration(bench.cap)}; raise --cap")
    return Result(
        f"One thread against the L-shaped method, {instance}, {count:,} sampled scenarios",
        duration(ours.seconds),
        f"{duration(peer.seconds)} inside HiGHS with {peer.pricing}, {peer.iterations} iterations",
        figure(peer.seconds / ours.seconds),
        agree(ours.objective, peer.objective, "peer", SAME_OPTIMUM),
        {"ours": asdict(ours), "peer": asdict(peer)},
    )


def exact(bench: Bench, instance: str) -> Result:
    """Solves all scenarios, and gives the peers a short try."""
    finite = FINITE[instance][bench.quick]
    arguments = [str(bench.smps / finite.core), "--stoch", str(bench.smps / finite.stoch), "--scheme", "exact"]
    ours = bench.solve(*arguments)
    checks = [agree(ours.objective, finite.optimum, "published", 1e-8)]
    peer = bench.contest(PEERS, arguments, bench.short_cap)
    if peer.peer:
        checks.append(agree(ours.objective, peer.objective, "peer", SAME_OPTIMUM))
    return Result(
        f"Exact optimum of {finite.title}",
        duration(ours.seconds),
        peer.time(),
        peer.ratio(ours.seconds),
        "; ".join(checks),
        {"ours": asdict(ours), "peer": asdict(peer)},
    )


def integer(bench: Bench, instance: str) -> Result:
    """Solves an instance with integer recourse, beside HiGHS on its extensive form."""
    name = next(iter(SSLP)) if bench.quick else instance
    arguments = [str(bench.smps / "sslp" / f"{'-'.join(name.rsplit('_', 1))}.cor"), "--scheme", "exact"]
    ours = bench.solve(*arguments)
    checks = [agree(ours.objective, SSLP[name], "published", 1e-5)]
    peer = bench.contest([BRANCHING], arguments, bench.short_cap)
    if peer.peer:
        checks.append(agree(ours.objective, peer.objective, "peer", SAME_OPTIMUM))
    return Result(
        f"Integer recourse, {name}",
        duration(ours.seconds),
        peer.time(),
        peer.ratio(ours.seconds),
        "; ".join(checks),
        {"ours": asdict(ours), "peer": asdict(peer)},
    )


def threads(bench: Bench, instance: str) -> Result:
    """Solves the larger sample on two threads and on one, and the smaller for its ratio."""
    count = _count(bench)
    two, one = _solve(bench, instance, 10 * count), _solve(bench, instance, 10 * count, thread_count=1)
    small = _solve(bench, instance, count, thread_count=1).seconds / _solve(bench, instance, count).seconds
    return Result(
        f"Two threads, {instance}, {10 * count:,} scenarios",
        duration(two.seconds),
        f"{duration(one.seconds)}, one thread",
        f"{figure(one.seconds / two.seconds)} ({figure(small)} with {count:,})",
        agree(two.objective, one.objective, "one thread", 0),
        {"two": asdict(two), "one": asdict(one)},
    )


def growth(bench: Bench, instance: str, heap: str = "") -> Result:
    """Solves ten times the sample, within a heap if one is named."""
    count = _count(bench)
    few, many = _solve(bench, instance, count), _solve(bench, instance, 10 * count, heap=heap)
    estimate, tolerance = ESTIMATES[instance]
    return Result(
        f"Ten times the sample, {instance}, {10 * count:,} scenarios" + (f", `-Xmx{heap}`" if heap else ""),
        duration(many.seconds),
        f"{duration(few.seconds)}, {count:,} scenarios",
        f"{figure(many.seconds / few.seconds)} times the time",
        agree(many.objective, estimate, "published estimate", tolerance * sqrt(1000 / count)),
        {"few": asdict(few), "many": asdict(many)},
    )


def startup(bench: Bench) -> Result:
    """Times the README's first command, with its report as text."""

    def run() -> _Report:
        start = perf_counter()
        report = call([LAUNCHER, "solve", POWER.file])
        return _Report(perf_counter() - start, report)

    seconds, report = median_run(run, bench.repeat)
    objective = re.search(r"^Objective +(\S+)", report, re.MULTILINE)
    if not objective:
        raise Failure(f"the report has no objective:\n{report}")
    check = agree(float(objective[1]), POWER.optimum, "true optimum", 1e-8)
    return Result(f"`solve {POWER.file}`", duration(seconds), "", "", check, {"seconds": seconds})


def _count(bench: Bench) -> int:
    return SMALL_SAMPLE if bench.quick else 1000


def _solve(bench: Bench, instance: str, count: int, thread_count: int = 2, heap: str = "") -> Solve:
    arguments = [bench.core(instance), *sample(count), "--threads", str(thread_count)]
    return bench.solve(*arguments, java_options=f"-Xmx{heap}" if heap else "")
