"""Turns a space of Python values into a ConfigSpace file, and the program's settings back into such values."""

from __future__ import annotations

import contextlib
import json
import numbers
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Union

Config = dict[str, Any]
Json = dict[str, Any]


@dataclass(frozen=True)
class Real:
    """A number from low to high, both included.

    `when` makes it active only where each parameter named has the value given,
    one of a list of values, or a value in a range (low, high).
    """

    low: float
    high: float
    log: bool = False
    default: float | None = None
    when: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Integer(Real):
    """A whole number from low to high, both included."""


@dataclass(frozen=True)
class Choice:
    """One of some values of any type. The default is the first, unless another is given."""

    values: Sequence[object]
    ordered: bool = False
    default: object = ...
    when: Mapping[str, object] = field(default_factory=dict)


Parameter = Union[Real, Choice, tuple[float, float], tuple[float, float, str], Sequence[object]]


def label(value: object) -> str:
    """Names a value in the study, in the same way whenever it is resumed."""
    if isinstance(value, (str, numbers.Number, os.PathLike)) and str(value).isprintable():
        return str(value)
    return getattr(value, "__name__", None) or repr(value)


def declared(name: str, short: Parameter) -> Real | Choice:
    if isinstance(short, (Real, Choice)):
        return short
    if isinstance(short, Iterable) and not isinstance(short, (tuple, str, bytes, set, frozenset, Mapping)):
        return Choice(list(short), ordered=isinstance(short, range))
    if isinstance(short, tuple) and len(short) >= 2 and short[2:] in ((), ("log",)):
        low, high = short[:2]
        if all(isinstance(bound, numbers.Real) and not isinstance(bound, bool) for bound in (low, high)):
            kind = Integer if isinstance(low, numbers.Integral) and isinstance(high, numbers.Integral) else Real
            return kind(low, high, log=len(short) == 3)
    raise TypeError(f'parameter {name}: expected (low, high), (low, high, "log") or a list of values, not {short!r}')


def _entry(name: str, parameter: Real | Choice) -> Json:
    if isinstance(parameter, Choice):
        entry: Json = {"type": "ordinal" if parameter.ordered else "categorical", "choices": list(map(label, parameter.values))}
        if len(set(entry["choices"])) < len(parameter.values):
            raise ValueError(f"parameter {name}: its values need different names, not {entry['choices']}")
        default = None if parameter.default is ... else label(parameter.default)
    else:
        kind = "uniform_int" if isinstance(parameter, Integer) else "uniform_float"
        entry = {"type": kind, "lower": label(parameter.low), "upper": label(parameter.high), "log": parameter.log}
        default = None if parameter.default is None else label(parameter.default)
    return {"name": name, **entry, **({} if default is None else {"default_value": default})}


def _clauses(tests: Mapping[str, object], key: str, parameters: Mapping[str, Real | Choice]) -> Iterable[Json]:
    for name, wanted in tests.items():
        if isinstance(wanted, tuple) and isinstance(parameters.get(name), Real):
            low, high = wanted
            yield {key: name, "type": "GE", "value": label(low)}
            yield {key: name, "type": "LE", "value": label(high)}
        else:
            values = wanted if isinstance(wanted, (list, range)) else [wanted]
            yield {key: name, "type": "IN", "values": list(map(label, values))}


def configspace(parameters: Mapping[str, Real | Choice], forbidden: Iterable[Mapping[str, object]]) -> Json:
    return {
        "hyperparameters": [_entry(name, parameter) for name, parameter in parameters.items()],
        "conditions": [
            {"child": name, **clause}
            for name, parameter in parameters.items()
            for clause in _clauses(parameter.when, "parent", parameters)
        ],
        "forbiddens": [{"type": "AND", "clauses": list(_clauses(tests, "name", parameters))} for tests in forbidden],
    }


def _literal(text: str) -> object:
    """Reads a value from a file as Python would print it. Any other spelling, such as 007, stays text."""
    for kind in (int, float):
        with contextlib.suppress(ValueError):
            if repr(kind(text)) == text and text not in ("nan", "inf", "-inf"):
                return kind(text)
    return {"True": True, "False": False, "None": None}.get(text, text)


class Types:
    """Gives the values of a setting their Python types."""

    def __init__(self, stored: Json, parameters: Mapping[str, Real | Choice]) -> None:
        self._reals = {entry["name"] for entry in stored["parameters"] if entry["kind"] == "real"}
        self._choices: dict[str, dict[str, object]] = {}
        for entry in stored["parameters"]:
            if "choices" in entry:
                values = map(json.loads, entry["literals"]) if "literals" in entry else map(_literal, entry["choices"])
                self._choices[entry["name"]] = dict(zip(entry["choices"], values))
        for name, parameter in parameters.items():
            if isinstance(parameter, Choice):
                self._choices[name] = {label(value): value for value in parameter.values}

    def __call__(self, config: Json) -> Config:
        return {
            name: self._choices[name][value] if name in self._choices else float(value) if name in self._reals else value
            for name, value in config.items()
        }
