"""Draws a result with matplotlib."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import InputError

if TYPE_CHECKING:
    from ._result import Array, Result

_UNSAFE = "tab:red"
_MOST_SETS = 31
MOST_TUBES = 12


def index_of(result: Result, state: str | int) -> int:
    if isinstance(state, str) and state in result.states:
        return result.states.index(state)
    if isinstance(state, (int, np.integer)):
        if 0 <= state < len(result.states):
            return int(state)
    raise InputError(
        f"{state!r} is not a state. Give one of {result.states},"
        " or its position from 0."
    )


def figure_size(tubes: int) -> tuple[float, float]:
    return 6.4, 1.2 + 1.7 * tubes


def tubes(
    result: Result,
    safety: Any,
    states: Sequence[int],
    axes: Sequence[Any],
    style: Mapping[str, Any],
) -> None:
    """A band for each state, which only joins the steps."""
    steps = np.arange(len(result.lower))
    for i, ax in zip(states, axes):
        lower, upper = result.lower[:, i], result.upper[:, i]
        fill = {"alpha": 0.3, "label": _label(result), **style}
        band = ax.fill_between(steps, lower, upper, **fill)
        color = band.get_facecolor()[0][:3]
        ax.vlines(steps, lower, upper, color=color, linewidth=0.5, alpha=0.5)
        ax.plot(steps, np.c_[lower, upper], color=color, linewidth=1)
        if result.attained is not None:
            bounds = np.c_[result.attained[0][:, i], result.attained[1][:, i]]
            lines = ax.plot(steps[: len(bounds)], bounds, ":", color=color)
            lines[0].set_label("attained")
        if result.witness is not None:
            path = result.witness["states"][:, i]
            _witness(ax, steps[: len(path)], path)
        _limits(ax, safety, len(result.states), None, i)
        ax.set_ylabel(_text(result.states[i]))
        ax.locator_params(axis="x", integer=True)
    axes[-1].set_xlabel("step")
    _finish(result, axes)


def projection(
    result: Result,
    safety: Any,
    states: Sequence[int],
    ax: Any,
    style: Mapping[str, Any],
) -> None:
    """A constrained set is drawn as its zonotope, cut to its hull."""
    pair = list(states)
    count = len(result.lower)
    shown = np.linspace(0, count - 1, min(count, _MOST_SETS)).round()
    fill = {"alpha": 0.12, "label": _label(result), **style}
    for k in shown.astype(int):
        lower, upper = result.lower[k, pair], result.upper[k, pair]
        if result.sets:
            each = result.sets[k]
            corners = _corners(each.center[pair], each.generators[:, pair])
            corners = _cut(corners, lower, upper)
        else:
            corners = _corners((lower + upper) / 2, np.diag(upper - lower) / 2)
        (shape,) = ax.fill(*corners.T, **fill)
        color = shape.get_facecolor()[:3]
        fill.update(color=color, label=None)
        outline = np.r_[corners, corners[:1]]
        marker = "." if np.all(lower == upper) else None
        ax.plot(*outline.T, color=color, linewidth=0.7, marker=marker)
    if result.witness is not None:
        _witness(ax, *result.witness["states"][:, pair].T)
    _limits(ax, safety, len(result.states), pair[0], pair[1])
    ax.set_xlabel(_text(result.states[pair[0]]))
    ax.set_ylabel(_text(result.states[pair[1]]))
    _finish(result, [ax])


def _corners(center: Array, generators: Array) -> Array:
    """Those of a zonotope in the plane, in order around it."""
    angles = np.arctan2(generators[:, 1], generators[:, 0])
    upward = np.where(angles[:, None] < 0, -generators, generators)
    order = np.argsort(np.where(angles < 0, angles + np.pi, angles))
    edges = 2 * upward[order]
    walk = np.cumsum(np.r_[np.zeros((1, 2)), edges, -edges], axis=0)
    corners: Array = center - upward.sum(axis=0) + walk
    return corners


def _cut(corners: Array, lower: Array, upper: Array) -> Array:
    for axis in (0, 1):
        for sign, bound in ((1, upper[axis]), (-1, lower[axis])):
            excess = sign * (corners[:, axis] - bound)
            kept = []
            for i in range(len(corners)):
                if (excess[i - 1] > 0) != (excess[i] > 0):
                    share = excess[i - 1] / (excess[i - 1] - excess[i])
                    edge = corners[i] - corners[i - 1]
                    kept.append(corners[i - 1] + share * edge)
                if excess[i] <= 0:
                    kept.append(corners[i])
            corners = np.array(kept) if kept else corners
    return corners


def _witness(ax: Any, across: Any, up: Any) -> None:
    ax.plot(across, up, "o-", color="black", markevery=[-1], label="witness")


def _boxes(regions: Any, n: int) -> Iterator[tuple[Array, Array]]:
    """Those of the regions that are boxes, with infinite open sides."""
    for region in regions if isinstance(regions, list) else [regions]:
        keys = set(region) if isinstance(region, Mapping) else {None}
        if keys <= {"lower", "upper"}:
            yield (
                _vector(region.get("lower"), n, -np.inf),
                _vector(region.get("upper"), n, np.inf),
            )
        elif keys <= {"center", "radius"}:
            center = _vector(region.get("center"), n, 0)
            radius = _vector(region.get("radius"), n, 0)
            yield center - radius, center + radius


def _vector(values: Any, n: int, absent: float) -> Array:
    vector = np.broadcast_to(np.array(values, dtype=float).ravel(), n)
    return np.where(np.isnan(vector), absent, vector)


def _limits(ax: Any, safety: Any, n: int, across: int | None, up: int) -> None:
    """The sides of stayIn, and the boxes to avoid that fall in view."""
    line = {"color": _UNSAFE, "linestyle": "--", "label": "stayIn"}
    for box in _boxes((safety or {}).get("stayIn"), n):
        for side in box:
            if np.isfinite(side[up]):
                ax.axhline(side[up], **line)
            if across is not None and np.isfinite(side[across]):
                ax.axvline(side[across], **line)
    hidden = [i for i in range(n) if i not in (across, up)]
    for lower, upper in _boxes((safety or {}).get("avoid"), n):
        depends = np.isfinite(np.r_[lower[hidden], upper[hidden]]).any()
        if depends and across is None:
            continue
        view = ax.axis()
        x = view[:2] if across is None else (lower[across], upper[across])
        y = np.clip((lower[up], upper[up]), *sorted(view[2:]))
        ax.fill_between(
            np.clip(x, *sorted(view[:2])),
            *y,
            color=_UNSAFE,
            linewidth=0,
            alpha=0.12 if depends else 0.35,
            label="avoid, depending on other states" if depends else "avoid",
        )
        ax.axis(view)


def _label(result: Result) -> str:
    worth = "no guarantee" if result.guarantee == "none" else result.guarantee
    return f"{result.method} ({worth})"


def _text(name: str) -> str:
    """matplotlib would read what stands between dollars as a formula."""
    return name.replace("$", r"\$")


def _finish(result: Result, axes: Sequence[Any]) -> None:
    entries = {
        label: handle
        for ax in axes
        for handle, label in zip(*ax.get_legend_handles_labels())
    }
    axes[0].legend(entries.values(), entries.keys(), fontsize="small")
    if not axes[0].get_title():
        axes[0].set_title(result._headline())
