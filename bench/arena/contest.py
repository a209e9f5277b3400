"""Plays scenarios on the seeds that the peers met, and divides tune's scores by theirs."""

from __future__ import annotations

import argparse
import csv
import math
import shlex
import sys
import tempfile
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import flags

from .catalogue import CONTESTS, SUITES, Catalogue
from .scenario import Scenario
from .study import Study

RECORDED = Path(__file__).resolve().parents[1] / "peers" / "scores.tsv"

Scores = dict[int, float]  # by seed


@dataclass(frozen=True)
class Entrant:
    tune: str
    share: float  # of the peers' budget
    workers: int
    flags: list[str]

    def study(self, scenario: Scenario, seed: int, runs: int) -> Study:
        return Study(self.tune, scenario, seed, round(runs * self.share), self.workers, self.flags)


Play = Callable[[Entrant, Scenario, int], float]  # gives the score for a seed


def read_scores(path: Path) -> dict[str, dict[str, Scores]]:
    """Scores by scenario and tuner."""
    table: dict[str, dict[str, Scores]] = {}
    with path.open(encoding="utf-8-sig") as f:
        rows = csv.DictReader(f, delimiter="\t")
        for row in rows:
            try:
                table.setdefault(row["scenario"], {}).setdefault(row["tuner"], {})[int(row["seed"])] = float(row["score"])
            except (KeyError, TypeError, ValueError):
                sys.exit(f"{path}:{rows.line_num}: expected a scenario, tuner, seed and score under a header of these names")
    return table


def ratios(ours: Scores, peers: dict[str, Scores], typical: Callable[[Iterable[float]], float]) -> dict[str, float]:
    """Our typical score over each peer's, on the seeds that both met. The best peer comes first."""
    found = {}
    for tuner, theirs in peers.items():
        if seeds := [seed for seed in theirs if seed in ours]:
            found[tuner] = typical(ours[s] for s in seeds) / typical(theirs[s] for s in seeds)
    return dict(sorted(found.items(), key=lambda item: -item[1]))


def score(play: Play, entrant: Entrant, catalogue: Catalogue, name: str, seed: int) -> float:
    return play(entrant, catalogue.scenario(name, seed), seed)


def arguments(description: str, contest: str) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    add = parser.add_argument
    add("tune", type=flags.program, help="the tune binary")
    known = ", ".join(CONTESTS[contest] + ([] if contest else list(SUITES)))
    add("scenarios", nargs="*", default=CONTESTS[contest], help=f"some of {known}; all by default")
    add("--tables", type=flags.folder, help="the folder of the published tables; without it they are skipped")
    add("--seeds", type=flags.count, help="play only the first so many of the peers' seeds")
    add("--base", type=int, default=0, help="the first variant; the recorded peers met 0")
    add("--share", type=float, default=1, help="the share of the peers' budget that tune gets")
    add("--workers", type=flags.count, default=1, help="for tune run")
    add("--flags", type=shlex.split, default=[], help="more flags for tune run, as --flags='--name value'")
    add("--jobs", type=flags.count, help="studies at once; one for each core by default")
    add("--peers", type=Path, default=RECORDED, help="another table of scores")
    add("--at-most", type=float, default=math.inf, help="fail when the overall ratio is higher")
    add("--worst", type=float, default=math.inf, help="fail when any scenario's ratio is higher")
    args = parser.parse_intermixed_args()
    if not args.peers.is_file():
        parser.error(f"{args.peers} is not a file")
    return args


def main(description: str, contest: str, play: Play) -> None:
    args = arguments(description, contest)
    entrant = Entrant(args.tune, args.share, args.workers, args.flags)
    names = [name for word in args.scenarios for name in SUITES.get(word, [word])]
    recorded = read_scores(args.peers)
    if unknown := [name for name in names if name + contest not in recorded]:
        sys.exit(f"{args.peers} has no scores for {unknown[0]}{contest}; --help lists the scenarios")
    if args.base and args.peers == RECORDED:
        print("The peers did not meet these variants: read the scores, not the ratios.")
    against_best = []
    with tempfile.TemporaryDirectory() as scratch:
        catalogue = Catalogue(Path(scratch), args.tables, args.base)
        for name in names:
            if lack := catalogue.lacks(name):
                print(f"{name + contest:16} skipped: {lack}", flush=True)
                continue
            peers = recorded[name + contest]
            seeds = sorted({seed for scores in peers.values() for seed in scores})[: args.seeds]
            typical = catalogue.scenario(name, seeds[0]).typical  # this also writes a program's instances, once
            with ProcessPoolExecutor(args.jobs) as pool:
                ours = dict(zip(seeds, pool.map(partial(score, play, entrant, catalogue, name), seeds)))
            against = ratios(ours, peers, typical)
            against_best.append(max(against.values()))
            listing = "  ".join(f"{tuner} {ratio:.2f}" for tuner, ratio in against.items())
            print(f"{name + contest:16} score {typical(ours.values()):.3f}, as a share of: {listing}", flush=True)
    if not against_best:
        sys.exit("every scenario was skipped")
    overall, worst = geometric_mean(against_best), max(against_best)
    played = f"{len(against_best)} of {len(names)} scenarios"
    print(f"score against the best peer, on {played}: {overall:.2f} overall, {worst:.2f} at worst")
    sys.exit(overall > args.at_most or worst > args.worst)
