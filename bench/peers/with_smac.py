"""SMAC3's facades: algorithm configuration (ac), hyperparameters (hpo), ParEGO, and multi-fidelity (mf)."""

from __future__ import annotations

import logging
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import ConfigSpace as cs
import smac
from smac.multi_objective.parego import ParEGO
from smac.runhistory import TrialValue

from arena.scenario import MultiFidelity, Scenario
from arena.space import Choice, Config
from arena.tables import Key, Table

from .targets import CostAtLevel, MeanCost, Tuners, TwoCosts, cost_of


def config_space(scenario: Scenario, seed: int) -> cs.ConfigurationSpace:
    space = cs.ConfigurationSpace(seed=seed)
    for p in scenario.space:
        if isinstance(p, Choice):
            space.add(cs.Categorical(p.name, p.values, default=p.default, ordered=p.kind == "ordinal"))
        else:
            space.add((cs.Integer if p.kind == "integer" else cs.Float)(p.name, (p.low, p.high), default=p.default, log=p.log))
    for p in scenario.space:
        if p.when:
            space.add(cs.InCondition(space[p.name], space[p.when.parent], p.when.values))
    for clause in scenario.forbidden:
        space.add(cs.ForbiddenAndConjunction(*(cs.ForbiddenEqualsClause(space[k], v) for k, v in clause.items())))
    return space


def plain(config: cs.Configuration) -> Config:
    """Without NumPy's types."""
    return {k: v.item() if hasattr(v, "item") else v for k, v in dict(config).items()}


@contextmanager
def set_up(scenario: Scenario, seed: int, trials: int, deterministic: bool = True, **more: object) -> Iterator[smac.Scenario]:
    with tempfile.TemporaryDirectory() as out:
        space = config_space(scenario, seed)
        yield smac.Scenario(space, n_trials=trials, deterministic=deterministic, seed=seed, output_directory=Path(out), **more)


def on_mean(scenario: Scenario, seed: int, facade: type[smac.facade.AbstractFacade]) -> Config:
    target = MeanCost(scenario, seed)

    def cost(config: cs.Configuration, seed: int = 0) -> float:
        return target.cost(plain(config))

    with set_up(scenario, seed, target.trials) as job:
        return plain(facade(job, cost, overwrite=True, logging_level=logging.ERROR).optimize())


def on_instances(scenario: Scenario, seed: int) -> Config:
    facade = smac.AlgorithmConfigurationFacade
    if len(scenario.instances) == 1:
        return on_mean(scenario, seed, facade)

    def cost(config: cs.Configuration, instance: str, seed: int = 0) -> float:
        return cost_of(scenario, plain(config), instance, seed)

    features = {name: [float(k)] for k, name in enumerate(scenario.instances)}  # the index, as SMAC3's manual advises
    runs, deterministic = scenario.runs, scenario.deterministic
    with set_up(scenario, seed, runs, deterministic, instances=list(features), instance_features=features) as job:
        return plain(facade(job, cost, overwrite=True, logging_level=logging.ERROR).optimize())


def front(table: Table, seed: int) -> list[Key]:
    target = TwoCosts(table, seed)

    def costs(config: cs.Configuration, seed: int = 0) -> list[float]:
        return list(target.costs(plain(config)))

    with set_up(table, seed, target.trials, objectives=["first", "second"]) as job:
        facade = smac.HyperparameterOptimizationFacade
        facade(job, costs, multi_objective_algorithm=ParEGO(job), logging_level=logging.ERROR).optimize()
    return target.front()


def fidelity(scenario: MultiFidelity, seed: int) -> Config:
    target, facade, levels = CostAtLevel(scenario, seed), smac.MultiFidelityFacade, scenario.levels
    with set_up(scenario, seed, 4 * scenario.full_runs // len(target.runs), min_budget=levels[0], max_budget=levels[-1]) as job:
        intensifier = facade.get_intensifier(job, eta=target.factor)
        tuner = facade(job, lambda config, seed, budget: 0, intensifier=intensifier, logging_level=logging.ERROR)
        while True:
            trial = tuner.ask()
            _, nearest = min((abs(level - trial.budget), level) for level in levels)
            cost = target.cost(plain(trial.config), nearest)
            if cost is None:
                return target.winner()
            tuner.tell(trial, TrialValue(cost), save=False)


TUNERS = Tuners(
    {"smac-ac": on_instances, "smac-hpo": partial(on_mean, facade=smac.HyperparameterOptimizationFacade)},
    {"smac-parego": front},
    {"smac-mf": fidelity},
)
