"""A scenario as tuners meet it that know no instances: the mean over a fixed few."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from random import Random
from typing import NamedTuple

from arena.hypervolume import Point, undominated
from arena.scenario import MultiFidelity, Scenario
from arena.space import Config, Parameter, Value
from arena.tables import Key, Table


class Tuners(NamedTuple):
    """What one module offers, by name, for each contest. The number is the seed."""

    one_cost: Mapping[str, Callable[[Scenario, int], Config]]
    front: Mapping[str, Callable[[Table, int], list[Key]]] = {}
    fidelity: Mapping[str, Callable[[MultiFidelity, int], Config]] = {}


def build(scenario: Scenario, pick: Callable[[Parameter], Value]) -> Config:
    """A setting, with a value picked for each active parameter."""
    config: dict[str, Value] = {}
    for p in scenario.space:
        if not p.when or config.get(p.when.parent) in p.when.values:
            config[p.name] = pick(p)
    return config


def penalised(scenario: Scenario, cost: float | None, instance: str) -> float:
    """A peer gets the instance's worst cost for a failed run, which serves it better than a crash."""
    if cost is not None:
        return cost
    assert isinstance(scenario, Table), "only tables have failed runs"
    return scenario.data.worst[instance]


def cost_of(scenario: Scenario, config: Config, instance: str, seed: int) -> float:
    return penalised(scenario, scenario.cost(config, instance, seed), instance)


def draw_runs(scenario: Scenario, seed: int, size: int) -> list[tuple[str, int]]:
    rng = Random(seed)
    return [(i, rng.randrange(10**6)) for i in rng.sample(scenario.instances, min(size, len(scenario.instances)))]


def size_by_budget(scenario: Scenario) -> int:
    """One instance for each 40 runs, from 3 to 20."""
    return min(20, max(3, scenario.runs // 40))


class MeanCost:
    def __init__(self, scenario: Scenario, seed: int, size: int = 3) -> None:
        self.scenario, self.runs = scenario, draw_runs(scenario, seed, size)
        self.trials = scenario.runs // len(self.runs)

    def cost(self, config: Config) -> float:
        return sum(cost_of(self.scenario, config, *run) for run in self.runs) / len(self.runs)


class TwoCosts:
    def __init__(self, table: Table, seed: int) -> None:
        self.table = table
        self.instances = Random(seed).sample(table.instances, min(len(table.instances), max(3, table.runs // 40)))
        self.trials = table.runs // len(self.instances)
        self.seen: dict[Key, Point] = {}

    def costs(self, config: Config) -> Point:
        key = self.table.row(config)
        points = [self.table.two_costs(key, instance) or (1e9, 1e9) for instance in self.instances]
        self.seen[key] = sum(a for a, _ in points) / len(points), sum(b for _, b in points) / len(points)
        return self.seen[key]

    def front(self) -> list[Key]:
        return [next(key for key in self.seen if self.seen[key] == point) for point in undominated(self.seen.values())]


class CostAtLevel:
    def __init__(self, scenario: MultiFidelity, seed: int) -> None:
        self.scenario, self.runs = scenario, draw_runs(scenario, seed, 3)
        self.left = float(scenario.full_runs)
        self.factor = round(scenario.levels[-1] / scenario.levels[-2])
        self.seen: list[tuple[int, float, Config]] = []

    def cost(self, config: Config, level: int, already: int = 0) -> float | None:
        """None when the budget does not cover it. The run continues from the level already."""
        s = self.scenario
        self.left -= len(self.runs) * (level - already) / s.levels[-1]
        if self.left < -1e-6:
            return None
        cost = sum(penalised(s, s.cost_at(config, i, seed, level), i) for i, seed in self.runs) / len(self.runs)
        self.seen.append((level, cost, config))
        return cost

    def winner(self) -> Config:
        """The best at the highest level reached."""
        return min(self.seen, key=lambda run: (-run[0], run[1]))[2]
