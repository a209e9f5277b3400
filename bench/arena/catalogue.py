"""The scenarios by name."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .effects import Bowl, Branches, Curves, Risky, Runtime
from .functions import Hartmann, Pairs, Rastrigin
from .programs import Ade, Program
from .scenario import Scenario
from .solvers import Cadical, Minisat
from .tables import Table

SYNTHETIC: dict[str, Callable[[int], Scenario]] = {
    "bowl": Bowl,
    "branches": Branches,
    "runtime": Runtime,
    "hartmann": Hartmann,
    "rastrigin": Rastrigin,
    "pairs": Pairs,
    "risky": Risky,
    "curves": Curves,
}
PROGRAMS: dict[str, type[Program]] = {"ade": Ade, "minisat": Minisat, "cadical": Cadical}
SUITES = {
    "made": ["bowl", "branches", "runtime", "hartmann"],
    "rugged": ["rastrigin", "pairs", "risky"],
    "programs": list(PROGRAMS),
    "tables": ["buchwald", "fcnet", "gpu_convolution", "hpobench_mlp", "mnist_epochs", "nas_macro", "oboe", "storm_wordcount"],
}
# The scenarios of each contest, by the suffix of their names in a table of scores.
CONTESTS = {
    "": [name for suite in SUITES.values() for name in suite],
    ":front": ["nas_macro", "storm_wordcount", "oboe"],
    ":fidelity": ["mnist_epochs", "curves", "ade"],
}


@dataclass(frozen=True)
class Catalogue:
    scratch: Path  # for generated instances
    tables: Path | None = None
    base: int = 0  # the first variant

    def lacks(self, name: str) -> str:
        """What the scenario needs and does not have, if anything."""
        if name in SYNTHETIC:
            return ""
        if name in PROGRAMS:
            return "" if shutil.which(PROGRAMS[name].needs) else f"needs {PROGRAMS[name].needs} on the PATH"
        if not self.tables:
            return "needs a published table; name its folder with --tables"
        files = [self.tables / f"{name}.json", self.tables / f"{name}.csv.gz"]
        return next((f"needs {file}" for file in files if not file.exists()), "")

    def scenario(self, name: str, seed: int) -> Scenario:
        """Each seed meets a new variant, but for programs, whose instances take time to make."""
        if lack := self.lacks(name):
            sys.exit(f"{name} {lack}")
        if name in SYNTHETIC:
            return SYNTHETIC[name](self.base + seed)
        if name in PROGRAMS:
            return PROGRAMS[name](self.base, self.scratch)
        assert self.tables
        return Table(self.base + seed, self.tables / f"{name}.json")
