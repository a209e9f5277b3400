"""ADE and APSO written literally in C++."""

import shutil
import subprocess
import sys
from pathlib import Path


def built(folder: Path, *options: str) -> Path:
    """The program, compiled into folder unless it is there."""
    program = folder / "textbook"
    if not program.exists():
        if not shutil.which("g++"):
            sys.exit("the baseline needs g++ on the PATH")
        source = Path(__file__).with_name("textbook.cpp")
        subprocess.run(["g++", "-std=c++17", "-O3", *options, "-o", program, source], check=True)
    return program
