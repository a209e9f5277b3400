import re
import runpy
import shutil
import subprocess
from pathlib import Path

import pytest

import aeatune


def blocks(page, language):
    text = (Path(__file__).parents[2] / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```$", text)


def run(code):
    Path("block.py").write_text(code)
    return runpy.run_path("block.py")


def test_the_examples_of_the_package():
    first, second = map(run, blocks("python.md", "python"))
    assert first["study"].best["kind"] == "b"
    assert aeatune.tune(lambda config: -len(config), second["space"], runs=60).best.keys() == second["space"].keys()


@pytest.mark.parametrize("language", ["python", "r", "caller"])
def test_the_target_loops(language):
    if language == "r" and not shutil.which("Rscript"):
        pytest.skip("R is absent")
    (loop, caller), (commands,) = blocks("lines.md", "python"), blocks("lines.md", "console")
    Path("target.py").write_text(loop)
    Path("target.R").write_text(blocks("lines.md", "r")[0])
    for command in commands.splitlines():
        if "--out" not in command or command.endswith(f" {language}-study"):
            subprocess.run(command, shell=True, check=True)
    if language == "caller":
        run(caller)
    study = aeatune.Study(f"{language}-study")
    assert {row["status"] for row in study.history} == {"ok"}
    assert study.best["x"] == pytest.approx(0.3, abs=0.05)
