"""Noisy synthetic scenarios, whose true loss is known."""

from __future__ import annotations

import math
from collections.abc import Sequence
from random import Random

from .scenario import MultiFidelity, Scenario
from .space import Choice, Condition, Config, Parameter, canonical, choice, numeric


def run_random(config: Config, instance: str, seed: int) -> Random:
    return Random(f"{instance}/{seed}/{canonical(config)}")


class Effects(Scenario):
    """A sum of one-parameter and pairwise losses, zero at the optimum."""

    def draw_effects(self, rng: Random, weights: Sequence[float]) -> None:
        self.weight = dict(zip((p.name for p in self.space), weights))
        self.optimum: dict[str, float] = {}  # from 0 to 1 in each range
        self.power: dict[str, float] = {}
        self.penalty: dict[str, dict[str, float]] = {}
        for p in self.space:
            if isinstance(p, Choice):
                penalties = [0.0] + [rng.uniform(0.1, 0.6) for _ in p.values[1:]]
                rng.shuffle(penalties)
                self.penalty[p.name] = dict(zip(p.values, penalties))
            else:
                self.optimum[p.name] = rng.choice([rng.uniform(0.08, 0.35), rng.uniform(0.65, 0.92)])
                self.power[p.name] = rng.choice([1.0, 1.5, 2.0])
        heavy = sorted(self.optimum, key=self.weight.__getitem__, reverse=True)[:4]
        self.valleys = [(a, b, rng.choice([-1, 1])) for a, b in zip(heavy[::2], heavy[1::2])]

    def loss(self, config: Config) -> float:
        total, offset = 0.0, {}
        for p in self.space:
            if p.name not in config:
                continue
            if isinstance(p, Choice):
                total += self.weight[p.name] * self.penalty[p.name][str(config[p.name])]
            else:
                offset[p.name] = p.unit(config[p.name]) - self.optimum[p.name]
                total += self.weight[p.name] * abs(offset[p.name]) ** self.power[p.name]
        for a, b, sign in self.valleys:
            if a in offset and b in offset:
                total += self.weight[b] * (offset[a] + sign * offset[b]) ** 2
        return total

    def score(self, config: Config) -> float:
        return self.loss(config)

    def instance_random(self, instance: str) -> Random:
        return Random(f"{self.key}/{instance}")


class Bowl(Effects):
    """Six numbers; instances differ in cost far more than settings do."""

    def draw(self, rng: Random) -> None:
        self.space = [numeric(f"x{i}", i) for i in range(6)]
        self.draw_effects(rng, rng.sample([4, 2, 1.5, 1, 0.3, 0.1], 6))

    def cost(self, config: Config, instance: str, seed: int) -> float:
        own = self.instance_random(instance)
        base, spread = own.uniform(10, 60), math.exp(own.gauss(0, 0.5))
        return base + spread * (self.loss(config) + run_random(config, instance, seed).gauss(0, 0.25))


class Branches(Effects):
    """Twenty-one parameters in a tree of conditions, with forbidden pairs."""

    runs = 600

    def draw(self, rng: Random) -> None:
        space: list[Parameter] = [choice("method", 4), choice("polish", 2), choice("start", 3)]
        space += [numeric("size", 2), numeric("rate", 0)]
        for m in range(4):
            when = Condition("method", [f"v{m}"])
            space += [numeric(f"m{m}a", m, when), numeric(f"m{m}b", m + 1, when), choice(f"m{m}c", 3, when)]
        when = Condition("polish", ["v1"])
        space += [numeric("depth", 3, when), numeric("share", 0, when), choice("move", 3, when)]
        self.space = [*space, numeric("radius", 1, Condition("move", ["v1", "v2"]))]
        self.draw_effects(rng, [2, 0, 1, 2, 2, *[1.5, 1, 0.5] * 4, 1, 1, 0.5, 0.5])
        methods, starts = (sorted(self.penalty[name], key=self.penalty[name].__getitem__) for name in ("method", "start"))
        pairs = [(methods[0], starts[1]), (methods[1], starts[0]), (methods[2], starts[2])]
        self.forbidden = [{"method": m, "start": s} for m, s in pairs if (m, s) != ("v0", "v0")]

    def loss(self, config: Config) -> float:
        return super().loss(config) + 0.6 * (config["polish"] == "v0") + 0.1 * (config.get("move") == "v0")

    def score(self, config: Config) -> float:
        return self.loss(config) - min(0.5 * penalty + 0.1 * (v == "v0") for v, penalty in self.penalty["move"].items())

    def cost(self, config: Config, instance: str, seed: int) -> float:
        spread = math.exp(self.instance_random(instance).gauss(0, 0.4))
        return spread * (1 + self.loss(config) + run_random(config, instance, seed).gauss(0, 0.2))


