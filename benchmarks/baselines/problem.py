"""Reads a clean problem file (JSON with one comma-separated log) into arrays."""

import csv
import itertools
import json
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Pair = tuple[Array, Array]  # a centre and generators, or lower and upper bounds
Spec = dict[str, Any]


def zonotope(spec: Spec) -> Pair:
    """Centre and n x m generator matrix of a set as a problem file writes it."""
    if "lower" in spec:
        lower, upper = np.array(spec["lower"], float), np.array(spec["upper"], float)
        return (lower + upper) / 2, np.diag((upper - lower) / 2)
    if "radius" in spec:
        generators = np.diag(np.array(spec["radius"], float))
    else:
        generators = np.array(spec["generators"], float).T
    return np.array(spec.get("center", np.zeros(len(generators))), float), generators


def exponents(model: Spec, width: int) -> Array | None:
    """One row of exponents per regressor; None for the plain linear model."""
    if "monomials" in model:
        return np.array(model["monomials"])
    degree = {"affine": 1, "lipschitz": 1, "polynomial": model.get("degree")}.get(model["type"])
    if degree is None:
        return None
    picks = (c for d in range(degree + 1) for c in itertools.combinations_with_replacement(range(width), d))
    return np.array([np.bincount(np.array(c, int), minlength=width) for c in picks])


class Problem:
    def __init__(self, file: str) -> None:
        path = Path(file)
        self.spec = spec = json.loads(path.read_text())
        self.method = spec.get("method", "tight")
        self.model = spec.get("model", {"type": "linear"})
        self.steps = spec["steps"]
        self.initial = zonotope(spec["initial"])
        self.input = zonotope(spec["input"]) if "input" in spec else (np.zeros(0), np.zeros((0, 0)))
        self.noise = {name: zonotope(s) for name, s in spec["noise"].items()}
        self.side = [np.array(spec["side"][k], float) for k in "QYR"] if "side" in spec else None
        self.points, self.successors = self._pairs(path.parent, spec["data"])
        self.exponents = exponents(self.model, len(self.points))
        self.regressors = self.features(self.points)

    def features(self, points: Array) -> Array:
        if self.exponents is None:
            return points
        return np.array([np.prod(points ** e[:, None], axis=0) for e in self.exponents])

    def data_noise(self) -> Pair:
        """The bound on one column of X+ - Theta Z."""
        parts = [self.noise[k] for k in ("process", "regression") if k in self.noise]
        return np.sum([c for c, _ in parts], axis=0), np.hstack([g for _, g in parts])

    @staticmethod
    def _pairs(folder: Path, data: Spec) -> Pair:
        with open(folder / data["file"], newline="") as file:
            rows = list(csv.DictReader(file))
        run = data.get("trajectory")
        pairs = [(a, b) for a, b in zip(rows, rows[1:]) if run is None or a[run] == b[run]]
        columns = data["states"] + data.get("inputs", [])
        points = [[float(a[c]) for c in columns] for a, _ in pairs]
        successors = [[float(b[c]) for c in data["states"]] for _, b in pairs]
        return np.array(points).T, np.array(successors).T
