"""The rows of the planning models: the time to bounds of a stated width, beside another build's default solve."""

import re
from collections.abc import Iterable
from dataclasses import asdict
from statistics import geometric_mean

from .bench import LAUNCHER, Bench, Bounded, sample
from .measure import Failure, Result, call, duration, figure

WIDTHS = {
    "pooled": 1.8e-4,
    "subst10": 2.4e-5,
    "hydro": 1.6e-4,
    "ato30": 2.8e-4,
    "network56": 2.8e-3,
    "genexp24": 1.1e-3,
    "genexp96": 2.1e-3,
    "catalogue": 1e-6,
}
QUICK_WIDTH = 0.1
QUICK_ARGUMENTS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(WIDTHS, (*sample(32), "--replications", "2")),
    "catalogue": ("--set", "N=50"),
}

# A default solve aims no lower, so a narrower width counts as this one in a ratio.
NARROWEST = 1e-6

# Proven bounds of two solves may miss each other by this much, through rounding.
ROUNDING = 1e-9

GAINS = ("time to the width", "default time", "default width")


def time_to_width(bench: Bench, model: str) -> Result:
    """Solves a model to its width and with the defaults, and with the other build if there is one."""
    goal = QUICK_WIDTH if bench.quick else WIDTHS[model]
    arguments = [f"benchmark/models/{model}.sp", *(QUICK_ARGUMENTS[model] if bench.quick else ())]
    aimed = bench.bounded(LAUNCHER, *arguments, "--tol", repr(goal))
    default = bench.bounded(LAUNCHER, *arguments)
    _overlap(aimed, default, "its default solve")
    reached = aimed.width <= goal
    work = f"Bounds within {goal:.1e}, `{model}.sp`"
    ours = f"{'' if reached else 'not reached: '}{duration(aimed.seconds)}, {aimed.width:.1e}; {_describe(default)}"
    figures: dict[str, object] = {"aimed": asdict(aimed), "default": asdict(default)}
    if not bench.against:
        return Result(work, ours, "", "", "default solve: bounds overlap", figures)

    version = call([bench.against, "--version"]).partition("\n")[0]
    peer = bench.bounded(bench.against, *arguments)
    for solve in (aimed, default):
        _overlap(solve, peer, "the other build")
    gains = (
        peer.seconds / aimed.seconds if reached else None,
        peer.seconds / default.seconds,
        max(peer.width, NARROWEST) / max(default.width, NARROWEST),
    )
    return Result(
        work,
        ours,
        f"{_describe(peer)}, {version}",
        "; ".join(f"{name} {figure(gain)}" for name, gain in zip(GAINS, gains) if gain is not None),
        "peer: bounds overlap",
        figures | {"peer": asdict(peer)},
    )


def means(lines: Iterable[str]) -> str:
    """Returns a sentence with the geometric means of the gains in a table's lines, or nothing if there are none."""
    text = "\n".join(lines)
    parts = []
    for name in GAINS:
        gains = [float(gain.replace(",", "")) for gain in re.findall(rf"[|;] {name} ([\d,.]+)", text)]
        if gains:
            parts.append(f"{name} {figure(geometric_mean(gains))} ({len(gains)} of {len(WIDTHS)} models)")
    return f"Geometric means of the gains on the planning models: {'; '.join(parts)}." if parts else ""


def _describe(default: Bounded) -> str:
    return f"default {duration(default.seconds)}, {default.width:.1e}, {figure(default.peak_bytes / 1e6)} MB"


def _overlap(ours: Bounded, other: Bounded, source: str) -> None:
    if not max(ours.lower, other.lower) - min(ours.upper, other.upper) <= ROUNDING * abs(ours.upper):
        raise Failure(
            f"sdapprox has the bounds {ours.lower!r} to {ours.upper!r}, and {source} {other.lower!r} to {other.upper!r}"
        )
