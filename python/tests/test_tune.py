import html
import json
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pandas
import pytest

import aeatune

SPACE = {"x": (0.0, 1.0), "kind": ["a", "b"]}


def cost(config, instance, seed):
    return (config["x"] - 0.3) ** 2 + (config["kind"] == "a") + seed % 10 / 1000


def repeatable(study):
    return [{**row, "seconds": 0} for row in study.history]


def test_the_result(capsys):
    study = aeatune.tune(cost, SPACE, instances=range(10, 20), test_instances=range(10), runs=60, out="study")
    assert study.best["kind"] == "b" and study.cost < 0.1
    assert study.verdict["outcome"] == "better"
    table = pandas.DataFrame(study.history)
    assert (table.phase == "calibration").sum() == 60
    assert list(table.cost) == [cost(row, None, row["seed"]) for row in study.history]
    assert aeatune.Study("study").history == study.history
    assert "kind" in str(study)
    assert html.escape(study.report().read_text(encoding="utf-8")) in study._repr_html_()
    printed = capsys.readouterr().err
    assert "Winner" in printed and "header" not in printed
    assert set(table[table.phase == "test"].instance) == set(map(str, range(10)))


def test_the_history_is_that_of_the_ordinary_command():
    Path("s.pcs").write_text("n integer [1, 99] [50]\n")
    command = ["tune", "run", "--space=s.pcs", "--target=expr {n} + {seed} % 3", "--runs=30", "--workers=1", "--out=plain"]
    subprocess.run(command, check=True)
    study = aeatune.tune(lambda c, i, s: c["n"] + s % 3, "s.pcs", runs=30)
    assert repeatable(study) == repeatable(aeatune.Study("plain"))


def test_instances_arrive_as_they_were_given():
    instances, seen = ["file", [1, 2], "# a", " b", "c\nd", 7, Path("e"), "é,f; g", '"h"', "instance", None], set()
    options = {"instances": ["other"], "test_instances": instances, "runs": 30}
    aeatune.tune(lambda config, instance: seen.add(id(instance)) or config["x"], SPACE, **options)
    assert seen >= set(map(id, instances))
    study = aeatune.tune(lambda config, instance: len(instance), SPACE, instances={"pair": [1, 2]}, runs=3)
    assert {(row["instance"], row["cost"]) for row in study.history} == {("pair", 2)}


def test_an_exception_fails_its_run_alone(capsys):
    calls = iter([lambda: 1 / 0, lambda: None, lambda: float("nan"), lambda: sys.exit(3)])
    study = aeatune.tune(lambda config: next(calls, lambda: 1)(), SPACE, runs=8)
    assert [row["status"] for row in study.history] == ["crashed", "crashed", "no-cost", "crashed"] + 4 * ["ok"]
    assert study.history[0]["cause"] == "ZeroDivisionError: division by zero"
    assert "test_tune.py" in study.history[0]["detail"]
    assert capsys.readouterr().err.count("Traceback") == 1


def test_a_function_that_always_fails_raises():
    with pytest.raises(aeatune.TuneError, match="(?s)runs failed.*KeyError: 'y'.*Traceback"):
        aeatune.tune(lambda config: config["y"], SPACE, quiet=True)


@pytest.fixture
def ctrl_c_raises():
    # A shell starts its background jobs with SIGINT ignored.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.parametrize("workers", [1, 2])
def test_ctrl_c_leaves_a_study_that_resumes(workers, ctrl_c_raises):
    calls = []

    def interrupted(config, instance, seed):
        calls.append(config)
        if len(calls) == 15:
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
            threading.Event().wait(5)
        return cost(config, instance, seed)

    with pytest.raises(KeyboardInterrupt, match="to resume"):
        aeatune.tune(interrupted, SPACE, runs=40, out="study", workers=workers)
    assert 13 <= len(aeatune.Study("study").history) < 40
    resumed = aeatune.tune(cost, SPACE, runs=40, out="study", workers=workers)
    assert repeatable(resumed) == repeatable(aeatune.tune(cost, SPACE, runs=40, workers=workers))


