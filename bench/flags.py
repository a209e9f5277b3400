"""Checks of the flags that the commands share."""

import shutil
from argparse import ArgumentTypeError
from pathlib import Path


def program(text: str) -> str:
    if not shutil.which(text):
        raise ArgumentTypeError(f"cannot run {text}; `go build ./cmd/tune` makes ./tune")
    return text


def folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise ArgumentTypeError(f"{text} is not a folder")
    return Path(text)


def count(text: str) -> int:
    if int(text) < 1:
        raise ArgumentTypeError("must be at least 1")
    return int(text)
