"""Tunes a support vector machine on 800 of scikit-learn's digits, in 40 trials of aeatune and of Optuna.

usage: digits.py [SEED...]    Needs `tune` on the PATH, aeatune, optuna and scikit-learn.

Prints the error of each tuner's winner in three-fold cross-validation, on the same folds throughout.
"""

import statistics
import sys
import tempfile
from typing import Any

import optuna
from sklearn.datasets import load_digits
from sklearn.model_selection import cross_val_score
from sklearn.svm import SVC

import aeatune

TRIALS = 40
C, GAMMA, DEGREE, KERNELS = (2.0**-5, 2.0**15), (2.0**-15, 2.0**3), (2, 5), ["rbf", "poly", "sigmoid"]
IMAGES, LABELS = (part[:800] for part in load_digits(return_X_y=True))


def error(config: dict[str, Any]) -> float:
    return float(1 - cross_val_score(SVC(**config), IMAGES, LABELS, cv=3).mean())


def with_aeatune(seed: int) -> dict[str, Any]:
    degree = aeatune.Integer(*DEGREE, when={"kernel": "poly"})
    space = {"C": (*C, "log"), "gamma": (*GAMMA, "log"), "kernel": KERNELS, "degree": degree}
    with tempfile.TemporaryDirectory() as folder:
        return aeatune.tune(error, space, runs=TRIALS, seed=seed, deterministic=True, out=folder, quiet=True).best


def with_optuna(seed: int) -> dict[str, Any]:
    def objective(trial: optuna.Trial) -> float:
        trial.suggest_float("C", *C, log=True)
        trial.suggest_float("gamma", *GAMMA, log=True)
        if trial.suggest_categorical("kernel", KERNELS) == "poly":
            trial.suggest_int("degree", *DEGREE)
        return error(trial.params)

    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    study.optimize(objective, n_trials=TRIALS)
    return study.best_params


def main() -> None:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    errors = []
    for seed in map(int, sys.argv[1:] or range(1, 11)):
        errors.append([error(tuner(seed)) for tuner in (with_aeatune, with_optuna)])
        print("seed {}: aeatune {:.5f}, Optuna {:.5f}".format(seed, *errors[-1]), flush=True)
    print("mean: aeatune {:.5f}, Optuna {:.5f}".format(*map(statistics.fmean, zip(*errors))))


if __name__ == "__main__":
    main()
