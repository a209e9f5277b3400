"""What every scenario offers: a space, a target, instances, a budget and a score."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from random import Random
from statistics import geometric_mean

from .space import Config, Parameter


class Scenario(ABC):
    """A variant moves the optimum and redraws the instances, so that nothing learnt on one carries over to another.

    Random numbers are seeded by the class's name. Renaming a scenario, or drawing in another order, voids the peers' scores.
    """

    runs = 300
    deterministic = False
    instances: Sequence[str] = [f"i{i}" for i in range(30)]
    space: Sequence[Parameter]
    forbidden: Sequence[Config] = ()  # each may not hold as a whole

    def __init__(self, variant: int) -> None:
        self.key = f"{type(self).__name__}/{variant}"
        self.draw(Random(self.key))

    @abstractmethod
    def draw(self, rng: Random) -> None:
        """Sets the space, and whatever else the variant decides."""

    @abstractmethod
    def cost(self, config: Config, instance: str, seed: int) -> float | None:
        """One run of the target. None is a failure."""

    @abstractmethod
    def score(self, config: Config) -> float:
        """How bad a winner is."""

    @staticmethod
    def typical(scores: Iterable[float]) -> float:
        """One figure for the scores of several seeds."""
        return geometric_mean(max(s, 1e-3) for s in scores)

    def allows(self, config: Config) -> bool:
        return not any(clause.items() <= config.items() for clause in self.forbidden)


class MultiFidelity(Scenario):
    """A scenario that also offers cheaper, rougher runs."""

    full_runs: int  # the budget when it does
    levels: Sequence[int]  # the last is a full run

    @abstractmethod
    def cost_at(self, config: Config, instance: str, seed: int, level: int) -> float | None:
        """One run at a level."""

    def cost(self, config: Config, instance: str, seed: int) -> float | None:
        return self.cost_at(config, instance, seed, self.levels[-1])
