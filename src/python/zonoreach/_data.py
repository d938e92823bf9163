"""Makes the data section of a problem from arrays and frames."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from ._errors import InputError
from ._labels import is_count, is_labelled, is_pandas, positions
from ._result import Array

ROLES = ("states", "inputs", "time", "trajectory")


class Section(dict[str, Any]):
    """Remembers the columns that cut a frame into runs, for other frames."""

    cuts: Mapping[str, Any] = {}


def data(x: Any, u: Any = None, **keys: Any) -> dict[str, Any]:
    """Makes the data section of a problem from one run or several.

    x has a row for each time and a column for each state; a flat array is
    one state. u has the same rows, or one fewer. Several runs are a 3-D
    array, or a list of 2-D arrays or frames. NaN and masked entries are
    missing values.

    x may be a whole frame, whose columns are chosen with states=, inputs=,
    time= and trajectory=. Other keys, such as period, are kept.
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
    return section({"trajectories": runs, **keys})


def section(given: Mapping[str, Any]) -> Section:
    """A section with trajectories, in which every table is a plain array."""
    keys = {key: value for key, value in given.items() if value is not None}
    time, label = keys.pop("time", None), keys.pop("trajectory", None)
    chosen = {
        role: _listed(keys.pop(role)) for role in ROLES[:2] if role in keys
    }
    names = {
        role: [str(column).strip() for column in columns]
        for role, columns in chosen.items()
    }
    keys["trajectories"] = [
        _run(run, chosen, time, label, names) if has_x(run) else run
        for run in keys["trajectories"]
    ]
    made = Section(keys, **{role: v for role, v in names.items() if v})
    cuts = {"time": time, "trajectory": label}
    made.cuts = getattr(given, "cuts", None) or {
        role: name for role, name in cuts.items() if isinstance(name, str)
    }
    return made


def has_columns(value: Any) -> bool:
    return is_pandas(value, "DataFrame") or (
        isinstance(value, np.ndarray) and value.dtype.names is not None
    )


