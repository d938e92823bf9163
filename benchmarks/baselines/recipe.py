"""The plain recipe for method calibrated, from point starts: a baseline for its width and its time."""

import csv
import itertools
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy.linalg import cholesky, solve_triangular  # type: ignore

from problem import Array, Pair, Spec

LAGS, RIDGES, FOLDS, MOST_MONOMIALS = (1, 2, 3, 5, 8, 12), (1, 1e-2, 1e-4, 1e-7), 5, 80
Rows = Array | slice


def read_runs(path: Path, data: Spec) -> list[Array]:
    """One table per run: a row per time, states then inputs."""
    runs: dict[str, list[list[float]]] = {}
    with open(path, newline="") as file:
        for row in csv.DictReader(file):
            values = [float(row[c] or 0) for c in data["states"] + data["inputs"]]
            runs.setdefault(row[data["trajectory"]], []).append(values)
    return [np.array(rows) for rows in runs.values()]


class Stretches:
    """Every piece of the log with `lags` rows up to its start and `steps` rows after it. Lag 0 is the start."""

    def __init__(self, runs: list[Array], n: int, lags: int, steps: int) -> None:
        rows, ends = np.vstack(runs), np.cumsum([len(run) for run in runs])
        self.at = np.concatenate([np.arange(end - len(run) + lags - 1, end - steps) for run, end in zip(runs, ends)])
        self.x = rows[self.at[:, None] - np.arange(lags), :n]
        self.earlier = rows[self.at[:, None] - np.arange(1, lags), n:]
        self.u = rows[self.at[:, None] + np.arange(steps), n:]
        self.future = rows[self.at[:, None] + np.arange(1, steps + 1), :n]


def flat(block: Array) -> Array:
    return block.reshape(len(block), block.shape[1] * block.shape[2])


def regressors(x: Array, earlier: Array, u: Array, degree: int) -> Array:
    """1, past states, past inputs and the inputs to come; above degree 1, monomials of the two newest rows."""
    columns = [np.ones((len(x), 1)), flat(x), flat(earlier), flat(u)]
    if degree > 1:
        newest = np.hstack([flat(x[:, :2]), flat(earlier[:, :1]), u[:, 0]])
        columns += [newest[:, pick].prod(1, keepdims=True) for d in range(2, degree + 1)
                    for pick in itertools.combinations_with_replacement(range(newest.shape[1]), d)]
    return np.hstack(columns)


def ridge_factor(gram: Array, samples: int, ridge: float) -> Array:
    return np.asarray(cholesky(gram + ridge * samples * np.eye(len(gram)), lower=True))


def fit(one: Stretches, many: Stretches, keep_one: Rows, keep_many: Rows, lags: int,
        degree: int) -> Callable[[Stretches, Rows], list[Array]]:
    """Returns a function from stretches to predictions: the iterated one-step fit, then its corrections."""
    def inputs_of(s: Stretches, rows: Rows) -> tuple[Array, Array, Array]:
        return s.x[rows, :lags], s.earlier[rows, :lags - 1], s.u[rows]

    z = regressors(*inputs_of(one, keep_one), degree)
    factor = ridge_factor(z.T @ z, len(z), 1e-11)
    theta = solve_triangular(factor.T, solve_triangular(factor, z.T @ one.future[keep_one, 0], lower=True))

    def iterate(s: Stretches, rows: Rows) -> Array:
        x, earlier, u = inputs_of(s, rows)
        states = []
        for k in range(u.shape[1]):
            states.append(regressors(x, earlier, u[:, k:k + 1], degree) @ theta)
            x = np.concatenate([states[-1][:, None], x[:, :-1]], 1)
            earlier = np.concatenate([u[:, k:k + 1], earlier], 1)[:, :lags - 1]
        return np.hstack(states)

    corrections = []
    if degree == 1:
        # Step k may use the first k inputs alone. Its regressors are a prefix, so one factor serves every step.
        z, (_, steps, n), m = regressors(*inputs_of(many, keep_many), 1), many.future.shape, many.u.shape[2]
        allowed = np.arange(z.shape[1])[:, None] < np.repeat(z.shape[1] - m * np.arange(steps)[::-1], n)
        gram, right = z.T @ z, z.T @ (flat(many.future[keep_many]) - iterate(many, keep_many))
        for ridge in RIDGES:
            factor = ridge_factor(gram, len(z), ridge)
            corrections.append(solve_triangular(factor.T, allowed * solve_triangular(factor, right, lower=True)))

    def predict(s: Stretches, rows: Rows) -> list[Array]:
        plain, z = iterate(s, rows), regressors(*inputs_of(s, rows), 1)
        return [plain] + [plain + z @ correction for correction in corrections]
    return predict


def radii(errors: Array, coverage: float) -> Array:
    """Each step's typical error, times the factor that keeps that share of whole stretches inside."""
    scale = np.sqrt((errors ** 2).mean(0)) + 1e-300
    return np.asarray(scale * np.quantile(np.abs(errors / scale).max(1), coverage, method="higher"))


def learn(runs: list[Array], n: int, steps: int, coverage: float) -> tuple[Callable[[Stretches], Array], Array]:
    """Chooses the model by its errors on blocks of the log that it was not fitted to."""
    one, many = Stretches(runs, n, max(LAGS), 1), Stretches(runs, n, max(LAGS), steps)
    candidates = []
    for lags, degree in itertools.product(LAGS, (1, 2, 3)):
        count = regressors(one.x[:1, :lags], one.earlier[:1, :lags - 1], one.u[:1], degree).shape[1]
        if degree > 1 and count > MOST_MONOMIALS:
            continue
        folds = []
        for block in np.array_split(np.arange(len(many.at)), FOLDS):
            first, last = many.at[block[0]], many.at[block[-1]] + steps
            predict = fit(one, many, (one.at < first) | (one.at > last),
                          (many.at < first - steps) | (many.at > last), lags, degree)
            folds.append([flat(many.future[block]) - p for p in predict(many, block)])
        for variant, errors in enumerate(np.vstack(parts) for parts in zip(*folds)):
            if np.isfinite(radius := radii(errors, coverage)).all():
                candidates.append((radius.mean(), lags, degree, variant, radius))
    _, lags, degree, variant, radius = min(candidates, key=lambda c: float(c[0]))
    predict = fit(one, many, slice(None), slice(None), lags, degree)
    return (lambda s: predict(s, slice(None))[variant]), radius


def last_box(runs: list[Array], n: int, steps: int, coverage: float) -> Pair:
    """Learns, and returns the bounds on the error of the last step in the units of the log."""
    middle, spread = np.vstack(runs).mean(0), np.ptp(np.vstack(runs), axis=0)
    with np.errstate(all="ignore"):
        radius = learn([(run - middle) / spread for run in runs], n, steps, coverage)[1][-n:] * spread[:n]
    return -radius, radius
