"""Times 200 runs of a target that needs 1 s to start and no time to answer. Needs `tune` on the PATH."""

import json
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TARGET = [sys.executable, str(Path(__file__).resolve()), "serve"]


def serve() -> None:
    time.sleep(1)
    for line in sys.stdin:
        request = json.loads(line)
        print(json.dumps({"id": request["id"], "cost": (request["config"]["x"] - 0.3) ** 2}), flush=True)


def seconds(words: list[str]) -> float:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "space.pcs").write_text("x real [0, 1] [0.5]\ndepth integer [1, 20] [3]\nkind {a, b} [a]\n")
        started = time.perf_counter()
        subprocess.run(words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=True)
        return time.perf_counter() - started


def main() -> None:
    study = ["tune", "run", "--space=space.pcs", "--protocol=lines", "--target", shlex.join(TARGET), "--runs=200"]
    start = statistics.median(seconds(TARGET) for _ in range(3))
    for flags in (["--workers=1"], ["--workers=4"], ["--workers=4", "--launcher=env"]):
        whole = statistics.median(seconds([*study, *flags]) for _ in range(3))
        print(f"{' '.join(flags)}: 200 runs {whole:.2f} s, one start {start:.2f} s, ratio {whole / start:.2f}")


if __name__ == "__main__":
    serve() if sys.argv[1:] == ["serve"] else main()
