"""The rows of recourse re-solves: JMH for sdapprox, and warm HiGHS on the same linear programs."""

import json
from dataclasses import asdict
from functools import cache

from . import highs
from .bench import JAVA, Bench
from .measure import ROOT, Result, agree, call, duration, figure, median_run

MODULE = "org.sdapprox.tests/benchmark"
JAR = f"{MODULE}/target/jmh/kernel.jar"
JAVA_OPTIONS = ROOT / "org.sdapprox.cli/src/package/lib/java.options"


def resolves(bench: Bench, instance: str, scenarios: int) -> Result:
    """Times one evaluation of a sample at the published decision."""
    scenarios //= 16 if bench.quick else 1
    _build()
    core = bench.core(instance)
    given = json.loads(call([JAVA, "-cp", JAR, "org.sdapprox.benchmark.PeerInput", core, str(scenarios)]))
    ours = _jmh(bench, core, scenarios) / scenarios
    pivots = given["pivots"] / scenarios

    def sweep(count: int, pricing: str) -> highs.Sweep:
        return highs.sweep(given["columns"], given["rows"], count, pricing)

    best = min(highs.PRICING, key=lambda pricing: sweep(scenarios // 4, pricing).seconds)
    peer = median_run(lambda: sweep(scenarios, best), bench.repeat)
    return Result(
        f"Re-solve, {instance}, mean of {scenarios:,}",
        f"{duration(ours)}, {figure(pivots)} pivots",
        f"{duration(peer.seconds)}, {figure(peer.pivots)} pivots, HiGHS with {best}",
        figure(peer.seconds / ours),
        agree(given["mean"], peer.objective, "peer", 1e-8),
        {"ours": {"seconds": ours, "pivots": pivots, "objective": given["mean"]}, "peer": asdict(peer)},
    )


@cache
def _build() -> None:
    call(["mvn", "--batch-mode", "--quiet", "-Pbenchmark", "--projects", MODULE, "--also-make", "package"])


def _jmh(bench: Bench, core: str, scenarios: int) -> float:
    """Returns the seconds of one pass: the median of JMH's iterations, under the launcher's collector."""
    warm_ups, iterations = ("1", "1") if bench.quick else ("5", "3")
    with bench.scratch("jmh.json") as file:
        call(
            [JAVA, f"@{JAVA_OPTIONS}", "-cp", JAR, "org.openjdk.jmh.Main", "KernelBenchmark"]
            + ["-p", f"core={core}", "-p", f"scenarios={scenarios}"]
            + ["-f", "1", "-wi", warm_ups, "-w", "1s", "-i", iterations, "-r", "1s", "-foe", "true"]
            + ["-tu", "s", "-rf", "json", "-rff", str(file)]
        )
        return float(json.loads(file.read_text())[0]["primaryMetric"]["scorePercentiles"]["50.0"])
