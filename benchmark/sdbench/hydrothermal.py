"""Builds the stage programs of a hydro-thermal system from its tables, without sdapprox."""

import csv
import re
from dataclasses import dataclass
from math import inf
from pathlib import Path

import numpy as np
from scipy.sparse import csr_array

from .measure import Failure
from .sddp import Stage
from .stages import Program, Vector

MODEL = "brazil.sp"

Record = dict[str, str]


@dataclass(frozen=True)
class System:
    """The five tables, and the figures that only the model states. A tier is a share of the load and its penalty."""

    regions: list[Record]
    load: list[Record]
    units: list[Record]
    lines: list[Record]
    inflows: list[Record]
    discount: float
    spill: float
    tiers: list[tuple[float, float]]

    def stages(self, count: int) -> list[Stage]:
        """Returns the first months. The states are the stored energies of the regions."""
        return [
            Stage(self._program(stage % 12 + 1, self.discount**stage), self._arrivals(stage)) for stage in range(count)
        ]

    def _arrivals(self, stage: int) -> Vector:
        if stage == 0:
            return np.array([[float(region["start"]) + float(region["firstInflow"]) for region in self.regions]])
        month = [row for row in self.inflows if int(row["month"]) == stage % 12 + 1]
        records = {(row["year"], row["region"]): float(row["record"]) for row in month}
        years = dict.fromkeys(row["year"] for row in month)
        return np.array([[records[year, region["region"]] for region in self.regions] for year in years])

    def _program(self, month: int, weight: float) -> Program:
        """The rows are the water of each region, and then the power of each region or hub."""
        loads = {row["region"]: float(row["load"]) for row in self.load if int(row["month"]) == month}
        places = dict.fromkeys([*loads, *(line[end] for line in self.lines for end in ("origin", "target"))])
        power = {place: len(self.regions) + index for index, place in enumerate(places)}
        columns: list[tuple[float, float, float, dict[int, float]]] = []
        columns += [(0, 0, float(region["size"]), {water: 1}) for water, region in enumerate(self.regions)]
        for water, region in enumerate(self.regions):
            name = region["region"]
            columns += [(0, 0, float(region["turbines"]), {water: 1, power[name]: 1}), (self.spill, 0, inf, {water: 1})]
            columns += [(penalty, 0, share * loads[name], {power[name]: 1}) for share, penalty in self.tiers]
        for unit in self.units:
            price, least, most = (float(unit[field]) for field in ("price", "least", "most"))
            columns.append((price, least, most, {power[unit["region"]]: 1}))
        for line in self.lines:
            ends = {power[line["origin"]]: -1.0, power[line["target"]]: 1.0}
            columns.append((float(line["toll"]), 0, float(line["limit"]), ends))

        sides = np.array([0.0] * len(self.regions) + [loads.get(place, 0) for place in places])
        cost, lower, upper, entries = zip(*columns)
        matrix = csr_array([[float(column.get(row, 0)) for column in entries] for row in range(len(sides))])
        return Program(weight * np.array(cost), np.array(lower, float), np.array(upper), matrix, sides, sides)


def read(folder: Path) -> System:
    """Reads the folder of the model."""

    def table(name: str) -> list[Record]:
        return list(csv.DictReader((folder / f"{name}.csv").read_text(encoding="utf-8").splitlines()))

    def stated(pattern: str) -> str:
        found = re.search(pattern, (folder / MODEL).read_text(encoding="utf-8"))
        if not found:
            raise Failure(f"nothing in {folder / MODEL} matches {pattern}, so it is not the model that the peer solves")
        return found[1]

    try:
        tiers = stated(r"param: depth penalty :=([^;]*);").split()
        return System(
            *(table(name) for name in ("regions", "load", "units", "lines", "inflows")),
            discount=float(stated(r"param discount := ([\d.]+);")),
            spill=float(stated(r"([\d.]+) \* spill\[")),
            tiers=list(zip(map(float, tiers[1::3]), map(float, tiers[2::3]))),
        )
    except OSError as error:
        raise Failure(f"cannot read {error.filename}; name the folder of the Brazilian system with --brazil") from error
