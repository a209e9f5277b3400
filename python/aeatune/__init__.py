"""Tune a Python function with the program `tune`, which does all the searching.

>>> study = aeatune.tune(lambda config: (config["x"] - 0.3) ** 2, {"x": (0.0, 1.0)}, runs=100)
>>> study.best
"""

from ._program import TuneError
from ._space import Choice, Integer, Real
from ._study import Study
from ._tune import tune

__all__ = ["Choice", "Integer", "Real", "Study", "TuneError", "tune"]
