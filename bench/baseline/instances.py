"""The instances of the race: published ones from a folder, or generated ones of the same sizes."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path
from random import Random
from typing import NamedTuple


def lines(*rows: Iterable[float]) -> str:
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def flowshop(jobs: int, machines: int, seed: int) -> str:
    """Taillard's (1993) generator, so that his seeds give his instances."""
    modulus, times = 2**31 - 1, []
    for _ in range(jobs * machines):
        seed = seed * 16807 % modulus
        times.append(1 + 99 * seed // modulus)
    return lines([jobs, machines], *(times[m * jobs : (m + 1) * jobs] for m in range(machines)))


def landscape(bits: int, k: int) -> str:
    """Each sub-function reads k + 1 random bits, and has uniform values."""
    rng = Random(bits)
    rows = ([*rng.sample(range(bits), k + 1), *(round(rng.random(), 4) for _ in range(2 ** (k + 1)))] for _ in range(bits))
    return lines([bits, 100 * bits**2, k], *rows)


def ordering(items: int) -> str:
    """A normalised matrix with a few large entries and many small ones, like an input-output table."""
    rng = Random(items)
    flow = [[int(rng.lognormvariate(2, 2)) for _ in range(items)] for _ in range(items)]
    return lines([items], *([max(0, flow[i][j] - flow[j][i]) for j in range(items)] for i in range(items)))


class Instance(NamedTuple):
    published: str  # within the folder of data
    generated: Callable[[], str]

    def path(self, data: Path | None, scratch: Path) -> Path:
        if data:
            return data / self.published
        path = scratch / Path(self.published).name
        path.write_text(self.generated())
        return path


USUAL = {
    "nk": Instance("nk/cbboc2015/sample1/testing/00000.txt", lambda: landscape(135, 1)),
    "pfsp": Instance("pfsp/taillard/ta041.txt", lambda: flowshop(50, 10, 1958948863)),
    "lop": Instance("lop/io/N-be75eec", lambda: ordering(50)),
}
LARGE = {
    "nk": Instance("nk/cbboc2015/sample2/testing/00000.txt", lambda: landscape(356, 3)),
    "pfsp": Instance("pfsp/taillard/ta081.txt", lambda: flowshop(100, 20, 450926852)),
    "lop": Instance("lop/mb/N-r100a2", lambda: ordering(100)),
}
