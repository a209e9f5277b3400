import math
from pathlib import Path

import pytest

import aeatune
from aeatune import Choice, Integer, Real, TuneError


def settings(space, **options):
    seen = []
    study = aeatune.tune(lambda config: seen.append(config) or len(seen) % 7, space, **{"runs": 40, "quiet": True, **options})
    assert study.best in seen
    return seen


def test_values_have_their_python_types():
    values = [None, True, 2, 2.5, "2.50", "", 'a "b", {c}\n', (64, 32), math.sin]
    seen = settings({"x": Real(0, 2, default=1), "n": (1, 9), "any": values, "step": range(0, 50, 10)}, runs=80)
    assert seen[0] == {"x": 1.0, "n": 5, "any": None, "step": 0}
    assert {(type(c["x"]), type(c["n"]), c["step"] % 10) for c in seen} == {(float, int, 0)}
    assert {id(c["any"]) for c in seen} == set(map(id, values))


def test_a_log_scale_has_its_middle_at_the_geometric_mean():
    assert settings({"rate": (1e-6, 1, "log")}, runs=2)[0]["rate"] == pytest.approx(1e-3)


def test_conditions_and_forbidden_combinations_hold():
    space = {
        "kind": Choice([None, "b", "c"], default="b"),
        "depth": Integer(1, 20, when={"kind": [None, "b"]}),
        "decay": Real(0, 1, when={"kind": "b", "depth": (5, 12)}),
    }
    seen = settings(space, forbidden=[{"kind": None, "depth": (1, 10)}], runs=80)
    assert {len(config) for config in seen} == {1, 2, 3}
    for config in seen:
        assert ("depth" in config) == (config["kind"] != "c")
        assert ("decay" in config) == (config["kind"] == "b" and 5 <= config["depth"] <= 12)
        assert config["kind"] is not None or config["depth"] > 10


def test_a_file_gives_python_types_too():
    Path("s.pcs").write_text("x real [0, 2] [1]\na {True, no} [True]\nb {8, 9} [8]\nc {007, 1} [007]\n")
    assert repr(settings(Path("s.pcs"), runs=2)[0]) == "{'x': 1.0, 'a': True, 'b': 8, 'c': '007'}"
    Path("s.json").write_text('{"hyperparameters": [{"name": "a", "type": "categorical", "choices": ["8", null, [1, 2]]}]}')
    assert {repr(config["a"]) for config in settings("s.json")} == {"'8'", "None", "[1, 2]"}


def test_a_start_is_tried():
    assert {"x": 0.125, "f": max} in settings({"x": (0.0, 1.0), "f": [min, max]}, start={"x": 0.125, "f": max}, runs=5)


@pytest.mark.parametrize(
    "space, error, message",
    [
        ({"x": ("a", "b")}, TypeError, "parameter x: expected"),
        ({"x": (1, 2, 3)}, TypeError, "parameter x: expected"),
        ({"x": 3}, TypeError, "parameter x: expected"),
        ({"x": [1, "1"]}, ValueError, "different names"),
        ({"x": (0.0, 1.0, "log")}, TuneError, "^parameter x: .*log"),
        ({"x": (2, 1)}, TuneError, "^parameter x"),
        ({"x": Real(0, 1, when={"y": 1})}, TuneError, '"y"'),
        ({}, TuneError, "no parameters"),
        ("absent.pcs", TuneError, "absent.pcs"),
    ],
)
def test_a_bad_space_is_refused(space, error, message):
    with pytest.raises(error, match=message):
        settings(space)
