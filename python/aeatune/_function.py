"""Calls the user's function, and puts what it returns or raises into an answer."""

from __future__ import annotations

import contextlib
import inspect
import time
import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import SupportsFloat, Union

from ._space import Json

Cost = Union[SupportsFloat, Mapping[str, object], Sequence[SupportsFloat]]
Function = Callable[..., Cost]

# The program keeps no more of a message than this.
LONGEST_LINE, LONGEST_TRACEBACK = 200, 7000


class Arguments:
    """Chooses what a function gets after the setting: what it names, and otherwise what is offered in that place."""

    def __init__(self, function: Function, offered: Sequence[str]) -> None:
        self._positional: list[str] = []
        self._named: list[str] = []
        for place, parameter in enumerate(list(inspect.signature(function).parameters.values())[1:]):
            required = parameter.default is parameter.empty
            if parameter.kind is parameter.VAR_KEYWORD:
                self._named += [name for name in offered if name not in self._positional + self._named]
            elif parameter.kind is parameter.VAR_POSITIONAL:
                self._positional += [name for name in offered[:2] if name not in self._positional + self._named]
            elif required and parameter.kind is not parameter.KEYWORD_ONLY and parameter.name in offered:
                self._positional.append(parameter.name)
            elif parameter.name in offered:
                self._named.append(parameter.name)
            elif required and parameter.kind is not parameter.KEYWORD_ONLY and place < len(offered) - 1:
                self._positional.append(offered[place])
            elif required:
                raise TypeError(f"the function needs `{parameter.name}`; after the setting it can take {', '.join(offered)}")

    def __call__(self, values: Mapping[str, object]) -> tuple[list[object], dict[str, object]]:
        return [values["config"], *(values[name] for name in self._positional)], {name: values[name] for name in self._named}


def answer(function: Function, positional: Sequence[object], named: Mapping[str, object], costs: Sequence[str]) -> Json:
    """May run in another process."""
    started = time.perf_counter()
    try:
        fields = _fields(function(*positional, **named), costs)
    except (Exception, SystemExit) as error:
        fields = _failed(error)
    return {**fields, "seconds": time.perf_counter() - started}


def _failed(error: BaseException) -> Json:
    """The first line is the cause, by which failures are grouped. The traceback leaves our own call out."""
    cause = f"{type(error).__name__}: {error}".splitlines()[0]
    below = error.__traceback__.tb_next if error.__traceback__ else None
    trace = "".join(traceback.format_exception(type(error), error, below))
    if len(trace) > LONGEST_TRACEBACK:
        trace = trace[: LONGEST_TRACEBACK // 2] + "…" + trace[-LONGEST_TRACEBACK // 2 :]
    return {"error": f"{cause[: LONGEST_LINE - 1]}\n{trace}"}


def _plain(value: object) -> object:
    """Makes a value fit for JSON."""
    if value is None or isinstance(value, (int, float)):
        return value
    with contextlib.suppress(TypeError):
        if isinstance(value, SupportsFloat):
            return float(value)
    return str(value)[:LONGEST_LINE]


def _fields(returned: object, costs: Sequence[str]) -> Json:
    if isinstance(returned, Mapping):
        given = {str(name): _plain(value) for name, value in returned.items()}
        if not costs and "cost" not in given:
            raise TypeError('the function returned a dict without "cost": name its keys in `costs`')
        return {"costs": given} if costs else {name: value for name, value in given.items() if name not in ("id", "seconds")}
    if costs and isinstance(returned, Iterable):
        numbers = [float(cost) for cost in returned]
        names = costs if len(numbers) == len(costs) else [name for name in costs if name != "time"]
        if len(numbers) != len(names):
            raise ValueError(f"the function returned {len(numbers)} costs, not {', '.join(names)}")
        return {"costs": dict(zip(names, numbers))}
    if not isinstance(returned, SupportsFloat):
        raise TypeError(f"the function must return a number, or several with `costs`, not {type(returned).__name__}")
    return {"cost": float(returned)}
