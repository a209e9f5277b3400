"""Optuna's TPE: the default, multivariate (mv), and multivariate with Hyperband pruning (hb)."""

from __future__ import annotations

import warnings
from functools import partial

import optuna

from arena.scenario import MultiFidelity, Scenario
from arena.space import Choice, Config, Parameter, Value
from arena.tables import Key, Table

from .targets import CostAtLevel, MeanCost, Tuners, TwoCosts, build, size_by_budget


def suggest(trial: optuna.Trial, p: Parameter) -> Value:
    if not isinstance(p, Choice):
        number: float = (trial.suggest_int if p.kind == "integer" else trial.suggest_float)(p.name, p.low, p.high, log=p.log)
        return number
    if p.kind == "ordinal":
        return p.values[int(trial.suggest_int(p.name, 0, len(p.values) - 1))]
    return str(trial.suggest_categorical(p.name, p.values))


def default(p: Parameter) -> Value:
    return p.values.index(p.default) if isinstance(p, Choice) and p.kind == "ordinal" else p.default


def new_study(
    scenario: Scenario, seed: int, multivariate: bool = True, costs: int = 1, pruner: optuna.pruners.BasePruner | None = None
) -> optuna.Study:
    warnings.simplefilter("ignore")
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    sampler = optuna.samplers.TPESampler(seed=seed, multivariate=multivariate, group=multivariate)
    # Hyperband draws its brackets from the study's name.
    study = optuna.create_study(sampler=sampler, directions=["minimize"] * costs, pruner=pruner, study_name=str(seed))
    study.enqueue_trial(build(scenario, default))
    return study


def one_cost(scenario: Scenario, seed: int, multivariate: bool) -> Config:
    """A forbidden setting costs no run, and neither does a repeat on a deterministic target, up to twice the budget."""
    target = MeanCost(scenario, seed, size_by_budget(scenario) if multivariate else 3)
    study, left, free = new_study(scenario, seed, multivariate), target.trials, 2 * target.trials
    seen: dict[tuple[tuple[str, Value], ...], float] = {}
    while left:
        trial = study.ask()
        config = build(scenario, partial(suggest, trial))
        if not scenario.allows(config):
            study.tell(trial, 1e6)
            continue
        key = tuple(config.items())
        if scenario.deterministic and key in seen and free:
            free -= 1
        else:
            seen[key] = target.cost(config)
            left -= 1
        study.tell(trial, seen[key])
    best = min(seen, key=seen.__getitem__)
    return dict(best)


def front(table: Table, seed: int) -> list[Key]:
    target, study = TwoCosts(table, seed), new_study(table, seed, costs=2)
    for _ in range(3 * target.trials):  # a repeat costs no run
        trial = study.ask()
        study.tell(trial, target.costs(build(table, partial(suggest, trial))))
        if len(target.seen) == target.trials:
            break
    return target.front()


def fidelity(scenario: MultiFidelity, seed: int, prune: bool) -> Config:
    """With prune, Hyperband stops runs early, and a run that goes on pays only for its further steps."""
    target, full = CostAtLevel(scenario, seed), scenario.levels[-1]
    levels = scenario.levels if prune else [full]
    study = new_study(scenario, seed, pruner=optuna.pruners.HyperbandPruner(scenario.levels[0], full, target.factor))
    while True:
        trial = study.ask()
        config = build(scenario, partial(suggest, trial))
        for already, level in zip([0, *levels], levels):
            cost = target.cost(config, level, already)
            if cost is None:
                return target.winner()
            trial.report(cost, level)
            if level == full:
                study.tell(trial, cost)
            elif trial.should_prune():
                study.tell(trial, state=optuna.trial.TrialState.PRUNED)
                break


TUNERS = Tuners(
    {"optuna": partial(one_cost, multivariate=False), "optuna-mv": partial(one_cost, multivariate=True)},
    {"optuna-mv": front},
    {"optuna-mv": partial(fidelity, prune=False), "optuna-hb": partial(fidelity, prune=True)},
)
