"""What can be asked of the engine."""

from __future__ import annotations

import atexit
import base64
import os
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from . import _launcher
from ._errors import Error, Forgotten, InputError
from ._labels import Names, Signals, aligned
from ._problem import Problem, Request, held_out_section, log_section, prepare
from ._process import Process
from ._result import Array, Result


class Engine:
    """One JVM, which starts with the first problem and stays warm.

    Threads may share an engine, and take turns. If it dies or a call is
    interrupted, the next call starts another. So does a forked process, and
    a log's name after a change of the working folder.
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
        flags = [f"--{k}={v}" for k, v in options.items() if v is not None]
        self._process = Process([*command, "serve", "--stdio", *flags])

    def run(self, problem: Problem = None, /, **keys: Any) -> Result:
        """Answers a problem: a dict or a file's name, keywords, or both.

        The keys are those of a problem file. A keyword replaces the
        problem's key, and None removes it. Raises InputError or DataError.
        """
        keys, _ = prepare(problem, keys, self._process.ask)
        return _Asked(self._process, Request.of(keys)).result(keys)

    def learn(self, problem: Problem = None, /, **keys: Any) -> Model:
        """Learns a model from a problem, which is given as to run.

        It needs no question. Any keys of one, such as steps or safety,
        stand wherever Model.reach leaves them out.
        """
        keys, names = prepare(problem, keys, self._process.ask)
        request = Request.of({**keys, "request": "learn"})
        return Model(_Asked(self._process, request), keys, names)

    def validate(
        self,
        problem: Problem = None,
        /,
        *,
        held_out: Any = None,
        hold_out: float | None = None,
        every: int = 1,
        **keys: Any,
    ) -> dict[str, Any]:
        """Counts how much of a log that was not learned from the sets hold.

        held_out is that log: a frame, a data section or a file's name. Or
        hold_out is a share of the problem's own. Returns the JSON of the
        command validate.
        """
        if (held_out is None) == (hold_out is None):
            raise InputError(
                "give either held_out= with another log, or hold_out= with a"
                " share of the problem's own, such as 0.25."
            )
        keys, names = prepare(problem, keys, self._process.ask)
        if held_out is None:
            keys["holdOut"] = hold_out
        else:
            keys["heldOut"] = held_out_section(held_out, names)
        keys.update(request="validate", every=every)
        return self._process.ask(Request.of(keys))

    def init(
        self, log: Any, /, *, steps: int | None = None, **keys: Any
    ) -> dict[str, Any]:
        """Tries models and methods on a log, as init --auto does.

        The log is a frame, a data section or a file's name, and the keywords
        are those of a data section. Returns the "trials", and the "problem"
        that serves best.
        """
        problem = {"data": log_section(log, keys), "steps": steps}
        keys, _ = prepare(problem, {"request": "init"}, self._process.ask)
        return self._process.ask(Request.of(keys))

    def close(self) -> None:
        """Ends the JVM."""
        self._process.close()

    def __enter__(self) -> Engine:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class Model:
    """A learned model, which the engine keeps. It comes from learn.

    If the engine has dropped it or was restarted, it is learned again.
    """

    def __init__(
        self, learning: _Asked, keys: Mapping[str, Any], names: Names
    ) -> None:
        self._learning = learning
        self.json = reply = learning.reply()
        self.method: str = reply["method"]
        self.states: list[str] = reply["states"]
        self.inputs: list[str] = reply["inputs"]
        self.regressors: list[str] = reply["regressors"]
        self.guarantee: str = reply["guarantee"]
        self.assumptions: list[str] = reply["assumptions"]
        self.notes: list[str] = reply["notes"]
        self.lags: int = reply["lags"]
        self.fit: Array = np.array(reply["fit"], dtype=np.float64)
        self._safety = reply.get("safety", keys.get("safety"))
        self._signals = names.found or Signals(self.states, self.inputs)

    def reach(
        self, question: Mapping[str, Any] | None = None, /, **keys: Any
    ) -> Result:
        """Answers a question: initial, input, steps, safety and so on."""
        names = Names(lambda: self._signals, None)
        keys = aligned({**(question or {}), **keys}, names)
        request = Request.of(
            {**keys, "request": "reach", "learned": self.json["learned"]}
        )
        asked = _Asked(self._learning.process, request, self)
        return asked.result({"safety": self._safety, **keys})

    def _learn_again(self) -> None:
        if self._learning.reply()["learned"] != self.json["learned"]:
            raise Error(
                "the engine has dropped this model, and its log or problem"
                " file has changed since. Call learn again."
            )

    def __repr__(self) -> str:
        return (
            f"<Model of {', '.join(self.states)} by {self.method},"
            f" guarantee {self.guarantee}>"
        )


class _Asked:
    """A request that can be sent again, even from a pickle."""

    def __init__(
        self, process: Process, request: Request, model: Model | None = None
    ) -> None:
        self._process: Process | None = process
        self._request = request
        self._model = model

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_process": None}

    @property
    def process(self) -> Process:
        return self._process or _shared()._process

    def reply(self, **more: Any) -> dict[str, Any]:
        request = self._request.adding(**more) if more else self._request
        try:
            return self.process.ask(request)
        except Forgotten:
            if self._model is None:
                raise
            self._model._learn_again()
            return self.process.ask(request)

    def result(self, keys: Mapping[str, Any]) -> Result:
        reply = self.reply()
        safety = reply.pop("safety", keys.get("safety"))
        return Result(reply, safety, self.rendered)

    def rendered(self, keys: Mapping[str, Any]) -> tuple[Result, bytes]:
        """Leaves an engine that was closed as it found it."""
        started = self.process.started
        try:
            reply = self.reply(**keys)
        finally:
            if not started and self._process is not None:
                self._process.close()
        return Result(reply), base64.b64decode(reply["file"])


@cache
def _shared() -> Engine:
    engine = Engine()
    atexit.register(engine.close)
    return engine


def run(problem: Problem = None, /, **keys: Any) -> Result:
    """As Engine.run, on an engine that lasts as long as this process."""
    return _shared().run(problem, **keys)


def learn(problem: Problem = None, /, **keys: Any) -> Model:
    """As Engine.learn, on the engine that run uses."""
    return _shared().learn(problem, **keys)


def validate(problem: Problem = None, /, **keys: Any) -> dict[str, Any]:
    """As Engine.validate, on the engine that run uses."""
    return _shared().validate(problem, **keys)


def init(log: Any, /, **keys: Any) -> dict[str, Any]:
    """As Engine.init, on the engine that run uses."""
    return _shared().init(log, **keys)
