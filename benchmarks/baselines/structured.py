#!/usr/bin/env python3
"""Zonoreach's own mathematics in NumPy and HiGHS: the strong speed baseline.

usage: structured.py PROBLEM.json    prints the interval hull of every step, and the seconds taken
"""

import itertools
import json
import math
import sys
import time
from collections.abc import Iterable, Iterator

import numpy as np
import scipy.sparse as sparse  # type: ignore[import]
from scipy.linalg import block_diag, qr  # type: ignore[import]
from scipy.optimize import linprog  # type: ignore[import]

from problem import Array, Pair, Problem


class ConsistentModels:
    """Every Theta = fit + basis @ phi that explains the data; phi ranges over a polytope."""

    def __init__(self, problem: Problem, noise: Pair | None = None) -> None:
        z = self.regressors = problem.regressors
        center, self.generators = noise or problem.data_noise()
        self.inverse = np.linalg.pinv(z)
        self.fit = (problem.successors - center[:, None]) @ self.inverse
        rank = np.linalg.matrix_rank(self.generators)
        self.basis = self.generators[:, np.sort(qr(self.generators, pivoting=True)[2][:rank])]
        to_basis = np.linalg.pinv(self.basis)
        residual = to_basis @ (problem.successors - center[:, None] - self.fit @ z)
        # Variables: phi in whitened coordinates (phi = psi @ white), then the noise factors.
        orthonormal, triangle = np.linalg.qr(z.T)
        self.white = np.linalg.inv(triangle).T
        self.shape, samples = (rank, len(z)), z.shape[1]
        self.size, self.factors = rank * len(z), self.generators.shape[1] * samples
        self.equalities = sparse.hstack([
            sparse.kron(sparse.eye(rank), orthonormal),
            sparse.kron(np.round(to_basis @ self.generators, 14), sparse.eye(samples))]).tocsc()
        self.residual = residual.ravel()
        self.side_rows = self.side_limits = None
        if problem.side:
            q, y, r = problem.side
            rows = np.kron(q @ self.basis, self.white.T) / r.ravel()[:, None]
            offset = ((y - q @ self.fit) / r).ravel()
            self.side_rows = np.hstack([np.vstack([rows, -rows]), np.zeros((2 * len(rows), self.factors))])
            self.side_limits = np.r_[1 + offset, 1 - offset]
        self.bounds = [(None, None)] * self.size + [(-1, 1)] * self.factors
        # Independent noise generators and no side information: one small polytope per row of phi.
        self.separable = rank == self.generators.shape[1] and not problem.side
        self.slabs, self.row_residuals = np.vstack([orthonormal, -orthonormal]), residual

    def _maximise(self, cost: Array) -> Array:
        found = linprog(-cost / (abs(cost).max() or 1), self.side_rows, self.side_limits,
                        self.equalities, self.residual, self.bounds)
        if found.status:
            raise ValueError(found.message)
        return np.asarray(found.x)

    def _row_extreme(self, weights: Array, residual: Array) -> Array:
        if not weights.any():
            return weights
        cost = self.white @ weights
        found = linprog(-cost / abs(cost).max(), self.slabs, np.r_[1 + residual, 1 - residual],
                        bounds=(None, None), options={"presolve": False})
        if found.status:
            raise ValueError(found.message)
        return np.asarray(found.x @ self.white)

    def extreme(self, weights: Array) -> Array:
        """The phi that maximises the sum of weights * phi (rows of zero weight are arbitrary)."""
        if self.separable:
            return np.array([self._row_extreme(w, e) for w, e in zip(weights, self.row_residuals)])
        best = self._maximise(np.r_[(weights @ self.white.T).ravel(), np.zeros(self.factors)])
        return np.asarray(best[:self.size].reshape(self.shape) @ self.white)

    def range(self, weights: Array) -> Array:
        return np.array([(self.extreme(s * weights) * weights).sum() for s in (-1, 1)])

    def row_range(self, row: int, vector: Array) -> Array:
        return self.range(np.outer(np.eye(self.shape[0])[row], vector))

    def factor_bounds(self) -> Array:
        """max |beta| of every noise factor, one row per noise generator."""
        if self.separable:
            return np.array([[abs(e - self.row_range(i, z)).max() for e, z in zip(row, self.regressors.T)]
                             for i, row in enumerate(self.row_residuals)])

        def bound(i: int) -> float:
            unit = np.eye(1, self.size + self.factors, self.size + i)[0]
            return max(abs(float(self._maximise(s * unit) @ unit)) for s in (-1, 1))
        return np.array([bound(i) for i in range(self.factors)]).reshape(self.generators.shape[1], -1)

    def middle(self) -> Array:
        """The mean of the extreme points along the whitened axes: a central phi."""
        axes = np.linalg.inv(self.white).T
        rows = np.eye(self.shape[0])
        return np.array([np.mean([self.extreme(s * np.outer(row, axis))[i] for axis in axes for s in (-1, 1)], 0)
                         for i, row in enumerate(rows)])


