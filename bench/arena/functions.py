"""Synthetic scenarios without noise or instances."""

from __future__ import annotations

import math
from abc import abstractmethod
from itertools import product
from random import Random

from .scenario import Scenario
from .space import Config, choice, numeric


class Function(Scenario):
    deterministic = True
    instances = ("only",)
    offset = 0.0  # from the value to the score

    @abstractmethod
    def value(self, config: Config) -> float:
        """The function itself."""

    def cost(self, config: Config, instance: str, seed: int) -> float:
        return self.value(config)

    def score(self, config: Config) -> float:
        return self.value(config) + self.offset


class Hartmann(Function):
    """The six-dimensional Hartmann function, with its axes shuffled and mirrored: two basins."""

    runs = 200
    offset = 3.32237
    ALPHA = (1.0, 1.2, 3.0, 3.2)
    A = ((10, 3, 17, 3.5, 1.7, 8), (0.05, 10, 17, 0.1, 8, 14), (3, 3.5, 1.7, 10, 17, 8), (17, 8, 0.05, 10, 0.1, 14))
    P = (
        (1312, 1696, 5569, 124, 8283, 5886),
        (2329, 4135, 8307, 3736, 1004, 9991),
        (2348, 1451, 3522, 2883, 3047, 6650),
        (4047, 8828, 8732, 5743, 1091, 381),
    )

    def draw(self, rng: Random) -> None:
        self.space = [numeric(f"x{i}", 0) for i in range(6)]
        self.axes = [(f"x{i}", rng.randrange(2)) for i in rng.sample(range(6), 6)]

    def value(self, config: Config) -> float:
        x = [abs(mirror - float(config[name])) for name, mirror in self.axes]
        return -sum(
            alpha * math.exp(-sum(a * (v - p / 1e4) ** 2 for a, v, p in zip(row, x, centre)))
            for alpha, row, centre in zip(self.ALPHA, self.A, self.P)
        )


class Rastrigin(Function):
    """Eight numbers, shifted: a bowl covered in ripples."""

    runs = 500

    def draw(self, rng: Random) -> None:
        self.space = [numeric(f"x{i}", 0) for i in range(8)]
        self.optimum = {p.name: rng.uniform(0.15, 0.85) for p in self.space}

    def value(self, config: Config) -> float:
        x = [10.24 * (float(config[name]) - best) for name, best in self.optimum.items()]
        return sum(v * v + 10 - 10 * math.cos(2 * math.pi * v) for v in x)


class Pairs(Function):
    """Thirty choices that act only in fifteen pairs."""

    runs = 600

    def draw(self, rng: Random) -> None:
        self.space = choices = [choice(f"c{i}", 3) for i in range(30)]
        order = rng.sample(choices, 30)
        self.tables = {
            (a.name, b.name): dict(zip(product(a.values, b.values), rng.sample(range(9), 9)))
            for a, b in zip(order[::2], order[1::2])
        }

    def value(self, config: Config) -> float:
        return 1 + sum(table[str(config[a]), str(config[b])] for (a, b), table in self.tables.items())
