"""Tunes a quicksort for the fewest comparisons, and judges the winner on lists that it has not seen."""

from __future__ import annotations

import bisect
import random
from typing import Any

import aeatune


def comparisons(config: dict[str, Any], instance: int, seed: int) -> float:
    count, rng = 0, random.Random(seed)

    class Item(float):
        def __lt__(self, other: float) -> bool:
            nonlocal count
            count += 1
            return float.__lt__(self, other)

    def sort(items: list[Item]) -> list[Item]:
        if len(items) <= config["small"]:
            done: list[Item] = []
            for item in items:
                done.insert(next((i for i, other in enumerate(done) if item < other), len(done)), item)
            return done
        sample: list[Item] = []
        for item in items[: config.get("sample", 1)]:
            bisect.insort(sample, item)
        pivot = sample[len(sample) // 2]
        parts: tuple[list[Item], list[Item]] = ([], [])
        for item in items:
            if item is not pivot:
                parts[pivot < item].append(item)
        return [*sort(parts[0]), pivot, *sort(parts[1])]

    sort([Item(rng.random()) for _ in range(instance)])
    return count / instance


space = {
    "small": aeatune.Integer(1, 100, log=True, default=30),
    "pivot": ["first", "median"],
    "sample": aeatune.Integer(3, 15, when={"pivot": "median"}),
}
study = aeatune.tune(comparisons, space, instances=range(200, 300, 10), test_instances=range(300, 400, 10), runs=100)
print(study.best, study.verdict and study.verdict["outcome"])
