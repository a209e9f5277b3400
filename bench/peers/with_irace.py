"""irace. It refuses the smallest budgets, and on one instance it runs each setting twice."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from arena.scenario import Scenario
from arena.space import Choice, Config, Parameter, Value

from .targets import Tuners, build, cost_of


def listing(values: Iterable[Value]) -> str:
    return ", ".join(map(json.dumps, values))


def declaration(p: Parameter) -> str:
    kind, domain = (p.kind[0], p.values) if isinstance(p, Choice) else (p.kind[0] + ",log" * p.log, (p.low, p.high))
    when = f" | {p.when.parent} %in% c({listing(p.when.values)})" if p.when else ""
    return f'{p.name} "" {kind} ({listing(domain)}){when}'


def job(scenario: Scenario, seed: int, asks: Path, answers: Path) -> str:
    """What irace.R reads: a list in R's syntax."""
    lines = [declaration(p) for p in scenario.space]
    if scenario.forbidden:
        lines += ["[forbidden]"] + [" & ".join(f'({k} == "{v}")' for k, v in clause.items()) for clause in scenario.forbidden]
    default, names = build(scenario, lambda p: p.default), [p.name for p in scenario.space]
    instances = list(scenario.instances) * (2 if len(scenario.instances) == 1 else 1)  # irace needs two to test
    fields = {
        "asks": json.dumps(str(asks)),
        "answers": json.dumps(str(answers)),
        "space": json.dumps("\n".join(lines)),
        "default": json.dumps(" ".join(names) + "\n" + " ".join(str(default.get(name, "NA")) for name in names)),
        "instances": f"c({listing(instances)})",
        "runs": scenario.runs,
        "seed": seed + 1,
        "deterministic": str(scenario.deterministic).upper(),
        "firstTest": min(5, len(instances)),
    }
    return "list(" + ", ".join(f"{name}={value}" for name, value in fields.items()) + ")\n"


def irace(scenario: Scenario, seed: int) -> Config:
    with tempfile.TemporaryDirectory() as folder:
        asks, answers, job_file = (Path(folder, name) for name in ("asks", "answers", "job"))
        os.mkfifo(asks)
        os.mkfifo(answers)
        job_file.write_text(job(scenario, seed, asks, answers))
        with (
            subprocess.Popen(["Rscript", Path(__file__).with_name("irace.R"), job_file], stdout=subprocess.DEVNULL),
            asks.open() as requests,
            answers.open("w", buffering=1) as replies,
        ):
            for line in requests:
                instance, run_seed, *words = line.split()
                config = dict(word.split("=") for word in words)
                if instance == "best":
                    return config
                print(cost_of(scenario, config, instance, int(run_seed) % 10**9), file=replies)
    sys.exit("irace gave no winner")


TUNERS = Tuners({"irace": irace})
