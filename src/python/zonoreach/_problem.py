"""Turns Python values into a problem."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._errors import InputError
from ._result import Array, Set


def data(
    x: ArrayLike, u: ArrayLike | None = None, **keys: Any
) -> dict[str, Any]:
    """Makes the data section of a problem from one run or several.

    x has a row for each time and a column for each state; a flat array is
    one state. u has the same rows, or one fewer. Several runs are a 3-D
    array, or a list of 2-D arrays. Other keys, such as precision, are kept.
    """
    runs = [{"x": states} for states in _runs(x)]
    if u is not None:
        inputs = _runs(u)
        if len(inputs) != len(runs):
            raise InputError(
                f"x has {len(runs)} runs, but u has {len(inputs)}."
                " Give both as 2-D arrays, or as lists of 2-D arrays."
            )
        for run, applied in zip(runs, inputs):
            run["u"] = applied
    return {"trajectories": runs, **keys}


def _runs(values: Any) -> list[Array]:
    if isinstance(values, (list, tuple)):
        several = len(values) > 0 and np.ndim(values[0]) == 2
    else:
        several = np.ndim(values) == 3
    return [_table(run) for run in (values if several else [values])]


def _table(run: Any) -> Array:
    if np.iscomplexobj(run):
        raise InputError("the data are complex. Give real numbers.")
    table: Array = np.array(run, dtype=np.float64)
    if isinstance(run, np.ma.MaskedArray):
        table[run.mask] = np.nan
    return table.reshape(-1, 1) if table.ndim < 2 else table


def encode(problem: Mapping[str, Any]) -> bytes:
    """One line of JSON. NaN is sent, so that the engine can name its place."""
    text = json.dumps(problem, default=_plain, separators=(",", ":"))
    return text.encode("ascii") + b"\n"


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
        if array.dtype.kind == "f":
            array = array.astype(float)
        return array.tolist()
    raise InputError(f"a problem cannot hold a {type(value).__name__}.")
