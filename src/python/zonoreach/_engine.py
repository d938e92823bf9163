"""The engine's process."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import subprocess
import threading
from collections.abc import Mapping, Sequence
from typing import Any

from . import _launcher
from ._errors import Error, InputError, error_of
from ._problem import encode
from ._result import Result


class Engine:
    """One JVM, which starts with the first problem and stays warm.

    Threads may share an engine, and take turns. If it dies or a call is
    interrupted, the next call starts another. So does a forked process, and
    a change of the working folder, from which relative file names start.
    """

    def __init__(
        self,
        command: str | os.PathLike[str] | Sequence[str] | None = None,
        *,
        threads: int | None = None,
        backend: str | None = None,
        timeout: float | None = None,
    ) -> None:
        """Takes the launcher, if not the usual one, and options of serve."""
        if command is None:
            command = _launcher.find()
        if isinstance(command, (str, os.PathLike)):
            command = [os.fspath(command)]
        options = {"threads": threads, "backend": backend, "timeout": timeout}
        self._command = [*command, "serve", "--stdio"] + [
            f"--{name}={value}"
            for name, value in options.items()
            if value is not None
        ]
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None
        self._owner = os.getpid()
        self._folder = ""

    def run(
        self, problem: Mapping[str, Any] | None = None, /, **keys: Any
    ) -> Result:
        """Answers a problem, given as a dict, as keywords, or as both.

        The keys are those of a problem file. A keyword replaces the dict's
        key, and None removes it. Raises InputError or DataError.
        """
        if problem is not None and not isinstance(problem, Mapping):
            raise InputError("the problem must be a dict, or keywords.")
        merged = {**(problem or {}), **keys}
        request = encode({k: v for k, v in merged.items() if v is not None})
        self._leave_to_parent()
        with self._lock:
            reply = json.loads(self._ask(request))
        if reply["status"] == "error":
            raise error_of(reply["error"]["code"], reply["error"]["message"])
        return Result(reply)

    def close(self) -> None:
        """Ends the JVM."""
        self._leave_to_parent()
        process, self._process = self._process, None
        if process is not None:
            process.terminate()
            for pipe in (process.stdin, process.stdout):
                with contextlib.suppress(OSError):
                    if pipe is not None:
                        pipe.close()
            process.wait()

    def __enter__(self) -> Engine:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _leave_to_parent(self) -> None:
        """After a fork, two processes would read each other's replies."""
        if self._owner != os.getpid():
            self._owner = os.getpid()
            self._lock = threading.Lock()
            self._process = None

    def _ask(self, request: bytes) -> bytes:
        process = self._running()
        assert process.stdin is not None and process.stdout is not None
        try:
            with contextlib.suppress(BrokenPipeError):
                process.stdin.write(request)
                process.stdin.flush()
            reply: bytes = process.stdout.readline()
            if not reply.endswith(b"\n"):
                raise Error(
                    f"the engine ended with code {process.wait()}."
                    " Its message is on standard error."
                )
            return reply
        except BaseException:
            # The reply to this request must not be taken for the next one's.
            self.close()
            raise

    def _running(self) -> subprocess.Popen[bytes]:
        process = self._process
        if process and process.poll() is None and self._folder == os.getcwd():
            return process
        self.close()
        self._folder = os.getcwd()
        try:
            self._process = subprocess.Popen(
                self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE
            )
        except OSError as cause:
            message = f"cannot start {self._command[0]}: {cause.strerror}."
            raise Error(message) from cause
        return self._process


_shared: list[Engine] = []


def run(problem: Mapping[str, Any] | None = None, /, **keys: Any) -> Result:
    """As Engine.run, on an engine that lasts as long as this process."""
    if not _shared:
        _shared.append(Engine())
        atexit.register(_shared[0].close)
    return _shared[0].run(problem, **keys)