class Runtime(Effects):
    """Forty parameters, of which ten matter; log-normal times, PAR10 past a cutoff."""

    runs = 1000
    cutoff = 300.0

    def draw(self, rng: Random) -> None:
        self.space = [*(numeric(f"n{i}", i) for i in range(24)), *(choice(f"c{i}", 2 + i % 4) for i in range(16))]
        self.draw_effects(rng, rng.sample([3, 2.5, 2, 2, 1.5, 1.5, 1, 1, 0.7, 0.5] + [0.02] * 30, 40))

    def cost(self, config: Config, instance: str, seed: int) -> float:
        hardness = self.instance_random(instance).gauss(0, 1.0)
        seconds = math.exp(hardness + self.loss(config) + run_random(config, instance, seed).gauss(0, 0.6))
        return seconds if seconds < self.cutoff else 10 * self.cutoff


class Risky(Effects):
    """Bold settings make the usual run faster and the occasional run a disaster; the mean is what counts."""

    runs = 500

    def draw(self, rng: Random) -> None:
        self.space = [*(numeric(f"x{i}", i) for i in range(4)), choice("mode", 3), numeric("daring", 0)]
        self.draw_effects(rng, [2, 1.5, 1, 0.5, 0, 0])
        self.bold, self.chance = rng.choice(["v1", "v2"]), rng.uniform(0.1, 0.25)

    def outcomes(self, config: Config) -> tuple[float, float]:
        """The cost of a usual run, and the chance of one that costs 40 times as much."""
        bold, daring = config["mode"] == self.bold, float(config["daring"])
        usual = math.exp(self.loss(config) - 0.8 * bold - 0.5 * daring)
        return usual, self.chance * (bold + (daring > 0.7))

    def cost(self, config: Config, instance: str, seed: int) -> float:
        usual, chance = self.outcomes(config)
        run = run_random(config, instance, seed)
        size = math.exp(self.instance_random(instance).gauss(0, 0.3))
        return size * usual * run.uniform(0.9, 1.1) * (40 if run.random() < chance else 1)

    def score(self, config: Config) -> float:
        """The mean cost, as a multiple of the best one."""
        usual, chance = self.outcomes(config)
        return usual * (1 + 39 * chance) / math.exp(-0.35)


class Curves(Effects, MultiFidelity):
    """Eight numbers and noisy learning curves; one number trades an early lead for the final result."""

    full_runs = 30
    levels = (1, 3, 9, 27)
    instances = ("only",)

    def draw(self, rng: Random) -> None:
        self.space = [numeric(f"x{i}", i) for i in range(8)]
        self.draw_effects(rng, [2, *rng.sample([4, 2, 1.5, 1, 0.5, 0.1, 0], 7)])

    def cost_at(self, config: Config, instance: str, seed: int, level: int) -> float:
        unlearnt = (2 - float(config["x0"])) * (math.pow(level, -0.5) - math.pow(27, -0.5))
        noise = Random(f"{seed}/{level}/{canonical(config)}").gauss(0, 0.05 + 0.1 / level)
        return 1 + self.loss(config) + unlearnt + noise
