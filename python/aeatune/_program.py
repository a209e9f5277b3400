"""Finds and runs the program `tune`."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path


class TuneError(RuntimeError):
    """The program `tune` is missing, or could not do what was asked."""


def find() -> str:
    path = shutil.which("tune")
    if path is None:
        raise TuneError(
            "the program `tune` is not on the PATH. With Go 1.26 or later, run `go install ./cmd/tune` in the clone "
            "that this package came from, and add ~/go/bin to the PATH."
        )
    return path


def output(*arguments: str | Path) -> str:
    done = subprocess.run([find(), *arguments], stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        raise failure(done.stderr, done.returncode)
    return done.stdout


def failure(stderr: str, code: int) -> TuneError:
    """The program's own message is the last thing that it prints, and begins with its name."""
    _, found, message = f"\n{stderr}".partition("\ntune: ")
    return TuneError(message.strip() if found else f"tune ended with status {code}\n{stderr}".strip())
