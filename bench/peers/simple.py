"""Random search and a (1+1) evolutionary algorithm."""

from __future__ import annotations

import math
from random import Random

from arena.scenario import Scenario
from arena.space import Choice, Config, Parameter, Value

from .targets import MeanCost, Tuners, build, size_by_budget


def random_search(scenario: Scenario, seed: int) -> Config:
    rng, target = Random(seed), MeanCost(scenario, seed)

    def pick(p: Parameter) -> Value:
        return rng.choice(p.values) if isinstance(p, Choice) else p.at(rng.random())

    drawn = [build(scenario, pick) for _ in range(3 * target.trials)]
    return min([config for config in drawn if scenario.allows(config)][: target.trials], key=target.cost)


def evolve(scenario: Scenario, seed: int) -> Config:
    """Starts at the default, makes one change or a few, and never runs a setting twice."""
    rng, target = Random(seed), MeanCost(scenario, seed, size_by_budget(scenario))

    def mutated(parent: Config) -> Config:
        child = dict(parent)
        for p in rng.choices(scenario.space, k=1 + int(rng.expovariate(1))):
            if isinstance(p, Choice):
                child[p.name] = rng.choice([value for value in p.values if value != child[p.name]])
            else:
                child[p.name] = p.at(p.unit(child[p.name]) + rng.gauss(0, 10 ** rng.uniform(-2.5, -0.5)))
        return child

    def active(values: Config) -> Config:
        return build(scenario, lambda p: values[p.name])

    parent: Config = {p.name: p.default for p in scenario.space}
    child, best, seen = parent, math.inf, set()
    for _ in range(200 * target.trials):
        config = active(child)
        if (key := tuple(config.items())) not in seen and scenario.allows(config):
            seen.add(key)
            if (cost := target.cost(config)) <= best:
                parent, best = child, cost
            if len(seen) == target.trials:
                break
        child = mutated(parent)
    return active(parent)


TUNERS = Tuners({"random": random_search, "ea": evolve})
