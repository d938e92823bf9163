#!/usr/bin/env python3
"""Algorithms 1 to 3 as the paper writes them, in NumPy and HiGHS: what users run today.

Every product generator is formed and then reduced, and each constrained factor takes two LPs.
usage: literal.py PROBLEM.json [ORDER]    prints the interval hull of the last step, and the seconds taken
"""

import json
import sys
import time

import numpy as np
from scipy.linalg import block_diag, null_space  # type: ignore[import]
from scipy.optimize import linprog  # type: ignore[import]

from problem import Array, Pair, Problem


def girard(generators: Array, order: float) -> Array:
    n = len(generators)
    keep = int(n * (order - 1))
    if generators.shape[1] <= keep + n:
        return generators
    size = abs(generators)
    ranked = np.argpartition(size.max(0) - size.sum(0), keep)
    return np.hstack([generators[:, ranked[:keep]], np.diag(size[:, ranked[keep:]].sum(1))])


def lp_range(cost: Array, a: Array, b: Array) -> list[float]:
    return [s * linprog(s * cost, A_eq=a, b_eq=b, bounds=(-1, 1)).fun for s in (1, -1)]


def factor_bounds(a: Array, b: Array) -> Array:
    return np.array([max(abs(end) for end in lp_range(unit, a, b)) for unit in np.eye(a.shape[1])])


def model_set(problem: Problem) -> tuple[Array, Array, Pair | None]:
    """The centre, the generator matrices, and any constraints A, b on their factors."""
    offset, noise = problem.data_noise()
    z, targets = problem.regressors, problem.successors - offset[:, None]
    inverse = np.linalg.pinv(z)
    fit, tensor = targets @ inverse, -np.einsum("ni,tp->itnp", noise, inverse).reshape(-1, len(noise), len(z))
    if problem.method == "zonotope":
        return fit, tensor, None
    kernel, scale = null_space(z), abs(noise).max()
    a = np.einsum("ni,tk->nkit", noise, kernel).reshape(-1, len(tensor)) / scale
    b = (targets @ kernel).ravel() / scale
    if problem.side:
        q, y, r = problem.side
        rows = (q @ tensor).reshape(len(tensor), -1).T / r.ravel()[:, None]
        a = np.block([[a, np.zeros((len(a), r.size))], [rows, -np.eye(r.size)]])
        b = np.r_[b, ((y - q @ fit) / r).ravel()]
        tensor = np.concatenate([tensor, np.zeros((r.size,) + fit.shape)])
    return fit, tensor, (a, b)


def flat(product: Array) -> Array:
    return product.swapaxes(0, 1).reshape(product.shape[1], -1)


def reach(problem: Problem, order: float) -> Pair:
    fit, tensor, constraints = model_set(problem)
    center, free = problem.initial
    n, (cw, gw) = len(center), problem.noise["process"]
    bound, rows, rhs = np.zeros((n, 0)), np.zeros((0, 0)), np.zeros(0)  # the constrained generators
    model_bounds = np.zeros(0) if constraints is None else factor_bounds(*constraints)
    for _ in range(problem.steps):
        z, g = np.r_[center, problem.input[0]], block_diag(free, problem.input[1])
        if constraints is None:
            free = np.c_[fit @ g, flat(tensor @ np.c_[z, g]), gw]
        else:
            a, b = constraints
            lifted = np.pad(bound, ((0, len(z) - n), (0, 0)))
            cross = (tensor * model_bounds[:, None, None]) @ np.c_[g, lifted * factor_bounds(rows, rhs)]
            free, bound = np.c_[fit @ g, flat(cross), gw], np.c_[fit @ lifted, (tensor @ z).T]
            rows, rhs = block_diag(rows, a) if rows.size else a, np.r_[rhs, b]
        center, free = fit @ z + cw, girard(free, order)
    shift = np.array([lp_range(row, rows, rhs) if rows.size else (0, 0) for row in bound])
    radius = abs(free).sum(1)
    return center - radius + shift[:, 0], center + radius + shift[:, 1]


if __name__ == "__main__":
    task = Problem(sys.argv[1])
    started = time.perf_counter()
    lower, upper = reach(task, float(sys.argv[2]) if len(sys.argv) > 2 else 200)
    print(json.dumps({"lower": lower.tolist(), "upper": upper.tolist(), "seconds": time.perf_counter() - started}))
