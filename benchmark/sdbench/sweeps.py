"""The rows of a sweep: ten values in one process, against ten solves."""

import resource
from typing import Any

from .bench import Bench, ask, sample
from .measure import Failure, Result, duration, figure
from .planning import ROUNDING

# The model, its parameter, the first value and the step.
SWEEPS = {
    "power": ("examples/power.sp", "budget", 120, 6),
    "transshipment": ("examples/transshipment.sp", "lostSale", 40, 2),
    "hydro": ("benchmark/models/hydro.sp", "pm[1]", 56, 2),
    "ato30": ("benchmark/models/ato30.sp", "c[1]", 15, 1),
}


def against_solves(bench: Bench, name: str) -> Result:
    """Times both ways by the processor's time in user mode, and checks that their bounds overlap at each value."""
    model, parameter, first, step = SWEEPS[name]
    values = [first + index * step for index in range(2 if bench.quick else 10)]
    options = sample(32) if bench.quick else ()
    start = _user_seconds()
    runs = ask("sweep", model, "--over", f"{parameter}={','.join(map(str, values))}", *options)["runs"]
    ours = _user_seconds() - start
    solves = [ask("solve", model, "--set", f"{parameter}={value}", *options) for value in values]
    peer = _user_seconds() - start - ours
    for value, run, solve in zip(values, runs, solves, strict=True):
        _overlap(value, run["bounds"], solve["bounds"])
    return Result(
        f"Sweep of {len(values)} values, `{model.rpartition('/')[2]}`",
        f"{duration(ours)} of CPU",
        f"{duration(peer)} of CPU, {len(values)} solves",
        figure(peer / ours),
        "solves: bounds overlap",
        {"sweep": ours, "solves": peer},
    )


def _user_seconds() -> float:
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime


def _overlap(value: int, ours: dict[str, Any], other: dict[str, Any]) -> None:
    lower = max(float(ours["lower"]), float(other["lower"]))
    upper = min(float(ours["upper"]), float(other["upper"]))
    if not lower - upper <= ROUNDING * abs(upper):
        raise Failure(f"at {value}, the sweep has the bounds {ours} and the solve {other}")
