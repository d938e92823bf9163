"""Turns Python values into a request."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Union

import numpy as np

from . import _data
from ._errors import InputError
from ._labels import Names, Signals, aligned, is_count, is_pandas, positions
from ._result import Set

Problem = Union[Mapping[str, Any], str, "os.PathLike[str]", None]


@dataclass(frozen=True)
class Request:
    """A request's keys as JSON, safe from later changes to the arrays.

    folder is where its file names start, if it has any.
    """

    members: bytes
    folder: str | None = None

    @staticmethod
    def of(keys: Mapping[str, Any]) -> Request:
        """NaN is sent, so that the engine can name its place."""
        text = json.dumps(keys, default=_plain, separators=(",", ":"))
        names_files = any(
            isinstance(section, Mapping) and "file" in section
            for section in keys.values()
        )
        folder = os.getcwd() if names_files else None
        return Request(text[1:-1].encode("ascii"), folder)

    def adding(self, **keys: Any) -> Request:
        more = Request.of(keys)
        both = filter(None, (self.members, more.members))
        return Request(b",".join(both), self.folder or more.folder)

    def line(self) -> bytes:
        return b"{" + self.members + b"}\n"


def prepare(
    problem: Problem,
    keywords: Mapping[str, Any],
    ask: Callable[[Request], dict[str, Any]],
) -> tuple[dict[str, Any], Names]:
    """The keys to send, and the names by which their labels were ordered."""
    keys: dict[str, Any]
    if isinstance(problem, (str, os.PathLike)):
        keys = {"problem": os.path.abspath(problem), **keywords}
    elif problem is None or isinstance(problem, Mapping):
        merged = {**(problem or {}), **keywords}
        keys = {k: v for k, v in merged.items() if v is not None}
    else:
        raise InputError(
            "the problem must be a dict, a file's name, or keywords."
            " Give a frame as data=."
        )
    if _data.has_columns(keys.get("data")):
        roles = {role: keys.pop(role) for role in _data.ROLES if role in keys}
        keys["data"] = _data.data(keys["data"], **roles)
    model = keys.get("model", None if "problem" in keys else "linear")
    kind = model.get("type", "linear") if isinstance(model, Mapping) else model
    names = Names(lambda: _signals(keys, ask), str(kind))
    if is_inline(keys.get("data")):
        keys["data"] = _data.section(keys["data"])
        names.resolve()
    ordered = aligned(keys, names)
    if is_inline(keys.get("data")):
        ordered["data"] = with_nulls(ordered["data"])
    return ordered, names


def log_section(log: Any, keys: Mapping[str, Any]) -> Any:
    """A data section, from one, or from a file's name or a frame."""
    if isinstance(log, (str, os.PathLike)):
        return {"file": os.path.abspath(log), **keys}
    if isinstance(log, Mapping):
        return {**log, **keys} if keys else log
    return _data.data(log, **keys)


def held_out_section(log: Any, names: Names) -> Any:
    """Other logs, with their columns in the order of the problem's own."""
    if _data.has_columns(log):
        states, inputs, cuts = names.resolve()
        roles = _data.cuts_in(log, cuts)
        log = _data.data(log, states=states, inputs=inputs, **roles)
    section = log_section(log, {})
    if not is_inline(section):
        return section
    section = _data.section(section)
    for role, key in (("states", "x"), ("inputs", "u")):
        if role in section:
            order = positions(section[role], names.of(role), "held_out", role)
            section[role] = names.of(role)
            for run in section["trajectories"]:
                run[key] = run[key][:, order]
    return with_nulls(section)


def is_inline(section: Any) -> bool:
    return isinstance(section, Mapping) and isinstance(
        section.get("trajectories"), (list, tuple)
    )


def with_nulls(section: Mapping[str, Any]) -> dict[str, Any]:
    """The engine takes null for a missing value, and NaN for a mistake."""
    runs = [
        {key: _nulled(table) for key, table in run.items()}
        if isinstance(run, Mapping)
        else run
        for run in section["trajectories"]
    ]
    return {**section, "trajectories": runs}


def _nulled(table: Any) -> Any:
    if isinstance(table, np.ndarray) and table.dtype.kind == "f":
        missing = np.isnan(table)
        if missing.any():
            table = table.astype(object)
            table[missing] = None
    return table


def _signals(
    keys: Mapping[str, Any], ask: Callable[[Request], dict[str, Any]]
) -> Signals:
    """From the data, or a known model's matrices, or else from the engine."""
    section, model = keys.get("data"), keys.get("model")
    if section is not None and is_inline(section):
        first: Any = next(filter(_data.has_x, section["trajectories"]), {})
        return Signals(
            section.get("states") or _numbered("x", first.get("x")),
            section.get("inputs") or _numbered("u", first.get("u")),
            section.cuts,
        )
    if isinstance(model, Mapping) and "A" in model:
        a, b = model["A"], model.get("B")
        return Signals(_columns("x", a), _columns("u", b))
    source = {key: keys[key] for key in ("problem", "data") if key in keys}
    if isinstance(section, Mapping):
        source["data"] = {k: v for k, v in section.items() if k != "precision"}
    reply = ask(Request.of({"request": "names", **source}))
    cuts = {key: reply[key] for key in ("time", "trajectory") if key in reply}
    return Signals(reply["states"], reply["inputs"], cuts)


def _columns(letter: str, matrix: Any) -> list[str]:
    if is_pandas(matrix, "DataFrame") and not is_count(matrix.columns):
        return [str(name).strip() for name in matrix.columns]
    return _numbered(letter, matrix)


def _numbered(letter: str, table: Any) -> list[str]:
    count = 0 if table is None else np.atleast_2d(table).shape[1]
    return [f"{letter}{i + 1}" for i in range(count)]


def _plain(value: Any) -> Any:
    if isinstance(value, Set):
        fields = {"center": value.center, "generators": value.generators}
        if len(value.b) > 0:
            fields.update(A=value.A, b=value.b)
        return fields
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    if hasattr(value, "__array__") and not np.iscomplexobj(value):
        array = np.asanyarray(value)
        if np.any(getattr(array, "mask", False)):
            # As null, a masked bound would silently be no bound.
            array = _data.unmasked(array)
        elif array.dtype.kind == "f":
            array = array.astype(float)
        return array.tolist()
    raise InputError(f"a problem cannot hold a {type(value).__name__}.")
