#!/usr/bin/env python3
"""Writes a problem on a random stable linear system, for benchmarks and checks.

usage: simulate.py FOLDER STATES INPUTS SAMPLES STEPS METHOD [SEED [NOISE [HELD_OUT]]]

NOISE is the radius of the process noise, beside states of about 1.5; without it the noise is tiny.
HELD_OUT further transitions of the same system go to held-out.csv, in ten long runs.
"""

import json
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np

from problem import Array, Pair, Spec


def write_log(path: Path, runs: list[Pair], digits: int = 17) -> Spec:
    """runs: (states, inputs) pairs, one row per time; the last row of a run has no input."""
    n, m = runs[0][0].shape[1], runs[0][1].shape[1]
    states, inputs = [f"x{i + 1}" for i in range(n)], [f"u{i + 1}" for i in range(m)]
    with open(path, "w") as file:
        print("run", *states, *inputs, sep=",", file=file)
        for run, (x, u) in enumerate(runs, 1):
            for k, state in enumerate(x):
                applied = [f"{v:.{digits}g}" for v in u[k]] if k < len(u) else [""] * m
                print(run, *(f"{v:.{digits}g}" for v in state), *applied, sep=",", file=file)
    return {"file": path.name, "states": states, "inputs": inputs, "trajectory": "run"}


def simulate(random: np.random.Generator, step: Callable[[Array, Array], Array], start: Pair, inputs: Pair,
             noise: Pair, runs: int, length: int) -> list[Pair]:
    """step(x, u) is the dynamics; start, inputs and noise are (centre, generators) pairs."""
    def draw(zonotope: Pair) -> Array:
        return np.asarray(zonotope[0] + zonotope[1] @ random.uniform(-1, 1, zonotope[1].shape[1]))

    def run() -> Pair:
        x, u = [draw(start)], [draw(inputs) for _ in range(length)]
        for applied in u:
            x.append(step(x[-1], applied) + draw(noise))
        return np.array(x), np.array(u)
    return [run() for _ in range(runs)]


def random_problem(folder: Path, n: int, m: int, samples: int, steps: int, method: str, seed: int = 0,
                   noise: float = 0, held_out: int = 0) -> None:
    """Writes data.csv and problem.json."""
    random, radius = np.random.default_rng(seed), noise or 0.01 / n ** 2
    a = 0.8 * np.linalg.qr(random.normal(size=(n, n)))[0]
    theta = np.c_[a, random.normal(size=(n, m)) / np.sqrt(m)]

    def runs(count: int, length: int) -> list[Pair]:
        return simulate(random, lambda x, u: np.asarray(theta @ np.r_[x, u]), (np.zeros(n), 3 * np.eye(n)),
                        (np.zeros(m), 2 * np.eye(m)), (np.zeros(n), radius * np.eye(n)), count, length)

    folder.mkdir(parents=True, exist_ok=True)
    data = write_log(folder / "data.csv", runs(samples // 5, 5))
    if held_out:
        write_log(folder / "held-out.csv", runs(10, held_out // 10))
    (folder / "problem.json").write_text(json.dumps({
        "data": data, "noise": {"process": {"radius": [radius] * n}},
        "initial": {"center": [1] * n, "radius": [0.1] * n}, "input": {"center": [0.5] * m, "radius": [0.1] * m},
        "steps": steps, "method": method}))


if __name__ == "__main__":
    states, inputs, samples, steps = map(int, sys.argv[2:6])
    seed, noise, held_out = (sys.argv[7:] + ["0"] * 3)[:3]
    random_problem(Path(sys.argv[1]), states, inputs, samples, steps, sys.argv[6], int(seed), float(noise),
                   int(held_out))
