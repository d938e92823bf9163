"""The engine's process, and the pipe to it."""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import threading
from collections.abc import Sequence
from typing import Any

from ._errors import Error, Forgotten, error_of
from ._problem import Request


class Process:
    """Starts when it is first asked, and again whenever it has to."""

    def __init__(self, command: Sequence[str]) -> None:
        self._command = command
        self._lock = threading.Lock()
        self._child: subprocess.Popen[bytes] | None = None
        self._owner = os.getpid()
        self._folder = ""

    @property
    def started(self) -> bool:
        return self._child is not None

    def ask(self, request: Request) -> dict[str, Any]:
        """Raises what an error reply stands for."""
        self._leave_to_parent()
        with self._lock:
            reply: dict[str, Any] = json.loads(self._exchange(request))
        if reply["status"] != "error":
            return reply
        if reply.get("forgotten"):
            raise Forgotten(reply["error"]["message"])
        raise error_of(reply["error"]["code"], reply["error"]["message"])

    def close(self) -> None:
        self._leave_to_parent()
        child, self._child = self._child, None
        if child is not None:
            _end(child)
            for pipe in (child.stdin, child.stdout):
                with contextlib.suppress(OSError):
                    if pipe is not None:
                        pipe.close()
            child.wait()

    def _leave_to_parent(self) -> None:
        """After a fork, two processes would read each other's replies."""
        if self._owner != os.getpid():
            self._owner = os.getpid()
            self._lock = threading.Lock()
            self._child = None

    def _exchange(self, request: Request) -> bytes:
        child = self._running(request.folder)
        assert child.stdin is not None and child.stdout is not None
        try:
            # A broken pipe is EPIPE on Unix, and EINVAL on Windows.
            with contextlib.suppress(OSError):
                child.stdin.write(request.line())
                child.stdin.flush()
            reply: bytes = child.stdout.readline()
            if not reply.endswith(b"\n"):
                raise Error(
                    f"the engine ended with code {child.wait()}."
                    " Its message is on standard error."
                )
            return reply
        except BaseException:
            # The reply to this request must not be taken for the next one's.
            self.close()
            raise

    def _running(self, folder: str | None) -> subprocess.Popen[bytes]:
        child = self._child
        if child and child.poll() is None and folder in (None, self._folder):
            return child
        self.close()
        self._folder = folder or os.getcwd()
        try:
            self._child = subprocess.Popen(
                self._command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                cwd=self._folder,
            )
        except OSError as cause:
            message = f"cannot start {self._command[0]}: {cause.strerror}."
            raise Error(message) from cause
        return self._child


def _end(child: subprocess.Popen[bytes]) -> None:
    """On Windows the JVM may be the child of a cmd.exe, and outlive it."""
    if os.name == "nt" and child.poll() is None:
        with contextlib.suppress(OSError):
            subprocess.run(
                ["taskkill", "/F", "/T", "/PID", str(child.pid)],
                capture_output=True,
            )
    child.terminate()
