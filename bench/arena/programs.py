"""Scenarios that run a real program on generated instances, and score on others that the tuner never saw."""

from __future__ import annotations

import subprocess
from abc import abstractmethod
from collections.abc import Sequence
from pathlib import Path
from random import Random

import baseline

from .scenario import MultiFidelity, Scenario
from .space import Choice, Config, numeric


def output(*command: str | Path) -> str:
    """The exit status is ignored, since SAT solvers give their answer in it."""
    return subprocess.run(command, capture_output=True, text=True).stdout


class Program(Scenario):
    needs: str  # the program that must be on the PATH
    tests: Sequence[str]

    def __init__(self, variant: int, folder: Path) -> None:
        """Writes the instances that folder lacks, so the first of a variant must be made before any other process's."""
        super().__init__(variant)
        self.folder = folder / self.key
        self.folder.mkdir(parents=True, exist_ok=True)
        for instance in [*self.instances, *self.tests]:
            if not (self.folder / instance).exists():
                self.write(self.folder / instance, Random(f"{self.key}/{instance}"))

    @abstractmethod
    def write(self, path: Path, rng: Random) -> None:
        """Generates one instance."""


class Ade(Program, MultiFidelity):
    """The C++ baseline's ADE on 20-job flowshops. The cost is the percentage above a long reference run."""

    needs = "g++"
    tests = [f"t{i}" for i in range(20)]
    full_runs = 60
    levels = (1250, 2500, 5000, 10000)  # short runs flatter small populations

    def __init__(self, variant: int, folder: Path) -> None:
        self.textbook = baseline.built(folder)
        super().__init__(variant, folder)

    def draw(self, rng: Random) -> None:
        self.space = [Choice("N", ["20", "60", "100"], "60"), numeric("F", 0), numeric("CR", 0)]

    def flowtime(self, path: Path, seed: int, config: Config, evals: int) -> float:
        options = [f"{k}={v}" for k, v in config.items()]
        return float(output(self.textbook, "ade", "pfsp", path, str(seed), f"evals={evals}", *options).split()[0])

    def write(self, path: Path, rng: Random) -> None:
        rows = [" ".join(str(rng.randint(1, 99)) for _ in range(20)) for _ in range(rng.choice([5, 10]))]
        path.write_text(f"20 {len(rows)}\n" + "\n".join(rows) + "\n")
        path.with_suffix(".best").write_text(str(self.flowtime(path, 1, {"N": 100, "F": 0.13, "CR": 0.5}, 150000)))

    def cost_at(self, config: Config, instance: str, seed: int, level: int) -> float:
        path = self.folder / instance
        return 100 * (self.flowtime(path, seed, config, level) / float(path.with_suffix(".best").read_text()) - 1)

    def score(self, config: Config) -> float:
        costs = [self.cost_at(config, test, seed, self.levels[-1]) for test in self.tests for seed in range(8)]
        return sum(costs) / len(costs)