def cuts_in(frame: Any, cuts: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the columns that another frame has too."""
    index = frame.index.names if is_labelled(frame) else []
    present = [*_columns(frame), *index]
    return {role: name for role, name in cuts.items() if name in present}


def has_x(run: Any) -> bool:
    return isinstance(run, Mapping) and "x" in run


def _listed(columns: Any) -> list[Any]:
    return [columns] if np.ndim(columns) == 0 else list(columns)


def _runs(values: Any) -> list[Any]:
    if isinstance(values, (list, tuple)):
        several = len(values) > 0 and (
            has_columns(values[0]) or np.ndim(values[0]) == 2
        )
    else:
        several = np.ndim(values) == 3
    return list(values) if several else [values]


def _run(
    given: Mapping[str, Any],
    chosen: Mapping[str, list[Any]],
    time: Any,
    label: Any,
    names: dict[str, list[str]],
) -> dict[str, Any]:
    """One run as arrays. The first with labels adds them to the names."""
    run = dict(given)
    x, u = _framed(run["x"], chosen.get("states")), run.get("u")
    if u is None and chosen.get("inputs") and has_columns(x):
        u = x
    u = _framed(u, chosen.get("inputs"))
    if is_labelled(x) and is_labelled(u):
        if not u.index.equals(x.index[: len(u)]):
            raise InputError(
                "the rows of u are labelled otherwise than those of x."
                " Join them in one frame, or give u.to_numpy()."
            )
    if time is not None:
        run["t"] = _seconds(_column(x, time, "time"))
    elif is_labelled(x) and x.index.dtype.kind in "mM":
        run["t"] = _seconds(x.index)
    if label is not None:
        labels = np.asarray(_column(x, label, "trajectory")).astype(str)
        run["run"] = np.cumsum(np.r_[False, labels[1:] != labels[:-1]])
    others = [time, label, *(chosen.get("inputs", []) if u is x else [])]
    run["x"] = _signals(x, "states", chosen, others, names)
    if u is not None:
        run["u"] = _signals(u, "inputs", chosen, [time, label], names)
    return run


def _framed(values: Any, names: list[Any] | None) -> Any:
    """A Series is a frame of one column, and so are rows that are Series."""
    if is_pandas(values, "Series"):
        unnamed = values.name is None and names is not None
        return values.to_frame(*(names[:1] if unnamed and names else []))
    if isinstance(values, (list, tuple)) and values:
        if is_pandas(values[0], "Series"):
            return type(values[0].to_frame())(list(values))
    return values


def _columns(frame: Any) -> list[Any]:
    return list(frame.columns if is_labelled(frame) else frame.dtype.names)


def _column(frame: Any, name: Any, role: str) -> Any:
    """A column or an index by its name, or values given in place of one."""
    if np.ndim(name) > 0:
        return name
    if not has_columns(frame):
        raise InputError(f"{role}: an array has no column {name!r}.")
    found = [
        column
        for column in _columns(frame)
        if str(column).strip() == str(name).strip()
    ]
    if len(found) == 1:
        return frame[found[0]]
    if not found and is_labelled(frame) and name in frame.index.names:
        return frame.index.get_level_values(name)
    raise InputError(
        f"{role}: the frame has {len(found) or 'no'} columns named {name!r}."
        f" Its columns are {_columns(frame)}."
    )


def _signals(
    values: Any,
    role: str,
    chosen: Mapping[str, list[Any]],
    others: list[Any],
    names: dict[str, list[str]],
) -> Array:
    if not has_columns(values):
        return _table(values, role)
    present = _columns(values)
    columns = chosen.get(role)
    if is_count(present) and not set(columns or []) <= set(present):
        return _table(values, role)
    if columns is None:
        taken = {str(name).strip() for name in others if np.ndim(name) == 0}
        columns = [name for name in present if str(name).strip() not in taken]
        if role in names:
            order = positions(columns, names[role], "a later run", role)
            columns = [columns[i] for i in order]
        elif not is_count(columns):
            names[role] = [str(name).strip() for name in columns]
    if not columns:
        raise InputError(f"{role}: no column is left for them.")
    return np.hstack(
        [
            _table(_column(values, name, role), f"{role}: column {name!r}")
            for name in columns
        ]
    )


def _table(values: Any, place: str) -> Array:
    kind = getattr(getattr(values, "dtype", None), "kind", "f")
    try:
        values = _even(values)
        if kind in "mM" or np.iscomplexobj(values):
            raise TypeError("they are dates, durations or complex")
        if is_labelled(values):
            values = values.to_numpy(dtype=np.float64, na_value=np.nan)
        table = unmasked(values)
    except (TypeError, ValueError) as cause:
        raise InputError(
            f"{place} must be real numbers, in rows of one length ({cause})."
        ) from None
    return table.reshape(-1, 1) if table.ndim < 2 else table


def _even(rows: Any) -> Any:
    """In a list, None or an empty row is a whole row of missing values."""
    if not isinstance(rows, list):
        return rows
    sizes = [len(row) for row in rows if isinstance(row, list)]
    gap = [None] * max(sizes, default=0)
    return [
        gap if gap and (row is None or np.size(row) == 0) else row
        for row in rows
    ]


def unmasked(values: Any) -> Array:
    """A copy, with NaN for each masked entry."""
    masked: Any = np.ma
    array: Array = masked.array(values, np.float64, copy=True).filled(np.nan)
    return array


def _seconds(times: Any) -> Array:
    """Dates and durations count from the earliest, which keeps the digits."""
    if not hasattr(times, "dtype") or times.dtype.kind not in "mM":
        return _table(times, "time (for dates, use pandas.to_datetime)")
    instants = np.asarray(getattr(times, "values", times))
    known = instants[~np.isnat(instants)]
    since = instants - (known.min() if len(known) else instants)
    return _table(since / np.timedelta64(1, "s"), "time")
