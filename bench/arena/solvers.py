"""Scenarios that tune a SAT solver. Costs count its work, not its time, so they are the same on any machine."""

from __future__ import annotations

from abc import abstractmethod
from pathlib import Path
from random import Random

from .programs import Program, output
from .space import Choice, Condition, Config, Numeric, Parameter


class Solver(Program):
    variables: int

    @abstractmethod
    def clauses(self, rng: Random) -> list[list[int]]:
        """One random formula."""

    @abstractmethod
    def cost(self, config: Config, instance: str, seed: int) -> float:
        """The work of one run, or a penalty past the cutoff."""

    def write(self, path: Path, rng: Random) -> None:
        lines = [" ".join(map(str, clause)) + " 0\n" for clause in self.clauses(rng)]
        path.write_text(f"p cnf {self.variables} {len(lines)}\n" + "".join(lines))

    def score(self, config: Config) -> float:
        """The work on the test instances, as a share of that of the solver's own defaults."""
        return sum(self.cost(config, test, 1) for test in self.tests) / sum(self.cost({}, test, 1) for test in self.tests)


class Minisat(Solver):
    """MiniSat on random 3-SAT at the threshold. The cost is its conflicts."""

    needs = "minisat"
    runs = 500
    tests = [f"t{i}" for i in range(120)]
    variables = 120
    cutoff = 10000

    def draw(self, rng: Random) -> None:
        switches = {"luby": "on", "rnd_init": "off", "elim": "on", "asymm": "off"}
        self.space = [
            Numeric("var_decay", "real", 0.5, 0.999, 0.95),
            Numeric("cla_decay", "real", 0.1, 0.9999, 0.999),
            Numeric("rnd_freq", "real", 0.0, 0.5, 0.0),
            Numeric("rinc", "real", 1.1, 4.0, 2.0),
            Numeric("rfirst", "integer", 1, 10000, 100, log=True),
            Numeric("gc_frac", "real", 0.05, 0.9, 0.2),
            Choice("phase_saving", ["0", "1", "2"], "2"),
            Choice("ccmin_mode", ["0", "1", "2"], "2"),
            *(Choice(name, ["on", "off"], default) for name, default in switches.items()),
            Numeric("grow", "integer", 0, 20, 0, when=Condition("elim", ["on"])),
        ]

    def clauses(self, rng: Random) -> list[list[int]]:
        variables = range(1, self.variables + 1)
        return [[v * rng.choice([-1, 1]) for v in rng.sample(variables, 3)] for _ in range(round(4.26 * self.variables))]

    def cost(self, config: Config, instance: str, seed: int) -> float:
        options = [{"on": f"-{k}", "off": f"-no-{k}"}.get(str(v), f"-{k}={v}").replace("_", "-") for k, v in config.items()]
        text = output("minisat", "-cpu-lim=5", f"-rnd-seed={seed + 1}", *options, self.folder / instance)
        conflicts = int(next(line for line in text.splitlines() if line.startswith("conflicts")).split()[2])
        return conflicts if conflicts < self.cutoff else 10 * self.cutoff


class Cadical(Solver):
    """CaDiCaL colouring random graphs at the threshold. The cost is its propagations."""

    needs = "cadical"
    runs = 1000
    instances = [f"i{i}" for i in range(60)]
    tests = [f"t{i}" for i in range(150)]
    nodes, colours = 66, 4
    variables = nodes * colours
    conflicts, penalty = 4000, 3_000_000
    ON = (
        "bump", "bumpreason", "chronoreusetrail", "decompose", "eagersubsume", "elim", "inprocessing", "lucky", "minimize",
        "phase", "probe", "reduce", "rephase", "restart", "restartreusetrail", "score", "stabilize", "subsume", "ternary",
        "transred", "vivify", "walk",
    )
    OFF = ("block", "chronoalways", "cover", "forcephase", "instantiate", "reverse", "shuffle", "stabilizeonly")
    LEVELS = (("chrono", "012", "1"), ("target", "012", "1"), ("shrink", "0123", "3"), ("bumpreasondepth", "123", "1"))
    NUMBERS = (  # name, low, high, default, and the switch that it needs
        ("elimint", 10, 20000, 2000, "elim"),
        ("emagluefast", 2, 1000, 33, ""),
        ("emaglueslow", 100, 1000000, 100000, ""),
        ("probeint", 10, 50000, 5000, "probe"),
        ("reduceint", 10, 10000, 300, "reduce"),
        ("reducetarget", 10, 100, 75, "reduce"),
        ("reducetier1glue", 1, 10, 2, "reduce"),
        ("reducetier2glue", 2, 30, 6, "reduce"),
        ("reluctant", 8, 16384, 1024, ""),
        ("rephaseint", 10, 100000, 1000, "rephase"),
        ("restartint", 1, 1000, 2, "restart"),
        ("restartmargin", 1, 100, 10, "restart"),
        ("scorefactor", 500, 1000, 950, "score"),
        ("stabilizeint", 10, 100000, 1000, "stabilize"),
        ("stabilizefactor", 101, 1000, 200, "stabilize"),
        ("subsumeint", 10, 100000, 10000, "subsume"),
        ("chronolevelim", 1, 1000, 100, ""),
    )

    def draw(self, rng: Random) -> None:
        space: list[Parameter] = [Choice(name, ["0", "1"], str(int(name in self.ON))) for name in self.ON + self.OFF]
        space += [Choice(name, list(values), default) for name, values, default in self.LEVELS]
        for name, low, high, default, switch in self.NUMBERS:
            space.append(Numeric(name, "integer", low, high, default, True, Condition(switch, ["1"]) if switch else None))
        self.space = space

    def clauses(self, rng: Random) -> list[list[int]]:
        edges: set[tuple[int, ...]] = set()
        while len(edges) < 4.05 * self.nodes:
            edges.add(tuple(sorted(rng.sample(range(self.nodes), 2))))
        some_colour = [[node * self.colours + c + 1 for c in range(self.colours)] for node in range(self.nodes)]
        return some_colour + [[-x, -y] for a, b in sorted(edges) for x, y in zip(some_colour[a], some_colour[b])]

    def cost(self, config: Config, instance: str, seed: int) -> float:
        options = ["-n", "-t", "5", "-c", str(self.conflicts), f"--seed={seed}", *(f"--{k}={v}" for k, v in config.items())]
        lines = output("cadical", *options, self.folder / instance).splitlines()
        if not any(line.endswith("SATISFIABLE") for line in lines):
            return self.penalty
        return next((int(line.split()[2]) for line in lines if line.startswith("c propagations:")), 1)
