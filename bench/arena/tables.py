"""Scenarios that look their costs up in published measurements. README.md gives the format and the sources."""

from __future__ import annotations

import csv
import gzip
import json
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from random import Random
from statistics import fmean, median

from .hypervolume import Point, missed
from .scenario import MultiFidelity
from .space import Choice, Condition, Config

Key = tuple[str, ...]  # a value for each parameter; empty if it is inactive

SCORED = 25  # settings of one front, at most


class Measurements:
    """One table, with what all its variants share."""

    def __init__(self, path: Path) -> None:
        self.about = json.loads(path.read_text())
        width = len(self.about["parameters"])
        with gzip.open(path.with_suffix(".csv.gz"), "rt") as f:
            header, *rows = csv.reader(f)
        self.columns = header[width:]
        self.cells = {tuple(row[:width]): {c: float(v) for c, v in zip(self.columns, row[width:]) if v} for row in rows}
        # Each instance's last column is its full run.
        self.full = {c.split("@")[1]: c for c in self.columns if c.startswith("cost@")}
        self.worst = {i: max(row[c] for row in self.cells.values() if c in row) for i, c in self.full.items()}
        full = self.full.values()
        self.means = {key: fmean(row[c] for c in full) for key, row in self.cells.items() if all(c in row for c in full)}

    def cell(self, key: Key, column: str) -> float | None:
        return self.cells.get(key, {}).get(column)


@cache
def load(path: Path) -> Measurements:
    return Measurements(path)


class Table(MultiFidelity):
    """A variant decides only the default, which is a random setting that never fails."""

    deterministic = True

    def __init__(self, variant: int, path: Path) -> None:
        self.key, self.data = f"{path.stem}/{variant}", load(path)
        self.instances, self.runs = list(self.data.full), self.data.about["runs"]
        self.full_runs = self.data.about.get("full_runs", 0)
        self.levels = sorted({int(c.split("@")[2]) for c in self.data.columns if c.count("@") == 2})
        self.draw(Random(self.key))

    def draw(self, rng: Random) -> None:
        self.space = [
            Choice(p["name"], p["values"], start or p["values"][0], p["kind"], Condition(*p["when"]) if p["when"] else None)
            for p, start in zip(self.data.about["parameters"], rng.choice(list(self.data.means)))
        ]

    def row(self, config: Config) -> Key:
        return tuple(str(config.get(p.name, "")) for p in self.space)

    def cost(self, config: Config, instance: str, seed: int) -> float | None:
        return self.data.cell(self.row(config), self.data.full[instance])

    def cost_at(self, config: Config, instance: str, seed: int, level: int) -> float | None:
        return self.data.cell(self.row(config), f"cost@{instance}@{level}")

    def two_costs(self, key: Key, instance: str) -> Point | None:
        first, second = self.data.cell(key, f"cost@{instance}"), self.data.cell(key, f"cost2@{instance}")
        return None if first is None or second is None else (first, second)

    def score(self, config: Config) -> float:
        """0 at the best setting, and 1 at the median one, at any worse, and at any that fails."""
        means = self.data.means
        best, middle = min(means.values()), median(means.values())
        return min(1, (means.get(self.row(config), middle) - best) / (middle - best))

    def score_front(self, front: list[Key]) -> float:
        """The share of the true front's hypervolume that is missed, by mean costs on all instances."""
        means: dict[Key, Point] = {}
        for key in self.data.cells:
            points = [point for instance in self.instances if (point := self.two_costs(key, instance))]
            if len(points) == len(self.instances):
                means[key] = fmean(a for a, _ in points), fmean(b for _, b in points)
        kept = {front[k * (len(front) - 1) // (SCORED - 1)] for k in range(SCORED)}
        return missed([means[key] for key in kept if key in means], means.values())

    @staticmethod
    def typical(scores: Iterable[float]) -> float:
        """The mean. The added hundredth keeps a ratio finite where everyone finds the optimum."""
        return fmean(scores) + 0.01
