"""A result, as arrays."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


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

    def __init__(self, json: dict[str, Any]) -> None:
        self.json = json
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

    def _each(self, key: str) -> list[Any]:
        return [step[key] for step in self.json["steps"] if key in step]

    def __repr__(self) -> str:
        verdict = f", {self.verdict}" if self.verdict else ""
        verdict += ", outside the log" if self.outside_log else ""
        return (
            f"<Result {self.status}: {len(self.lower) - 1} steps by"
            f" {self.method}, guarantee {self.guarantee}{verdict}>"
        )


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
