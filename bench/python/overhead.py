"""Times 1,000 trials of a function that costs nothing, in aeatune and in Optuna, each with its defaults.

usage: overhead.py [SEED...]    Needs `tune` on the PATH, aeatune and optuna.
"""

import sys
import tempfile
import time
from typing import Any

import optuna

import aeatune

TRIALS = 1000


def cost(config: dict[str, Any]) -> float:
    return float((config["x"] - 0.3) ** 2 + (config["depth"] - 7) ** 2 / 100 + (config["kind"] == "a"))


def with_aeatune(seed: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        space = {"x": (0.0, 1.0), "depth": (1, 20), "kind": ["a", "b"]}
        study = aeatune.tune(cost, space, runs=TRIALS, seed=seed, out=folder, quiet=True)
        assert len(study.history) == TRIALS


def with_optuna(seed: int) -> None:
    def objective(trial: optuna.Trial) -> float:
        trial.suggest_float("x", 0, 1)
        trial.suggest_int("depth", 1, 20)
        trial.suggest_categorical("kind", ["a", "b"])
        return cost(trial.params)

    optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed)).optimize(objective, n_trials=TRIALS)


def main() -> None:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    for seed in map(int, sys.argv[1:] or "123"):
        seconds = []
        for tuner in (with_aeatune, with_optuna):
            started = time.perf_counter()
            tuner(seed)
            seconds.append(time.perf_counter() - started)
        print(f"seed {seed}: aeatune {seconds[0]:.2f} s, Optuna {seconds[1]:.2f} s, ratio {seconds[0] / seconds[1]:.3f}")


if __name__ == "__main__":
    main()
