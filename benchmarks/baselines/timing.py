#!/usr/bin/env python3
"""Times a baseline, warm, and prints one line of JSON.

usage: timing.py literal PROBLEM | structured PROBLEM | known PROBLEM | recipe PROBLEM | product | gemm

SciPy is imported only by those that use it, so `known` and `gemm` run with NumPy alone.
"""

import ctypes
import json
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from known import Known
from problem import Pair, Problem, Spec

LITERAL_ORDER = 200
ONCE_IS_ENOUGH = 5.0  # seconds, beside which warming up is nothing


def measure(work: Callable[[], Pair], seconds: float = 1.5) -> Spec:
    """The median time after a first run, and the mean width of the hull that the work returns."""
    def once() -> tuple[float, Pair]:
        started = time.perf_counter()
        hull = work()
        return time.perf_counter() - started, hull

    first, (lower, upper) = once()
    times = [first] if first > ONCE_IS_ENOUGH else []
    while first <= ONCE_IS_ENOUGH and (len(times) < 3 or sum(times) < seconds):
        times.append(once()[0])
    return {"seconds": statistics.median(times), "width": float(np.mean(upper - lower))}


def dense_product() -> Spec:
    """One step of literal.py with 200 generator matrices of 20 x 24, on a set with 400 generators."""
    import literal
    import structured
    random = np.random.default_rng(0)
    fit, tensor = random.uniform(-1, 1, (20, 24)), random.uniform(-1, 1, (200, 20, 24))
    z, g = random.uniform(-1, 1, 24), random.uniform(-1, 1, (24, 400))
    return measure(lambda: structured.box(
        fit @ z, literal.girard(np.c_[fit @ g, literal.flat(tensor @ np.c_[z, g])], LITERAL_ORDER)))


def known_model(problem: Known) -> Spec:
    """The time, and the hulls of every step."""
    lower, upper = np.array(problem.hulls()).swapaxes(0, 1).tolist()
    return measure(lambda: problem.hulls()[-1]) | {"lower": lower, "upper": upper}


def gemm() -> Spec:
    """A matrix product, and the OpenBLAS kernel, the interpreter and the NumPy that ran it."""
    a = np.random.default_rng(0).uniform(-1, 1, (600, 600))
    if not np.allclose(a @ a, np.einsum("ik,kj->ij", a, a)):
        raise SystemExit("this BLAS kernel multiplies wrongly")
    return measure(lambda: (a[0], (a @ a)[0]), 0.3) | {
        "kernel": blas_kernel(), "python": sys.executable, "numpy": np.__version__}


def blas_kernel() -> str:
    maps = Path("/proc/self/maps")
    lines = maps.read_text().splitlines() if maps.exists() else []
    for path in sorted({line[line.index("/"):] for line in lines if "openblas" in line}):
        for name in ("openblas_get_corename", "openblas_get_corename64_", "scipy_openblas_get_corename64_"):
            function = getattr(ctypes.CDLL(path), name, None)
            if function:
                function.restype = ctypes.c_char_p
                return str(function().decode())
    return "unknown"


def main(arguments: list[str]) -> Spec:
    match arguments:
        case ["literal", path]:
            import literal
            problem = Problem(path)
            return measure(lambda: literal.reach(problem, LITERAL_ORDER))
        case ["structured", path]:
            import structured
            problem = Problem(path)
            return measure(lambda: list(structured.METHODS[problem.method](problem))[-1])
        case ["known", path]:
            return known_model(Known(path))
        case ["recipe", path]:
            import recipe
            spec = json.loads(Path(path).read_text())
            runs = recipe.read_runs(Path(path).parent / spec["data"]["file"], spec["data"])
            return measure(lambda: recipe.last_box(runs, len(spec["data"]["states"]), spec["steps"], 0.99))
        case ["product"]:
            return dense_product()
        case ["gemm"]:
            return gemm()
    raise SystemExit(__doc__)


if __name__ == "__main__":
    print(json.dumps(main(sys.argv[1:])))
