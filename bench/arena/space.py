"""Parameters, and their text in a PCS file."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Union

Value = Union[str, int, float]
Config = Mapping[str, Value]  # without the inactive parameters


class Condition(NamedTuple):
    parent: str
    values: Sequence[str]


@dataclass(frozen=True)
class Numeric:
    name: str
    kind: Literal["real", "integer"]
    low: float
    high: float
    default: float
    log: bool = False
    when: Condition | None = None

    def scaled(self, value: Value) -> float:
        return math.log(float(value)) if self.log else float(value)

    def unit(self, value: Value) -> float:
        """Where value lies in the range, from 0 to 1."""
        low, high = self.scaled(self.low), self.scaled(self.high)
        return (self.scaled(value) - low) / (high - low)

    def at(self, unit: float) -> float:
        """The legal value nearest to a place in the range."""
        low, high = self.scaled(self.low), self.scaled(self.high)
        value = low + min(1, max(0, unit)) * (high - low)
        value = math.exp(value) if self.log else value
        return round(value) if self.kind == "integer" else value

    def pcs(self) -> str:
        return f"{self.name} {self.kind} [{self.low}, {self.high}] [{self.default}]" + " log" * self.log


@dataclass(frozen=True)
class Choice:
    name: str
    values: Sequence[str]
    default: str
    kind: Literal["categorical", "ordinal"] = "categorical"
    when: Condition | None = None

    def pcs(self) -> str:
        return f"{self.name} {self.kind} {{{', '.join(self.values)}}} [{self.default}]"


Parameter = Union[Numeric, Choice]


def numeric(name: str, shape: int, when: Condition | None = None) -> Numeric:
    """One of four ranges, real or integer and linear or logarithmic, with the default in the middle."""
    return [
        Numeric(name, "real", 0.0, 1.0, 0.5, False, when),
        Numeric(name, "real", 0.001, 10.0, 0.1, True, when),
        Numeric(name, "integer", 1, 1000, 32, True, when),
        Numeric(name, "integer", 0, 100, 50, False, when),
    ][shape % 4]


def choice(name: str, count: int, when: Condition | None = None) -> Choice:
    return Choice(name, [f"v{i}" for i in range(count)], "v0", when=when)


def pcs(space: Sequence[Parameter], forbidden: Sequence[Config] = ()) -> str:
    lines = [p.pcs() for p in space]
    lines += [f"{p.name} | {p.when.parent} in {{{', '.join(p.when.values)}}}" for p in space if p.when]
    lines += ["{" + ", ".join(f"{k}={v}" for k, v in clause.items()) + "}" for clause in forbidden]
    return "\n".join(lines) + "\n"


def canonical(config: Config) -> str:
    """The same text for one setting, however its numbers were printed."""
    return str([(k, v if str(v)[0].isalpha() else f"{float(v):.4g}") for k, v in sorted(config.items())])