def with_input(problem: Problem, center: Array, generators: Array) -> Pair:
    return np.r_[center, problem.input[0]], block_diag(generators, problem.input[1])


def box(center: Array, generators: Array) -> Pair:
    radius = abs(generators).sum(1)
    return center - radius, center + radius


def monomial_range(lower: Array, upper: Array, exponent: Iterable[int]) -> tuple[float, float]:
    low = high = 1.0
    for a, b, e in zip(lower, upper, exponent):
        ends = [a ** e, b ** e] + ([0.0] if e and a < 0 < b else [])
        products = [x * y for x in (low, high) for y in ends]
        low, high = min(products), max(products)
    return low, high


def interval_features(problem: Problem, lower: Array, upper: Array) -> Pair:
    """Algorithm 5: the monomials of the box, as a box."""
    assert problem.exponents is not None
    lower_u, upper_u = box(*problem.input)
    low, high = np.array([monomial_range(np.r_[lower, lower_u], np.r_[upper, upper_u], e)
                          for e in problem.exponents]).T
    return (low + high) / 2, np.diag((high - low) / 2)


def centred_features(problem: Problem, center: Array, generators: Array) -> Pair:
    """The monomials expanded about the centre: linear terms keep their factors, higher ones are boxed."""
    if problem.exponents is None:
        return center, generators
    radius = abs(generators).sum(1)
    terms: dict[tuple[int, ...], Array] = {}
    for row, exponent in enumerate(problem.exponents):
        for part in itertools.product(*(range(e + 1) for e in exponent)):
            weight = math.prod(math.comb(e, a) * c ** (e - a) for e, a, c in zip(exponent, part, center))
            terms.setdefault(part, np.zeros(len(problem.exponents)))[row] = weight
    count = len(problem.exponents)
    middle, linear, higher = np.zeros(count), np.zeros((count, generators.shape[1])), []
    for part, column in terms.items():
        if sum(part) == 1:
            linear = linear + np.outer(column, generators[part.index(1)])
        else:
            low, high = monomial_range(-radius, radius, part)
            middle = middle + column * (low + high) / 2
            higher.append(column * (high - low) / 2)
    return middle, np.column_stack([linear] + [h for h in higher if h.any()])


def matrix_zonotope(problem: Problem) -> Iterator[Pair]:
    """Algorithms 1 and 5 and Proposition 3, with no reduction."""
    offset, noise = problem.data_noise()
    inverse = np.linalg.pinv(problem.regressors)
    fit = (problem.successors - offset[:, None]) @ inverse
    center, generators = problem.initial
    for _ in range(problem.steps):
        if problem.model["type"] == "polynomial":
            z, g = interval_features(problem, *box(center, generators))
        else:
            z, g = centred_features(problem, *with_input(problem, center, generators))
        spread = abs(inverse @ np.c_[z, g]).sum()
        center = fit @ z + problem.noise["process"][0]
        generators = np.c_[fit @ g, spread * noise, problem.noise["process"][1]]
        yield box(center, generators)


