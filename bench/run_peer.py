#!/usr/bin/env python3
"""Runs another tuner on a scenario, and prints a table of its scores, as peers/scores.tsv has them and --peers takes them.

  SCENARIO           random, ea, irace, optuna, optuna-mv, smac-ac, smac-hpo
  SCENARIO:front     optuna-mv, smac-parego
  SCENARIO:fidelity  optuna-mv, optuna-hb, smac-mf

Each has one worker, and otherwise its default search.
"""

import argparse
import importlib
import sys
import tempfile
from pathlib import Path

import flags
from arena.catalogue import CONTESTS, Catalogue
from arena.scenario import MultiFidelity, Scenario
from arena.study import texts
from arena.tables import Table
from peers.targets import Tuners

MODULES = {"optuna": "with_optuna", "smac": "with_smac", "irace": "with_irace"}


def offered(tuner: str) -> Tuners:
    """Imports only the module of this tuner, so that the others need not be installed."""
    try:
        tuners: Tuners = importlib.import_module("peers." + MODULES.get(tuner.split("-")[0], "simple")).TUNERS
    except ModuleNotFoundError as error:
        sys.exit(f"{tuner} needs the Python package {error.name}; bench/README.md says how to install the peers")
    return tuners


def score(tuner: str, contest: str, scenario: Scenario, seed: int) -> float:
    tuners = offered(tuner)
    if contest == "front" and tuner in tuners.front and isinstance(scenario, Table):
        return scenario.score_front(tuners.front[tuner](scenario, seed))
    if contest == "fidelity" and tuner in tuners.fidelity and isinstance(scenario, MultiFidelity):
        return scenario.score(texts(tuners.fidelity[tuner](scenario, seed)))
    if not contest and tuner in tuners.one_cost:
        return scenario.score(texts(tuners.one_cost[tuner](scenario, seed)))
    sys.exit(f"there is no tuner {tuner} for this scenario; --help lists them")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tuner")
    known = [name + contest for contest, names in CONTESTS.items() for name in names]
    parser.add_argument("scenarios", nargs="+", choices=known, metavar="SCENARIO", help=", ".join(known))
    parser.add_argument("--seeds", type=flags.count, default=10, help="how many, from 1; 10 by default")
    parser.add_argument("--base", type=int, default=0, help="the first variant")
    parser.add_argument("--tables", type=flags.folder, help="the folder of the published tables")
    args = parser.parse_args()
    print("scenario", "tuner", "seed", "score", sep="\t")
    with tempfile.TemporaryDirectory() as scratch:
        catalogue = Catalogue(Path(scratch), args.tables, args.base)
        for entry in args.scenarios:
            name, _, contest = entry.partition(":")
            for seed in range(1, args.seeds + 1):
                result = score(args.tuner, contest, catalogue.scenario(name, seed), seed)
                print(entry, args.tuner, seed, f"{result:.5f}", sep="\t", flush=True)


if __name__ == "__main__":
    main()
