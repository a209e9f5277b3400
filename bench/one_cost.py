#!/usr/bin/env python3
"""Scores the winners of a tune binary against those of SMAC3, irace and Optuna."""

from arena.contest import Entrant, main
from arena.scenario import Scenario


def play(entrant: Entrant, scenario: Scenario, seed: int) -> float:
    return scenario.score(entrant.study(scenario, seed, scenario.runs).run().winner)


if __name__ == "__main__":
    main(__doc__, "", play)
