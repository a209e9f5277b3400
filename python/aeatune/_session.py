"""Answers the requests of one `tune run --target -`."""

from __future__ import annotations

import collections
import contextlib
import itertools
import json
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from typing import IO, cast

from . import _program
from ._space import Json

Evaluate = Callable[[Json, int], Json]  # from a request and a worker's number to an answer


class Session:
    def __init__(self, arguments: Sequence[str], evaluate: Evaluate, quiet: bool, scratch: str) -> None:
        # In a session of its own the program does not get Ctrl-C, so it records every answer that was sent.
        self._process = subprocess.Popen(
            [_program.find(), *arguments],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8", start_new_session=True,
        )  # fmt: skip
        self._answers = cast(IO[str], self._process.stdin)
        self._evaluate, self._quiet, self._scratch = evaluate, quiet, scratch
        self._messages: collections.deque[str] = collections.deque(maxlen=1000)
        self._lock = threading.Lock()
        self._busy: set[int] = set()
        self._has_failed = False
        self._fatal: BaseException | None = None

    def run(self, in_threads: bool) -> None:
        relay = threading.Thread(target=self._relay, daemon=True)
        relay.start()
        with self._process:
            try:
                self._send("")  # shows that we flush, however slow the first run is
                for line in cast(IO[str], self._process.stdout):
                    if in_threads:
                        threading.Thread(target=self._serve_in_thread, args=(json.loads(line),), daemon=True).start()
                    else:
                        self._serve(json.loads(line), worker=0)
            finally:
                self._stop()
                relay.join()
        if self._fatal is not None:
            raise self._fatal
        if self._process.returncode != 0:
            raise _program.failure("".join(self._messages), self._process.returncode)

    def _serve(self, request: Json, worker: int) -> None:
        answer = self._evaluate(request, worker)
        with self._lock:
            self._busy.discard(worker)
            first_failure = "error" in answer and not self._has_failed
            self._has_failed |= first_failure
        if first_failure and not self._quiet:
            print("A run failed; the history has any others.", answer["error"].partition("\n")[2], sep="\n", file=sys.stderr)
        self._send(json.dumps({"id": request["id"], **answer}))

    def _serve_in_thread(self, request: Json) -> None:
        with self._lock:
            worker = next(number for number in itertools.count() if number not in self._busy)
            self._busy.add(worker)
        try:
            self._serve(request, worker)
        except BaseException as error:
            self._fatal = self._fatal or error
            self._stop()

    def _send(self, line: str) -> None:
        # A program that has ended has said why, and a run that ends after it no longer counts.
        with self._lock, contextlib.suppress(OSError, ValueError):
            self._answers.write(line + "\n")
            self._answers.flush()

    def _stop(self) -> None:
        with self._lock, contextlib.suppress(OSError):
            self._answers.close()
        try:
            self._process.wait(timeout=1)
        except subprocess.TimeoutExpired:  # a forked process holds the pipe open
            self._process.terminate()

    def _relay(self) -> None:
        """Passes progress on through sys.stderr, which a notebook shows. An error is raised instead."""
        silent = self._quiet
        for line in cast(IO[str], self._process.stderr):
            self._messages.append(line)
            silent = silent or line.startswith("tune: ")
            if not silent and not line.startswith(self._scratch):  # a note on a file of our own
                sys.stderr.write(line)
