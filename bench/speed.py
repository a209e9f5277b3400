#!/usr/bin/env python3
"""Races `tune solve` against the C++ baseline or another release, on the same algorithm, setting, instance and budget.

A ratio is the other's processor time over tune's, for the whole process: one run against the baseline, and the least of five
against a release.
"""

from __future__ import annotations

import argparse
import json
import math
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean, mean, variance
from typing import NamedTuple

import baseline
import flags
from baseline.instances import LARGE, USUAL

# Table 2 of Santucci, Baioletti and Milani (2020).
SETTINGS = {
    ("ade", "nk"): "N=100,F=0.22,CR=0.22",
    ("apso", "nk"): "N=100,w=0.04,c1=0.58,c2=1.7",
    ("ade", "pfsp"): "N=100,F=0.13,CR=0.65",
    ("apso", "pfsp"): "N=20,w=0.00004,c1=1.4,c2=1.05",
    ("ade", "lop"): "N=100,F=0.05,CR=0.42",
    ("apso", "lop"): "N=60,w=0.003,c1=1.74,c2=1.09",
}


class Case(NamedTuple):
    algorithm: str
    problem: str
    setting: str
    instance: Path
    seed: int = 1
    evals: int = 0  # 100 n² by default

    def __str__(self) -> str:
        return f"{self.algorithm:5}{self.problem:5}"


class Outcome(NamedTuple):
    seconds: float
    objective: float


Solver = Callable[[Case], Outcome]


def timed(*command: str | int | Path) -> tuple[float, str]:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start = used()
    output = subprocess.check_output([str(word) for word in command], text=True)
    return used() - start, output


def with_tune(tune: str, case: Case) -> Outcome:
    what = "--algorithm", case.algorithm, "--problem", case.problem, "--instance", case.instance, "--set", case.setting
    seconds, output = timed(tune, "solve", *what, "--seed", case.seed, "--json", *(("--evals", case.evals) if case.evals else ()))
    return Outcome(seconds, float(json.loads(output)["objective"]))


def with_textbook(textbook: Path, case: Case) -> Outcome:
    options = *case.setting.split(","), f"evals={case.evals}"
    seconds, output = timed(textbook, case.algorithm, case.problem, case.instance, case.seed, *options)
    return Outcome(seconds, float(output.split()[0]))


def race(cases: list[Case], tune: Solver, other: Solver, repeats: int) -> list[float]:
    ratios = []
    for case in cases:
        ours, theirs = map(min, zip(*[(tune(case), other(case)) for _ in range(repeats)]))
        ratios.append(theirs.seconds / ours.seconds)
        print(f"{case}{ratios[-1]:6.2f}x   objective {ours.objective:g}, the other's {theirs.objective:g}", flush=True)
    return ratios


def agree(cases: list[Case], tune: Solver, other: Solver, seeds: int = 30) -> bool:
    """Whether both reach the same objectives on average."""
    distances = []
    for case in cases:
        runs = [case._replace(seed=seed, evals=80000 if case.algorithm == "ade" else 10000) for seed in range(1, seeds + 1)]
        ours, theirs = ([solve(run).objective for run in runs] for solve in (tune, other))
        distances.append(abs(mean(ours) - mean(theirs)) / math.sqrt((variance(ours) + variance(theirs)) / seeds))
        print(f"{case} mean {mean(ours):g}, the other's {mean(theirs):g}: {distances[-1]:.1f} standard errors apart", flush=True)
    print(f"at most {max(distances):.1f} standard errors apart")
    return max(distances) < 3.5


def passes(args: argparse.Namespace, scratch: Path) -> bool:
    paths = {problem: instance.path(args.data, scratch) for problem, instance in (LARGE if args.large else USUAL).items()}
    if missing := [path for path in paths.values() if not path.is_file()]:
        sys.exit(f"{missing[0]} is missing; bench/README.md lists what --data holds")
    if not args.data:
        print("The instances are generated; --data names a folder of published ones.", flush=True)
    cases = [Case(algorithm, problem, setting, paths[problem]) for (algorithm, problem), setting in SETTINGS.items()]
    tune = partial(with_tune, args.tune)
    other = partial(with_tune, args.against) if args.against else partial(with_textbook, baseline.built(scratch, "-march=native"))
    if args.agree:
        return agree(cases, tune, other)
    ratios = race(cases, tune, other, 5 if args.against else 1)
    overall, worst = geometric_mean(ratios), min(ratios)
    print(f"{overall:.2f}x {args.against or 'the baseline'} overall, {worst:.2f}x at worst")
    at_least: float = args.at_least
    return not at_least or (overall >= at_least and worst >= (0.95 if args.against else at_least / 2))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("tune", type=flags.program, help="the tune binary")
    add("--against", type=flags.program, help="another tune binary, in place of the baseline")
    add("--large", action="store_true", help="356 bits, 100 jobs and 100 items, in place of 135, 50 and 50")
    add("--data", type=flags.folder, help="the folder of the published instances; without it they are generated")
    add("--agree", action="store_true", help="compare the mean objectives of 30 seeds, not the times")
    add("--at-least", type=float, default=0, help="fail below this ratio, or if a case is below half of it (0.95 with --against)")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not passes(args, Path(scratch)))


if __name__ == "__main__":
    main()