def test_workers_run_at_once_under_numbers_of_their_own():
    together = threading.Barrier(3, timeout=20)
    study = aeatune.tune(lambda config, worker: together.wait() * 0 + worker, SPACE, runs=3, workers=3)
    assert sorted(row["cost"] for row in study.history) == [0, 1, 2]


def process_id(config):
    return os.getpid()


def test_an_executor_makes_the_calls():
    with ProcessPoolExecutor(2) as pool:
        study = aeatune.tune(process_id, SPACE, runs=6, workers=2, executor=pool)
        assert all(row["cost"] not in (None, os.getpid()) for row in study.history)
        with pytest.raises(Exception, match="(?i)pickle|local object"):
            aeatune.tune(lambda config: 1, SPACE, runs=6, workers=2, executor=pool)


def test_a_run_past_the_timeout_holds_up_no_other():
    waits, released = iter([60]), threading.Event()
    study = aeatune.tune(lambda config: released.wait(next(waits, 0)), SPACE, runs=4, timeout=1)
    released.set()
    assert [row["status"] for row in study.history] == ["timeout", "ok", "ok", "ok"]


def test_flags_reach_the_program():
    study = aeatune.tune(cost, SPACE, runs=3, seed=0, maximize=True, deterministic=False)
    header = json.loads((study.folder / "journal.jsonl").read_text().splitlines()[0])["study"]
    assert (header["seed"], header["maximize"], header.get("deterministic")) == (0, True, None)
    with pytest.raises(aeatune.TuneError, match="did you mean --maximize"):
        aeatune.tune(cost, SPACE, maximise=True)
    with pytest.raises(TypeError, match="needs `data`"):
        aeatune.tune(lambda config, *, data: 1, SPACE)


def test_a_missing_program_is_explained(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(aeatune.TuneError, match="go install"):
        aeatune.tune(cost, SPACE)


def test_it_installs_without_a_network_and_runs_its_example(tmp_path):
    package = Path(__file__).parents[1]
    subprocess.run([sys.executable, "-m", "venv", "venv"], check=True)
    subprocess.run(["venv/bin/pip", "install", "--no-index", "--disable-pip-version-check", package], check=True)
    Path("sorting.py").write_bytes((package / "examples" / "sorting.py").read_bytes())
    environment = {"PATH": os.environ["PATH"], "TMPDIR": str(tmp_path)}
    assert subprocess.check_output(["venv/bin/python", "sorting.py"], env=environment, text=True).endswith("} better\n")


@pytest.mark.parametrize("pack", [tuple, lambda costs: dict(zip(["error", "speed"], costs))])
def test_several_costs(pack):
    options = {"costs": ["error", "max:speed", "time"], "limit": "speed>=0.5", "deterministic": True, "runs": 40}
    study = aeatune.tune(lambda config: pack([config["x"] ** 2, config["x"]]), {"x": (0.0, 1.0)}, **options)
    assert all(row["speed"] == row["x"] and row["time"] == row["seconds"] for row in study.history)
    assert study.best["x"] >= 0.5 and study.best in [point["config"] for point in study.front]
    assert all(point["costs"]["speed"] == point["config"]["x"] for point in study.front)


@pytest.mark.parametrize("levels", [[1, 3, 9], (1, 9)])
def test_fidelity(levels):
    study = aeatune.tune(lambda config, epochs: config["x"] + 1 / epochs, SPACE, fidelity={"epochs": levels}, runs=20)
    assert all(row["cost"] == row["x"] + 1 / row["fidelity"] for row in study.history)
    assert study.cost == pytest.approx(study.best["x"] + 1 / 9)


def test_further_values_are_kept():
    study = aeatune.tune(lambda config: {"cost": 1, "steps": 3, "x": Path("a"), "id": 0}, SPACE, runs=1)
    assert study.history[0].items() >= {"cost": 1, "steps": 3, "x": 0.5, "extra.x": "a"}.items()
