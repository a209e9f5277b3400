"""Fronts of two costs, both minimised."""

from collections.abc import Iterable

Point = tuple[float, float]


def undominated(points: Iterable[Point]) -> list[Point]:
    """The front, in the order of the first cost."""
    front: list[Point] = []
    for a, b in sorted(points):
        if not front or b < front[-1][1]:
            front.append((a, b))
    return front


def hypervolume(points: Iterable[Point], reference: Point) -> float:
    """The area that points dominate, up to the reference."""
    right, top = reference
    front = undominated((a, b) for a, b in points if a < right and b < top)
    edges = [a for a, _ in front[1:]] + [right]
    return sum((edge - a) * (top - b) for (a, b), edge in zip(front, edges))


def missed(found: Iterable[Point], possible: Iterable[Point]) -> float:
    """The share of the best hypervolume that found lacks. The reference lies a tenth beyond the true front's ends."""
    best = undominated(possible)
    right, top = (max(costs) + 0.1 * (max(costs) - min(costs)) for costs in zip(*best))
    return 1 - hypervolume(found, (right, top)) / hypervolume(best, (right, top))
