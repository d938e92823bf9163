#!/usr/bin/env python3
"""Times the set operations on NumPy, or a sparse constrained zonotope on HiGHS, and prints one line of JSON.

usage: sets.py operations | sparse

The workloads are those of SetProbe.java. Only `sparse` needs SciPy.
"""

import ctypes
import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Zonotope = tuple[Array, Array]  # the center, and one generator per row
Timings = dict[str, dict[str, float]]

N, GENERATORS, ORDER = 100, 500, 2
INTEGRATORS, STEPS, PERIOD = 5, 100, 0.1
SECONDS = 0.25


def keep_freed_memory() -> None:
    """By default glibc hands large arrays back to the system, and the page faults then outweigh the work."""
    mallopt = getattr(ctypes.CDLL(None), "mallopt", None) if sys.platform == "linux" else None
    if mallopt:
        trim_threshold, mmap_threshold = -1, -3
        mallopt(trim_threshold, 1 << 28)
        mallopt(mmap_threshold, 1 << 25)


def entries(rows: int, columns: int, salt: int) -> Array:
    k = np.arange(rows * columns, dtype=np.int64) + 100_000 * salt
    return np.asarray((7919 * k * k + 104_729 * k) % 1_000_003 / 500_001.5 - 1).reshape(rows, columns)


def measure(work: Callable[[], Any], answer: Callable[[Any], float]) -> dict[str, float]:
    result = work()
    times: list[float] = []
    total = 0.0
    while len(times) < 5 or total < SECONDS:
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
        total += times[-1]
    return {"seconds": statistics.median(times), "answer": float(answer(result))}


def mapped(z: Zonotope, matrix: Array) -> Zonotope:
    return matrix @ z[0], z[1] @ matrix.T


def plus(a: Zonotope, b: Zonotope) -> Zonotope:
    return a[0] + b[0], np.concatenate((a[1], b[1]))


def hull(z: Zonotope) -> tuple[Array, Array]:
    radius = np.abs(z[1]).sum(axis=0)
    return z[0] - radius, z[0] + radius


def reduced(z: Zonotope, method: str) -> Zonotope:
    center, g = z
    if method == "GIRARD":
        sizes = np.abs(g)
        scores = sizes.sum(axis=1) - sizes.max(axis=1)
    else:
        scores = np.einsum("ij,ij->i", g, g)
    boxed = len(g) - (ORDER - 1) * N
    order = np.argpartition(scores, boxed)
    rest = g[order[:boxed]]
    if method == "PCA":
        axes = np.linalg.eigh(rest.T @ rest)[1]
        box = (axes * np.abs(rest @ axes).sum(axis=0)).T
    else:
        box = np.diag(np.abs(rest).sum(axis=0))
    return center, np.concatenate((g[order[boxed:]], box))


def operations() -> Timings:
    z, other = ((entries(1, N, salt)[0], entries(GENERATORS, N, salt + 1)) for salt in (0, 2))
    matrix, direction = entries(N, N, 4), entries(1, N, 5)[0]

    def width(bounds: tuple[Array, Array]) -> float:
        return float(np.mean(bounds[1] - bounds[0]))

    def size(result: Zonotope) -> float:
        return width(hull(result))

    return {
        "map": measure(lambda: mapped(z, matrix), size),
        "plus": measure(lambda: plus(z, other), size),
        "support": measure(lambda: direction @ z[0] + np.abs(z[1] @ direction).sum(), float),
        "intervalHull": measure(lambda: hull(z), width),
        "reduce, GIRARD": measure(lambda: reduced(z, "GIRARD"), size),
        "reduce, COMBASTEL": measure(lambda: reduced(z, "COMBASTEL"), size),
        "reduce, PCA": measure(lambda: reduced(z, "PCA"), size),
        "map, plus, reduce and intervalHull in turn":
            measure(lambda: hull(reduced(plus(mapped(z, matrix), other), "GIRARD")), width),
    }


def integrators(banded: bool, speed: float) -> tuple[Array, Array, Array, Array]:
    """Returns c, G, A and b. The start has that speed, and every later state stays within the bounds."""
    n = 2 * INTEGRATORS
    a = np.kron(np.eye(INTEGRATORS), [[1, PERIOD], [0, 1]])
    b = np.kron(np.eye(INTEGRATORS), [[PERIOD * PERIOD / 2], [PERIOD]])
    bounds = np.diag(np.tile([5.0, 1.0], INTEGRATORS))
    center = np.tile([0, speed], INTEGRATORS)
    g = np.zeros((n, n + STEPS * (INTEGRATORS + n)))
    g[:, :n] = 0.1 * np.eye(n)
    rows, targets = [], []
    for at in range(n, g.shape[1], INTEGRATORS + n):
        center, g = a @ center, a @ g
        g[:, at:at + INTEGRATORS] = b
        box = np.zeros_like(g)
        box[:, at + INTEGRATORS:at + INTEGRATORS + n] = bounds
        rows.append(g - box)
        targets.append(-center)
        if banded:
            center, g = np.zeros(n), box
    return center, g, np.concatenate(rows), np.concatenate(targets)


def sparse() -> Timings:
    from scipy.optimize import linprog  # type: ignore[import]
    from scipy.sparse import csc_matrix  # type: ignore[import]

    def fastest(cost: Array, a: Array, b: Array, answer: Callable[[Any], float]) -> dict[str, float]:
        matrix = csc_matrix(a)

        def timed(presolve: bool) -> dict[str, float]:
            return measure(lambda: linprog(
                cost, A_eq=matrix, b_eq=b, bounds=(-1, 1), method="highs", options={"presolve": presolve}), answer)

        return min(timed(True), timed(False), key=lambda timing: timing["seconds"])

    direction = entries(1, 2 * INTEGRATORS, 5)[0]
    timings = {}
    for form in ("intersected", "banded"):
        center, g, a, b = integrators(form == "banded", 0.5)
        timings[f"support, {form}"] = fastest(-direction @ g, a, b, lambda lp: float(direction @ center - lp.fun))
        for name, speed in (("not empty", 0.5), ("empty", 1.25)):
            _, _, a, b = integrators(form == "banded", speed)
            timings[f"isEmpty, {form}, {name}"] = fastest(np.zeros(len(a[0])), a, b, lambda lp: float(lp.status == 2))
    return timings


if __name__ == "__main__":
    if sys.argv[1:] not in (["operations"], ["sparse"]):
        raise SystemExit(__doc__)
    keep_freed_memory()
    print(json.dumps(operations() if sys.argv[1] == "operations" else sparse()))
