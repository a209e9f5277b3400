#!/usr/bin/env python3
"""Scores the fronts that a tune binary finds for two costs against those of SMAC3 and Optuna."""

from dataclasses import replace

from arena.contest import Entrant, main
from arena.scenario import Scenario
from arena.tables import Table


def play(entrant: Entrant, table: Scenario, seed: int) -> float:
    assert isinstance(table, Table)
    study = replace(entrant.study(table, seed, table.runs), flags=["--costs", "first,second", *entrant.flags])
    result = study.run(lambda run: table.two_costs(table.row(run.config), run.instance) or ())
    return table.score_front([table.row(config) for config in result.front])


if __name__ == "__main__":
    main(__doc__, ":front", play)
