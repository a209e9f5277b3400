"""A study as the program exports it."""

from __future__ import annotations

import html
import json
import os
import statistics
from collections.abc import Mapping
from pathlib import Path

from . import _program
from ._space import Choice, Config, Json, Real, Types


class Study:
    """The study in a folder, finished or not. `tune` returns one, and `Study(folder)` reads one again.

    best     the winner, or None while no run has succeeded
    cost     its mean over instances, from its successful runs in the search at their highest fidelity, or None
    verdict  the winner against the default on the test instances, or None
    front    with several costs, the settings that no other beats in all, each a dict of config and costs
    history  a flat dict for each run, as `pandas.DataFrame` takes them
    """

    def __init__(self, folder: str | os.PathLike[str], _parameters: Mapping[str, Real | Choice] | None = None) -> None:
        self.folder = Path(folder).resolve()
        export = json.loads(_program.output("export", self.folder, "--history"))
        if not isinstance(export, dict):
            raise _program.TuneError(f"{folder} holds several studies: give one of its sub-folders")
        types, runs = Types(export["space"], _parameters or {}), export.get("history", [])
        won = [run for run in runs if (run["config"], run["phase"], run["status"]) == (export["config"], "calibration", "ok")]
        highest = max((run.get("fidelity", 0) for run in won), default=0)
        costs: dict[str, list[float]] = {}
        for run in won:
            if run.get("fidelity", 0) == highest:
                costs.setdefault(run["instance"], []).append(run["cost"])
        self.best: Config | None = None if export["config"] is None else types(export["config"])
        self.cost: float | None = statistics.fmean(map(statistics.fmean, costs.values())) if costs else None
        self.verdict: Json | None = export.get("verdict")
        self.front: list[Json] = [{**point, "config": types(point["config"])} for point in export.get("front", [])]
        self.history: list[Json] = [_row(run, types) for run in runs]

    def report(self, path: str | os.PathLike[str] | None = None) -> Path:
        """Writes the report as one HTML file, by default in the study's folder."""
        file = Path(path or self.folder / "report.html").resolve()
        _program.output("report", self.folder, "--out", file)
        return file

    def __repr__(self) -> str:
        return f"<Study of {len(self.history)} runs in {self.folder}, best {self.best}>"

    def __str__(self) -> str:
        return _program.output("show", self.folder).rstrip()

    def _repr_html_(self) -> str:
        """A frame keeps the report's style from the notebook's."""
        page = html.escape(_program.output("report", self.folder, "--out", "-"))
        return f'<iframe sandbox srcdoc="{page}" style="width: 100%; height: 40em; border: 0"></iframe>'


def _row(run: Json, types: Types) -> Json:
    """A cost or a parameter that is named like another column becomes costs.NAME or config.NAME."""
    row = {key: value for key, value in run.items() if key not in ("config", "costs", "extra")}
    row.update(cause=run.get("cause"), detail=run.get("detail"))
    for prefix, values in (("config", types(run["config"])), ("costs", run.get("costs") or {}), ("extra", run.get("extra", {}))):
        for name, value in values.items():
            row[f"{prefix}.{name}" if name in row else name] = value
    return row
