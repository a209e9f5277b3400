#!/usr/bin/env python3
"""Scores a tune binary against SMAC3 and Optuna on targets that offer cheaper, rougher runs."""

from dataclasses import replace

from arena.contest import Entrant, main
from arena.scenario import MultiFidelity, Scenario
from arena.study import listed


def play(entrant: Entrant, scenario: Scenario, seed: int) -> float:
    assert isinstance(scenario, MultiFidelity)
    study = replace(entrant.study(scenario, seed, scenario.full_runs), levels=scenario.levels)
    return scenario.score(study.run(lambda run: listed(scenario.cost_at(*run))).winner)


if __name__ == "__main__":
    main(__doc__, ":fidelity", play)
