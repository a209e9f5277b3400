from itertools import product
from random import Random

import pytest

import learning
import run_peer
from arena.catalogue import CONTESTS, Catalogue
from arena.contest import RECORDED, ratios, read_scores
from arena.effects import Bowl
from arena.hypervolume import hypervolume, undominated
from arena.scenario import Scenario
from arena.tables import Table


def test_fronts_agree_with_brute_force():
    rng = Random(1)
    for _ in range(200):
        points = [(rng.randrange(12), rng.randrange(12)) for _ in range(rng.randrange(9))]
        covered = [(x, y) for x, y in product(range(10), range(8)) if any(a <= x and b <= y for a, b in points)]
        assert hypervolume(points, (10, 8)) == len(covered)
        unbeaten = {p for p in points if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in points)}
        assert undominated(points) == sorted(unbeaten)


def test_a_table_scores_from_its_best_setting_to_its_median(table):
    scenario = Table(1, table)
    assert [scenario.score({"x": x}) for x in "abcdefg"] == pytest.approx([0, 1 / 3, 1, 1, 1, 1, 1])
    assert [scenario.cost({"x": x}, "q", 0) for x in "afg"] == [2, None, None]


def test_a_front_scores_the_area_that_it_misses(table):
    scenario = Table(1, table)
    whole = 1 * 0.3 + 2 * 2.3 + 0.3 * 3.3  # up to (4.3, 4.3)
    assert scenario.score_front([("a",), ("b",), ("c",)]) == 0
    assert scenario.score_front([("b",), ("d",), ("f",)]) == pytest.approx(1 - 2.3 * 2.3 / whole)


def test_ratios_compare_equal_seeds():
    peers = {"weak": {1: 4.0, 2: 16.0, 3: 99.0}, "strong": {2: 2.0}, "unmet": {3: 1.0}}
    found = ratios({1: 1.0, 2: 4.0}, peers, Scenario.typical)
    assert list(found) == ["strong", "weak"]
    assert list(found.values()) == pytest.approx([2, 0.25])


def test_every_scenario_has_recorded_scores():
    assert set(read_scores(RECORDED)) == {name + contest for contest, names in CONTESTS.items() for name in names}


@pytest.mark.parametrize("entry", ["bowl random", "branches random", "hartmann random", "rastrigin ea", "pairs ea", "risky ea"])
def test_the_scenarios_are_those_that_the_peers_met(entry, tmp_path):
    name, tuner = entry.split()
    score = run_peer.score(tuner, "", Catalogue(tmp_path).scenario(name, 1), 1)
    assert score == pytest.approx(read_scores(RECORDED)[name][tuner][1], abs=1e-5)


@pytest.mark.parametrize("variant", range(20))
def test_earlier_studies_differ_as_described(variant):
    bowl = Bowl(variant)
    (short, whole), *others = [(a, b) for a, b in zip(learning.narrowed(bowl), bowl.space) if a != b]
    assert not others
    assert short.low <= short.default <= short.high
    assert not short.low <= whole.at(bowl.optimum[whole.name]) <= short.high
    assert all(abs(place - bowl.optimum[name]) >= 0.3 for name, place in learning.mirrored(variant).optimum.items())
    assert set(learning.on_other_instances(variant).instances).isdisjoint(bowl.instances)
