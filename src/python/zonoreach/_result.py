"""A result, as arrays."""

from __future__ import annotations

import json as _json
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _display, _plot
from ._errors import Error, InputError

Array = NDArray[np.float64]
_Render = Callable[[Mapping[str, Any]], tuple["Result", bytes]]


@dataclass(frozen=True, eq=False)
class Set:
    """The points center + beta @ generators, |beta| <= 1, A @ beta = b.

    It can be given back as an initial set or an input set.
    """

    center: Array
    generators: Array
    A: Array
    b: Array


class Result:
    """The sets of one problem. Each array has a row for each step from 0.

    `json` holds every field of the result file, as plain Python values.
    """

    _safety: Any = None
    _render: _Render | None = None

    def __init__(
        self,
        json: dict[str, Any],
        _safety: Any = None,
        _render: _Render | None = None,
    ) -> None:
        self.json = json
        self._safety = _safety
        self._render = _render
        self.status: str = json["status"]
        self.method: str = json["method"]
        self.states: list[str] = json["states"]
        self.guarantee: str = json["guarantee"]
        self.assumptions: list[str] = json["assumptions"]
        self.diagnostics: dict[str, Any] = json["diagnostics"]
        self.seconds: float = json["timing"]["seconds"]
        self.verdict: str | None = json.get("verdict")
        self.margin: dict[str, Any] | None = json.get("margin")
        self.lower = _array([step["lower"] for step in json["steps"]])
        self.upper = _array([step["upper"] for step in json["steps"]])

    @property
    def safe(self) -> bool:
        """Whether a safety requirement was given, and the verdict is safe.

        `guarantee` says what that is worth. Where it is "statistical", about
        `calibration["coverage"]` of trajectories meet the requirement.
        """
        return self.verdict == "safe"

    @property
    def calibration(self) -> dict[str, Any] | None:
        """Under method calibrated: what was asked, supported and chosen."""
        return self.diagnostics.get("calibration")

    @property
    def outside_log(self) -> bool:
        """Whether a calibrated question leaves what the log covers."""
        return bool(self.diagnostics.get("outsideLog", False))

    @cached_property
    def sets(self) -> list[Set]:
        """Each step's set. Empty if the problem said sets=False."""
        return [_set(fields) for fields in self._each("set")]

    @cached_property
    def support(self) -> Array | None:
        """A column for each of the problem's directions; inf on overflow."""
        rows = self._each("support")
        if not rows:
            return None
        values = _array(rows)
        values[np.isnan(values)] = np.inf
        return values

    @cached_property
    def attained(self) -> tuple[Array, Array] | None:
        """The lower and upper bounds that consistent models do reach."""
        return self._bounds("attained")

    @cached_property
    def input(self) -> tuple[Array, Array] | None:
        """The lower and upper bounds of what the controller applies."""
        return self._bounds("input")

    def _bounds(self, key: str) -> tuple[Array, Array] | None:
        hulls = self._each(key)
        if not hulls:
            return None
        return (
            _array([hull["lower"] for hull in hulls]),
            _array([hull["upper"] for hull in hulls]),
        )

    @cached_property
    def witness(self) -> dict[str, Any] | None:
        """The model and trajectory behind a verdict of violated."""
        if "witness" not in self.json:
            return None
        return {
            key: _array(value) if isinstance(value, list) else value
            for key, value in self.json["witness"].items()
        }

    def to_frame(self) -> Any:
        """The hulls as a pandas DataFrame, with the columns of the CSV file.

        Its index is the step k, and its attrs hold the guarantee and the
        verdict.
        """
        import pandas

        groups = [(self.states, "", (self.lower, self.upper))]
        if self.attained is not None:
            groups.append((self.states, "_attained", self.attained))
        if self.input is not None:
            groups.append((self.json["inputs"], "", self.input))
        columns = {
            f"{name}{kind}_{side}": pandas.Series(values[:, i])
            for names, kind, bounds in groups
            for i, name in enumerate(names)
            for side, values in zip(("lower", "upper"), bounds)
        }
        if self.support is not None:
            for i, values in enumerate(self.support.T):
                columns[f"support{i + 1}"] = pandas.Series(values)
        frame = pandas.DataFrame(columns).rename_axis("k")
        frame.attrs.update(guarantee=self.guarantee, verdict=self.verdict)
        return frame

    def plot(self, *states: str | int, ax: Any = None, **style: Any) -> Any:
        """Draws on matplotlib axes, and returns them.

        One state gives its tube over the steps, two give the projection on
        them, and none gives the tubes of the first 12, or of as many as
        there are axes in ax. A state is a name, or a position from 0. Other
        keywords, such as color and label, style the sets.
        """
        chosen = [_plot.index_of(self, state) for state in states]
        if len(chosen) > 2:
            raise InputError("plot takes at most two states.")
        count = 1 if chosen else min(len(self.states), _plot.MOST_TUBES)
        if ax is None:
            from matplotlib import pyplot

            size = None if chosen else _plot.figure_size(count)
            ax = pyplot.subplots(
                count, sharex=True, figsize=size, constrained_layout=True
            )[1]
        axes = list(np.ravel(ax))
        if len(chosen) == 2:
            _plot.projection(self, self._safety, chosen, axes[0], style)
        else:
            chosen = chosen or list(range(len(self.states)))
            _plot.tubes(self, self._safety, chosen, axes[: len(chosen)], style)
        return ax

    def save(
        self, file: str | os.PathLike[str], axes: str | Sequence[str] = ()
    ) -> None:
        """Writes .html, .json, .csv, .mat, .svg or .png, as run --out does.

        axes are texts such as "x1,x2". For all but JSON the engine answers
        the problem again, and the answer is checked against this one.
        """
        path = Path(file)
        extension = path.suffix[1:].lower()
        if extension not in ("html", "json", "csv", "mat", "svg", "png"):
            raise InputError(
                f"{path}: the extension chooses the format. End the name in"
                " .html, .json, .csv, .mat, .svg or .png."
            )
        if extension == "json" and not axes:
            _replace(path, _json.dumps(self.json).encode("ascii") + b"\n")
            return
        if self._render is None:
            raise InputError("a result made from JSON saves only as .json.")
        views = [axes] if isinstance(axes, str) else list(axes)
        again, content = self._render(
            {"out": extension, **({"axes": views} if views else {})}
        )
        if not self._agrees(again):
            raise Error(
                "the problem now has another answer, so its log or its file"
                " has changed. Run it again, and save that result."
            )
        _replace(path, content)

    def _agrees(self, other: Result) -> bool:
        """Back ends may differ in the last digits."""
        if (
            self.verdict != other.verdict
            or self.lower.shape != other.lower.shape
        ):
            return False
        slack = 1e-6 * (self.upper - self.lower) + 1e-12 * abs(self.upper)
        gaps = abs(self.lower - other.lower), abs(self.upper - other.upper)
        return bool(np.all(np.maximum(*gaps) <= slack))

    def _headline(self) -> str:
        """A verdict never stands without what it is worth."""
        worth = {
            "guaranteed": "guaranteed under the assumptions",
            "conditional": "conditional on an estimate",
            "statistical": "statistical, not a proof",
        }.get(self.guarantee, "no guarantee")
        ended = ", then overflow" if self.status == "diverged" else ""
        verdict = f"{self.verdict}: " if self.verdict else ""
        return f"{verdict}{len(self.lower) - 1} steps{ended} ({worth})"

    def _repr_html_(self) -> str:
        return _display.page(self)

    def _each(self, key: str) -> list[Any]:
        return [step[key] for step in self.json["steps"] if key in step]

    def __repr__(self) -> str:
        verdict = f", {self.verdict}" if self.verdict else ""
        verdict += ", outside the log" if self.outside_log else ""
        return (
            f"<Result {self.status}: {len(self.lower) - 1} steps by"
            f" {self.method}, guarantee {self.guarantee}{verdict}>"
        )


def _replace(path: Path, content: bytes) -> None:
    """Nobody sees the file half written."""
    draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as cause:
        raise InputError(f"cannot write {path}: {cause.strerror}.") from None
    finally:
        draft.unlink(missing_ok=True)


def _array(values: Any) -> Array:
    return np.array(values, dtype=np.float64)


def _set(fields: dict[str, Any]) -> Set:
    center = _array(fields["center"])
    generators = _array(fields["generators"]).reshape(-1, len(center))
    b = _array(fields.get("b", []))
    written = fields.get("A", [])
    if isinstance(written, dict):
        a = np.zeros(written["size"])
        a[written["row"], written["column"]] = written["value"]
    else:
        a = _array(written).reshape(len(b), len(generators))
    return Set(center, generators, a, b)
