#!/usr/bin/env python3
"""Exact hulls of a known linear system by the support-function recursion: an oracle and a speed baseline.

usage: known.py FOLDER STATES STEPS    writes a lightly damped problem
"""

import json
import sys
from pathlib import Path

import numpy as np

from problem import Pair, Spec


def damped_problem(n: int, steps: int, seed: int = 0) -> Spec:
    random = np.random.default_rng(seed)
    a, b = 0.998 * np.linalg.qr(random.normal(size=(n, n)))[0], random.normal(size=(n, 3)) / n
    return {"model": {"type": "known", "A": a.tolist(), "B": b.tolist()}, "noise": {"process": {"radius": [1e-5] * n}},
            "initial": {"center": [0] * n, "radius": [1e-3] * n}, "input": {"center": [0.5] * 3, "radius": [0.1] * 3},
            "steps": steps, "sets": False}


class Known:
    """A problem whose start, input and noise are boxes, the noise about 0."""

    def __init__(self, file: str) -> None:
        spec = json.loads(Path(file).read_text())
        self.a, self.b = np.array(spec["model"]["A"]), np.array(spec["model"]["B"])
        self.center, self.radius = (np.array(spec["initial"][key], float) for key in ("center", "radius"))
        self.push, self.input = self.b @ spec["input"]["center"], np.array(spec["input"]["radius"], float)
        self.noise = np.array(spec["noise"]["process"]["radius"], float)
        self.steps = spec["steps"]

    def hulls(self) -> list[Pair]:
        """The lower and upper bounds of each step from 0."""
        center, power, gathered = self.center, np.eye(len(self.a)), np.zeros(len(self.a))
        size, found = power, [(center - self.radius, center + self.radius)]
        for _ in range(self.steps):
            gathered = gathered + abs(power @ self.b) @ self.input + size @ self.noise
            center, power = self.a @ center + self.push, power @ self.a
            size = abs(power)
            radius = gathered + size @ self.radius
            found.append((center - radius, center + radius))
        return found


if __name__ == "__main__":
    (Path(sys.argv[1]) / "problem.json").write_text(json.dumps(damped_problem(int(sys.argv[2]), int(sys.argv[3]))))
