"""Puts labelled values in the order of the states and the inputs.

pandas is never imported here: whoever has a frame has imported it.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ._errors import InputError

STATES, INPUTS, BOTH = "states", "inputs", "states and inputs"
REGRESSORS = "regressors"

# What the rows and the columns of a value stand for. A vector is one row.
Axes = tuple["str | None", "str | None"]
_FIELDS: dict[str, dict[str, Axes]] = {
    "model": {
        "A": (STATES, STATES),
        "B": (STATES, INPUTS),
        "constant": (STATES, BOTH),
        "monomials": (None, BOTH),
    },
    "controller": {
        "K": (INPUTS, STATES),
        "lower": (None, INPUTS),
        "upper": (None, INPUTS),
    },
    "side": {
        "lower": (STATES, REGRESSORS),
        "upper": (STATES, REGRESSORS),
        "Q": (None, STATES),
        "Y": (None, REGRESSORS),
        "R": (None, REGRESSORS),
    },
    "data": {"precision": (None, BOTH)},
}
_SPACES = {
    "noise": STATES,
    "initial": STATES,
    "safety": STATES,
    "directions": STATES,
    "history": STATES,
    "input": INPUTS,
}
_BEFORE_THE_STATES: dict[str, list[str]] = {"linear": [], "affine": ["1"]}
_POINTS = ("center", "radius", "lower", "upper", "c")


def is_pandas(value: Any, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get("pandas"), kind, ()))


def is_labelled(value: Any) -> bool:
    return is_pandas(value, "Series") or is_pandas(value, "DataFrame")


def is_count(labels: Sequence[Any]) -> bool:
    """Whether they are the 0, 1, ... that pandas gives for want of labels."""
    return all(
        str(label) == str(i) and not isinstance(label, str)
        for i, label in enumerate(labels)
    )


def positions(
    labels: Sequence[Any], names: Sequence[str], place: str, what: str
) -> list[int]:
    """Where each name is among the labels, which must be just those."""
    given = [str(label).strip() for label in labels]
    if sorted(given) == sorted(names):
        return [given.index(name) for name in names]
    if is_count(labels):
        return list(range(len(given)))
    raise InputError(
        f"{place} is labelled {given}, but the {what} are {list(names)}."
        " Give each of them once, or use .to_numpy() to go by position."
    )


class Signals(NamedTuple):
    """A log's states and inputs, and the columns that cut it into runs."""

    states: list[str]
    inputs: list[str]
    cuts: Mapping[str, Any] = {}


class Names:
    """The names of a problem's signals, found when they are first needed."""

    def __init__(self, find: Callable[[], Signals], kind: Any) -> None:
        """Takes the model's type too, which decides its regressors."""
        self._find = find
        self._kind = kind
        self.found: Signals | None = None

    def resolve(self) -> Signals:
        self.found = self.found or self._find()
        return self.found

    def of(self, what: str | None) -> list[str]:
        if what is None:
            return []
        states, inputs, _ = self.resolve()
        if what == REGRESSORS:
            first = _BEFORE_THE_STATES.get(self._kind)
            return [] if first is None else [*first, *states, *inputs]
        return {STATES: states, INPUTS: inputs, BOTH: states + inputs}[what]


def aligned(keys: Mapping[str, Any], names: Names) -> dict[str, Any]:
    """The keys of a problem, with no label left in them."""
    return {key: _walk(value, (key,), names) for key, value in keys.items()}


def _walk(value: Any, path: tuple[Any, ...], names: Names) -> Any:
    if is_labelled(value):
        return _ordered(value, path, names)
    if isinstance(value, Mapping):
        if path[-1] in _POINTS and path[0] in _SPACES:
            return _named(value, path, names)
        return {k: _walk(v, path + (k,), names) for k, v in value.items()}
    if isinstance(value, (list, tuple)):
        items = list(value)
        for i, item in enumerate(items):
            if not isinstance(item, (int, float)):
                items[i] = _walk(item, path + (i,), names)
        return items
    return value


def _axes(path: tuple[Any, ...]) -> Axes:
    keys = [key for key in path if isinstance(key, str)]
    if keys[0] not in _SPACES:
        return _FIELDS.get(keys[0], {}).get(keys[-1], (None, None))
    space = INPUTS if {"u", "steady"} & set(keys) else _SPACES[keys[0]]
    if keys[-1] in ("A", "b", "h"):
        return None, None
    return (space, None) if keys[-1] == "G" else (None, space)


def _place(path: tuple[Any, ...]) -> str:
    steps = (f"[{k}]" if isinstance(k, int) else f".{k}" for k in path)
    return "".join(steps)[1:]


def _ordered(value: Any, path: tuple[Any, ...], names: Names) -> Any:
    rows, columns = _axes(path)
    if value.ndim == 1:
        in_rows = rows is not None and not isinstance(path[-1], int)
        axes = [(value.index, rows if in_rows else columns)]
    else:
        axes = [(value.index, rows), (value.columns, columns)]
    array = value.to_numpy(na_value=float("nan"), dtype=object)
    for axis, (labels, what) in enumerate(axes):
        known = names.of(what)
        if known and what is not None:
            order = positions(labels, known, _place(path), what)
            array = array.take(order, axis)
        elif not is_count(labels) and (what or not (rows or columns)):
            raise InputError(
                f"{_place(path)} is labelled {[str(k) for k in labels]}, but"
                " has no names to match. Use .to_numpy() to go by position."
            )
    return array.tolist()


def _named(
    values: Mapping[Any, Any], path: tuple[Any, ...], names: Names
) -> list[Any]:
    """A dict by name. In a region, a state that it leaves out is unbounded."""
    what = _axes(path)[1]
    known = names.of(what)
    given = {str(name): value for name, value in values.items()}
    if path[0] == "safety" and path[-1] in ("lower", "upper"):
        given = {**dict.fromkeys(known), **given}
    if sorted(given) != sorted(known):
        raise InputError(
            f"{_place(path)} names {[str(name) for name in values]},"
            f" but the {what} are {known}."
        )
    return [given[name] for name in known]
