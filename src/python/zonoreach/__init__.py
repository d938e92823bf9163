"""Reachable sets from noisy logs, in NumPy arrays or pandas frames.

    result = zonoreach.run(
        data=zonoreach.data(x, u),
        noise={"process": {"radius": [0.01, 0.01]}},
        initial={"center": x[0], "radius": [0.1, 0.1]},
        input={"lower": [-1], "upper": [1]},
        steps=10,
    )
    result.lower, result.upper    # a row for each step
"""

from ._data import data
from ._engine import Engine, Model, init, learn, run, validate
from ._errors import DataError, Error, InputError
from ._result import Result, Set

__all__ = [
    "DataError",
    "Engine",
    "Error",
    "InputError",
    "Model",
    "Result",
    "Set",
    "data",
    "init",
    "learn",
    "run",
    "validate",
]