def constrained(problem: Problem) -> Iterator[Pair]:
    """Algorithms 2 and 3 and Proposition 4, with Proposition 2 as the product and no reduction."""
    models = ConsistentModels(problem)
    bounds, inverse, n = models.factor_bounds(), models.inverse, len(problem.successors)
    center, generators = problem.initial
    hull = box(center, generators)
    blocks: list[Pair] = []  # a block (map, z) stands for map @ basis @ phi @ z
    for _ in range(problem.steps):
        if problem.model["type"] == "polynomial":
            (z, g), blocks = interval_features(problem, *hull), []
        else:
            z, g = with_input(problem, center, generators)
        cross = abs(inverse @ g).sum(1)
        for left, right in blocks:
            cross = cross + abs(inverse[:, :n] @ left @ models.generators) @ (bounds @ abs(inverse @ right))
        blocks = [(models.fit[:, :n] @ left, right) for left, right in blocks] + [(np.eye(n), z)]
        center = models.fit @ z + problem.noise["process"][0]
        generators = np.c_[models.fit @ g, models.generators * (bounds @ cross), problem.noise["process"][1]]
        shift = np.array([sum(models.range(np.outer(left[o] @ models.basis, right)) for left, right in blocks)
                          for o in range(n)])
        lower, upper = box(center, generators)
        hull = lower + shift[:, 0], upper + shift[:, 1]
        yield hull


def noise_with_unknown_dynamics(problem: Problem) -> Pair:
    """A bound on w + v+ - A v that needs no knowledge of A (linear model, centred noise)."""
    w, v = problem.noise["process"][1], problem.noise["measurement"][1]
    inverse, n = np.linalg.pinv(problem.regressors), len(w)
    known = np.c_[w, v, (problem.successors @ inverse)[:, :n] @ v]
    gain = abs(inverse[:, :n] @ v).sum()
    if gain >= 1:
        raise ValueError("the measurement noise is too large for these data")
    return np.zeros(n), known / (1 - gain)


def tight(problem: Problem) -> Iterator[Pair]:
    """The plainest form of the tight method."""
    unknown = "measurement" in problem.noise and "regression" not in problem.noise
    models = ConsistentModels(problem, noise_with_unknown_dynamics(problem) if unknown else None)
    middle = models.middle()
    nominal, rows = models.fit + models.basis @ middle, range(models.shape[0])
    center, generators = problem.initial
    for _ in range(problem.steps):
        z, g = centred_features(problem, *with_input(problem, center, generators))
        at_center = np.array([models.row_range(i, z) for i in rows])
        cross = np.array([sum(abs(models.row_range(i, col) - middle[i] @ col).max() for col in g.T) for i in rows])
        center = models.fit @ z + models.basis @ at_center.mean(1) + problem.noise["process"][0]
        spread = cross + np.diff(at_center)[:, 0] / 2
        generators = np.c_[nominal @ g, models.basis * spread, problem.noise["process"][1]]
        yield box(center, generators)


def residual(problem: Problem) -> Iterator[Pair]:
    """Algorithm 4 (linear model) and Algorithm 6 (Lipschitz model), as published."""
    n = len(problem.successors)
    cw, gw = problem.noise["process"]
    cv, gv = problem.noise.get("measurement", (np.zeros(n), np.zeros((n, 0))))
    fit = (problem.successors - (cw + cv)[:, None]) @ np.linalg.pinv(problem.regressors)
    errors = problem.successors - fit @ problem.regressors
    low, high = errors.min(1), errors.max(1)
    margin = np.array(problem.model.get("constant", 0)) * problem.model.get("coveringRadius", 0) / 2
    center, generators = problem.initial
    for _ in range(problem.steps):
        z, g = centred_features(problem, *with_input(problem, center + cv, np.c_[generators, gv]))
        center = fit @ z + (low + high) / 2 - cv
        generators = np.c_[fit @ g, np.diag((high - low) / 2 + margin), gw, gv, gw]
        yield box(center, generators)


METHODS = {"zonotope": matrix_zonotope, "constrained": constrained, "tight": tight, "residual": residual}

if __name__ == "__main__":
    task = Problem(sys.argv[1])
    started = time.perf_counter()
    hulls = list(METHODS[task.method](task))
    seconds = time.perf_counter() - started
    print(json.dumps({"lower": [h[0].tolist() for h in hulls], "upper": [h[1].tolist() for h in hulls],
                      "seconds": seconds}))
