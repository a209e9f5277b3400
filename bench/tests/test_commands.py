import subprocess
import sys
from pathlib import Path

import pytest

import speed
from arena.effects import Bowl
from arena.study import Study
from baseline.instances import USUAL


def run(script, *words):
    return subprocess.run([sys.executable, Path(__file__).parents[1] / script, *words], capture_output=True, text=True)


def test_a_contest_scores_a_study_and_skips_what_it_lacks(tune, table):
    peers = table.with_name("peers.tsv")
    peers.write_text("scenario\ttuner\tseed\tscore\nnas_macro\trival\t1\t0.03\noboe\trival\t1\t1\n")
    words = tune, "nas_macro", "oboe", "--tables", table.parent, "--peers", peers, "--share", "3"
    done = run("one_cost.py", *words, "--at-most", "0.3")
    assert done.returncode == 0, done.stderr
    assert done.stdout.splitlines() == [
        "nas_macro        score 0.010, as a share of: rival 0.25",
        f"oboe             skipped: needs {table.with_name('oboe.json')}",
        "score against the best peer, on 1 of 2 scenarios: 0.25 overall, 0.25 at worst",
    ]
    assert run("one_cost.py", *words, "--at-most", "0.2").returncode == 1


def test_a_contest_without_a_scenario_does_not_pass(tune):
    done = run("fronts.py", tune)
    assert done.returncode == 1
    assert done.stdout.count("skipped: needs a published table") == 3


def test_a_study_is_held_to_its_budget(tune):
    with pytest.raises(SystemExit, match="12 full runs on a budget of 10"):
        Study(tune, Bowl(1), 1, 10, flags=["--runs", "12"]).run()


def test_an_error_in_a_scenario_is_not_a_failed_run(tune):
    with pytest.raises(ZeroDivisionError):
        Study(tune, Bowl(1), 1, 10).run(lambda run: [1 / 0])


def test_the_generated_flowshop_is_taillards(tune, tmp_path):
    case = speed.Case("ade", "pfsp", "N=20", Path("ta041"), evals=200)
    generated = case._replace(instance=USUAL["pfsp"].path(None, tmp_path))
    assert speed.with_tune(tune, generated).objective == speed.with_tune(tune, case).objective
