"""Runs a study through tune's command line, and holds it to its budget."""

from __future__ import annotations

import json
import shlex
import socketserver
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from .scenario import Scenario
from .space import Config, Parameter, pcs

# The target is a shell script that asks this process for the cost. So a run starts no Python, and any release can enter.
ASK = 'exec 3<>/dev/tcp/127.0.0.1/%d; echo "$@" >&3; read -r cost <&3; [ -n "$cost" ] && echo "$cost"\n'


class Run(NamedTuple):
    config: Config
    instance: str
    seed: int
    level: int  # 1 without a fidelity


class Result(NamedTuple):
    winner: Config
    front: list[Config]


Target = Callable[[Run], Sequence[float]]  # gives the costs; none for a failure


@contextmanager
def served(target: Target, runs: list[Run]) -> Iterator[int]:
    """Yields a loopback port on which target answers, and notes each run. An error in target is raised at the end."""
    errors: list[Exception] = []

    class Handler(socketserver.StreamRequestHandler):
        def handle(self) -> None:
            try:
                instance, seed, level, *options = self.rfile.readline().decode().split()
                config = dict(option.removeprefix("--").split("=", 1) for option in options)
                run = Run(config, instance, int(seed), int(level))
                runs.append(run)
                self.wfile.write(f"{' '.join(map(str, target(run)))}\n".encode())
            except Exception as error:  # tune would take it for a failed run, and the score would be wrong
                errors.append(error)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server.server_address[1]
        finally:
            server.shutdown()
    if errors:
        raise errors[0]


def listed(cost: float | None) -> list[float]:
    return [] if cost is None else [cost]


def texts(config: Config) -> Config:
    return {name: str(value) for name, value in config.items()}


@dataclass(frozen=True)
class Study:
    tune: str
    scenario: Scenario
    seed: int
    runs: int
    workers: int = 1
    flags: Sequence[str] = ()
    levels: Sequence[int] = ()  # of a fidelity
    space: Sequence[Parameter] = ()  # in place of the scenario's
    out: Path | None = None  # where to keep it

    def one_cost(self, run: Run) -> list[float]:
        return listed(self.scenario.cost(run.config, run.instance, run.seed))

    def run(self, target: Target | None = None) -> Result:
        made: list[Run] = []
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            out = self.out or folder / "study"
            with served(target or self.one_cost, made) as port:
                (folder / "ask.sh").write_text(ASK % port)
                done = subprocess.run([*self.command(folder), "--out", str(out)], capture_output=True, text=True)
            if done.returncode:
                sys.exit(f"{self}: tune run failed:\n{done.stderr.strip()[-2000:]}")
            export = json.loads(subprocess.check_output([self.tune, "export", str(out), "--format", "json"]))
        full = max(self.levels, default=1)
        if (spent := sum(run.level for run in made)) > self.runs * full:
            sys.exit(f"{self}: {spent / full:g} full runs on a budget of {self.runs}")
        result = Result(texts(export["config"]), [texts(point["config"]) for point in export.get("front", [])])
        if not self.scenario.allows(result.winner):
            sys.exit(f"{self}: the winner is forbidden")
        return result

    def command(self, folder: Path) -> list[str]:
        """Writes the space and the instances into folder, and gives the command that uses them."""
        space, instances = folder / "space.pcs", folder / "instances.txt"
        space.write_text(pcs(self.space or self.scenario.space, self.scenario.forbidden))
        instances.write_text("\n".join(self.scenario.instances) + "\n")
        level = "{level}" if self.levels else "1"
        target = f"bash {shlex.quote(str(folder / 'ask.sh'))} {{instance}} {{seed}} {level} {{params}}"
        words = [self.tune, "run", "--space", str(space), "--target", target, "--instance-list", str(instances)]
        words += ["--seed", str(self.seed), "--runs", str(self.runs), "--workers", str(self.workers)]
        if self.levels:
            words += ["--fidelity", "level=" + ",".join(map(str, self.levels))]
        return words + ["--deterministic"] * self.scenario.deterministic + list(self.flags)

    def __str__(self) -> str:
        return f"{self.scenario.key}, seed {self.seed}"
