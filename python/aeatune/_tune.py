"""Turns the arguments of `tune` into those of the program."""

from __future__ import annotations

import concurrent.futures
import json
import os
import re
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Union

from . import _function, _program
from ._session import Session
from ._space import Choice, Json, Parameter, Real, Types, configspace, declared, label
from ._study import Study

FilePath = Union[str, "os.PathLike[str]"]
Instances = Union[Mapping[str, object], Iterable[object]]
Flag = Union[FilePath, float, bool, None, Sequence[FilePath]]


def tune(
    function: _function.Function,
    space: Mapping[str, Parameter] | FilePath,
    *,
    runs: int | None = None,
    out: FilePath | None = None,
    instances: Instances = (),
    test_instances: Instances = (),
    forbidden: Sequence[Mapping[str, object]] = (),
    start: Sequence[Mapping[str, object] | FilePath] = (),
    costs: Sequence[str] = (),
    fidelity: Mapping[str, Sequence[float]] | None = None,
    workers: int = 1,
    executor: concurrent.futures.Executor | None = None,
    quiet: bool = False,
    **flags: Flag,
) -> Study:
    """Finds the setting in a space for which a function returns the lowest cost.

    function        takes a setting as a dict, then any of `instance`, `seed`, `fidelity` and `worker`
    space           a dict of (low, high), (low, high, "log"), lists, Real, Integer and Choice; or a file
    runs            the budget, 200 by default
    out             the study's folder, where the same call resumes it; by default a new temporary one
    instances       values of any type to tune on, or a dict of them by name
    test_instances  those on which the winner is judged against the default
    forbidden       combinations to leave out, each written like `when` in Real
    start           settings to try first, or earlier studies
    costs           the names of several costs, such as ["error", "max:speed"]
    fidelity        the levels of a run, as {"epochs": [1, 3, 9]} or {"epochs": (1, 27)}
    workers         runs in progress at once, each in a thread
    executor        makes the calls instead, such as a ProcessPoolExecutor
    quiet           prints nothing
    flags           those of `tune run`, such as seed=2, maximize=True, deterministic=True or time="10m"
    """
    _program.find()
    parameters = {name: declared(name, short) for name, short in space.items()} if isinstance(space, Mapping) else {}
    tuned, tested = _by_name(instances, "instance"), _by_name(test_instances, "test")
    all_instances = {**tuned, **tested}
    costs = costs.split(",") if isinstance(costs, str) else costs
    cost_names = [re.sub("^(max|min):", "", name) for name in costs]
    levels = [*(fidelity or {}), "fidelity"] if fidelity else []
    arguments = _function.Arguments(function, ["instance", "seed", *levels, "worker"])

    with tempfile.TemporaryDirectory() as scratch:
        space_file = _space_file(space, parameters, forbidden, Path(scratch))
        types = Types(_stored(space_file, own=bool(parameters)), parameters)

        def evaluate(request: Json, worker: int) -> Json:
            values = {"config": types(request["config"]), "instance": all_instances.get(request["instance"]), "worker": worker}
            values.update(dict.fromkeys(levels, request.get("fidelity")), seed=request["seed"])
            positional, named = arguments(values)
            if executor is None:
                return _function.answer(function, positional, named, cost_names)
            return executor.submit(_function.answer, function, positional, named, cost_names).result()

        folder = Path(out or tempfile.mkdtemp(prefix="aeatune-")).resolve()
        starts = [start] if isinstance(start, (Mapping, str, os.PathLike)) else start
        flags.update(
            space=space_file, runs=runs, out=folder, workers=workers, costs=",".join(costs), fidelity=_fidelity(fidelity),
            instance_list=_list_file(tuned, Path(scratch, "instances")),
            test_instance_list=_list_file(tested, Path(scratch, "test_instances")),
            start=[_start_file(setting, Path(scratch, f"start[{i}]")) for i, setting in enumerate(starts)],
        )  # fmt: skip
        # A run that is past its time limit cannot be stopped, and must not hold up the next.
        in_threads = workers > 1 or bool(flags.get("timeout"))
        try:
            Session(["run", "--target", "-", *_words(flags)], evaluate, quiet, scratch).run(in_threads)
        except KeyboardInterrupt:
            raise KeyboardInterrupt(f"to resume, repeat the call with out={str(folder)!r}") from None
    return Study(folder, parameters)


def _space_file(
    space: Mapping[str, Parameter] | FilePath,
    parameters: Mapping[str, Real | Choice],
    forbidden: Sequence[Mapping[str, object]],
    scratch: Path,
) -> Path:
    if isinstance(space, Mapping):
        return _write(scratch / "space", json.dumps(configspace(parameters, forbidden)))
    if forbidden:
        raise ValueError("`forbidden` goes with a space that is a dict: put the clauses in the space's file")
    return Path(space).resolve()


def _stored(space_file: Path, own: bool) -> Json:
    try:
        stored: Json = json.loads(_program.output("space", space_file, "--json"))["space"]
    except _program.TuneError as error:  # the user has never seen a file of our own
        raise _program.TuneError(re.sub(rf"^{re.escape(str(space_file))}[:\d]* ", "", str(error)) if own else error) from None
    return stored


def _by_name(instances: Instances, prefix: str) -> dict[str, object]:
    """An instance that has no name fit for a line of a file is named by its position."""
    if isinstance(instances, (str, os.PathLike)):
        raise TypeError(f"instances are a list or a dict, not {instances!r}")
    pairs = instances.items() if isinstance(instances, Mapping) else ((value, value) for value in instances)
    named: dict[str, object] = {}
    for position, (key, value) in enumerate(pairs):
        name = label(key) if isinstance(key, (str, os.PathLike)) or hasattr(key, "as_integer_ratio") else ""
        fit = re.fullmatch(r"[^#\s](.{0,998}\S)?", name) and '"' not in name and name not in named
        named[name if fit else f"{prefix} {position}"] = value
    return named


def _list_file(names: Iterable[str], path: Path) -> Path | None:
    """With a header of ours, no instance is taken for one."""
    return _write(path, "instance\n" + "".join(f'"{name}"\n' for name in names)) if names else None


def _start_file(setting: Mapping[str, object] | FilePath, path: Path) -> FilePath:
    if not isinstance(setting, Mapping):
        return setting
    return _write(path, json.dumps({"config": {name: label(value) for name, value in setting.items()}}))


def _write(path: Path, text: str) -> Path:
    path.write_text(text, encoding="utf-8")
    return path


def _fidelity(fidelity: Mapping[str, Sequence[float]] | None) -> str | None:
    if not fidelity:
        return None
    if not isinstance(fidelity, Mapping) or len(fidelity) > 1:
        raise TypeError('fidelity is one name with its levels, as {"epochs": [1, 3, 9]} or {"epochs": (1, 27)}')
    [(name, levels)] = fidelity.items()
    return f"{name}={(':' if isinstance(levels, tuple) and len(levels) == 2 else ',').join(map(label, levels))}"


def _words(flags: Mapping[str, Flag]) -> Iterable[str]:
    for name, given in flags.items():
        for value in given if isinstance(given, (list, tuple)) else [given]:
            if value is not None and value is not False and value != "":
                yield "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
