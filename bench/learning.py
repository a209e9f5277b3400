#!/usr/bin/env python3
"""Measures what --learn-from saves on the noisy bowl, and what a misleading earlier study costs.

Each seed meets a new variant. A cold study of 100 runs is compared with three that learn from one of 200 runs:

  other instances  the earlier study had 30 other instances; 30 runs
  widened range    in the parameter that matters most, its range ended halfway from the default to the optimum; 30 runs
  moved optimum    its optimum was mirrored in every parameter; 100 runs

A score is the winner's true loss, as a geometric mean over the seeds.
"""

from __future__ import annotations

import argparse
import math
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import stdev
from typing import NamedTuple

import flags
from arena.effects import Bowl
from arena.space import Numeric, Parameter
from arena.study import Study

COLD_RUNS, EARLIER_RUNS = 100, 200
EARLIER_SEEDS = 1_000_000  # added, so that an earlier study shares no random numbers with the later one


def on_other_instances(variant: int) -> Bowl:
    bowl = Bowl(variant)
    bowl.instances = [f"other-{name}" for name in bowl.instances]
    return bowl


def mirrored(variant: int) -> Bowl:
    bowl = Bowl(variant)
    bowl.optimum = {name: 1 - place for name, place in bowl.optimum.items()}
    return bowl


def narrowed(bowl: Bowl) -> list[Parameter]:
    heaviest = max(bowl.space, key=lambda p: bowl.weight[p.name])
    assert isinstance(heaviest, Numeric)
    end = heaviest.at((heaviest.unit(heaviest.default) + bowl.optimum[heaviest.name]) / 2)
    short = replace(heaviest, high=end) if end > heaviest.default else replace(heaviest, low=end)
    return [short if p is heaviest else p for p in bowl.space]


class Outcome(NamedTuple):
    runs: int
    score: float
    earlier: float  # the score of the earlier study's winner, on the later problem


def play(tune: str, variant: int) -> tuple[float, dict[str, Outcome]]:
    """The cold study's score, and the outcome of each case."""
    bowl = Bowl(variant)
    cold = Study(tune, bowl, variant, COLD_RUNS)
    earlier = Study(tune, bowl, variant + EARLIER_SEEDS, EARLIER_RUNS)
    cases = {
        "other instances": (replace(earlier, scenario=on_other_instances(variant)), 30),
        "widened range": (replace(earlier, space=narrowed(bowl)), 30),
        "moved optimum": (replace(earlier, scenario=mirrored(variant)), COLD_RUNS),
    }
    outcomes = {}
    for name, (source, runs) in cases.items():
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder, "earlier")
            before = replace(source, out=out).run().winner
            after = replace(cold, runs=runs, flags=["--learn-from", str(out)]).run().winner
        outcomes[name] = Outcome(runs, bowl.score(after), bowl.score(before))
    return bowl.score(cold.run().winner), outcomes


def row(name: str, outcomes: list[Outcome], cold: list[float]) -> str:
    score, earlier = Bowl.typical(o.score for o in outcomes), Bowl.typical(o.earlier for o in outcomes)
    logs = [math.log(Bowl.typical([o.score]) / Bowl.typical([c])) for o, c in zip(outcomes, cold)]
    ratio = score / Bowl.typical(cold)
    error = ratio * stdev(logs) / math.sqrt(len(logs)) if len(logs) > 1 else math.nan
    wins = f"{sum(log <= 0 for log in logs)} of {len(logs)}"
    return f"{name:16}{outcomes[0].runs:5}{score:8.3f}{ratio:9.2f}{error:12.2f}{wins:>10}{earlier:16.3f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tune", type=flags.program, help="the tune binary")
    parser.add_argument("--seeds", type=flags.count, default=20, help="how many; 20 by default")
    parser.add_argument("--base", type=int, default=0, help="seeds and variants count on from this one")
    parser.add_argument("--jobs", type=flags.count, help="studies at once; one for each core by default")
    args = parser.parse_args()
    with ProcessPoolExecutor(args.jobs) as pool:
        played = list(pool.map(partial(play, args.tune), range(args.base + 1, args.base + args.seeds + 1)))
    cold = [score for score, _ in played]
    print(f"{'':16}{'runs':>5}{'score':>8}{'to cold':>9}{'std. error':>12}{'no worse':>10}{'earlier winner':>16}")
    print(f"{'cold':16}{COLD_RUNS:5}{Bowl.typical(cold):8.3f}")
    for name in played[0][1]:
        print(row(name, [outcomes[name] for _, outcomes in played], cold))


if __name__ == "__main__":
    main()
