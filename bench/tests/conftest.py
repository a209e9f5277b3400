import csv
import gzip
import json
import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def tune(tmp_path_factory):
    """The binary that $TUNE names, or one built from this checkout."""
    if binary := os.environ.get("TUNE"):
        return binary
    folder = tmp_path_factory.mktemp("bin")
    subprocess.run(["go", "build", "-o", folder, "./cmd/tune"], cwd=Path(__file__).parents[2], check=True)
    return str(folder / "tune")


@pytest.fixture
def table(tmp_path):
    """Mean costs are a (1, 4), b (2, 2), c (4, 1), d (5, 5) and e (9, 9); f fails on one instance, and g has no row."""
    path = tmp_path / "nas_macro.json"
    parameter = {"name": "x", "kind": "categorical", "values": list("abcdefg"), "when": None}
    path.write_text(json.dumps({"runs": 14, "parameters": [parameter]}))
    with gzip.open(tmp_path / "nas_macro.csv.gz", "wt") as f:
        csv.writer(f).writerows([
            ["x", "cost@p", "cost@q", "cost2@p", "cost2@q"],
            ["a", 0, 2, 4, 4],
            ["b", 1, 3, 1, 3],
            ["c", 3, 5, 1, 1],
            ["d", 4, 6, 5, 5],
            ["e", 8, 10, 9, 9],
            ["f", 0, "", 0, ""],
        ])
    return path
