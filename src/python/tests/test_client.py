"""Runs the client against the real engine."""

import multiprocessing
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import zonoreach

A = np.array([[0.9, 0.2], [-0.2, 0.8]])
B = np.array([0.1, 0.3])
HALVING = {
    "model": {"type": "known", "A": np.array([[0.5]])},
    "noise": {"process": {"radius": [0.25]}},
    "initial": {"center": [8]},
    "steps": np.int64(2),
}
ENDLESS = {
    "model": {"type": "known", "A": [[0.6, 0.8], [-0.8, 0.6]]},
    "noise": {"process": {"radius": [1, 1]}},
    "initial": {"radius": [1, 1]},
    "steps": 100_000,
    "order": 10_000,
}


def simulate(seed: int, steps: int, start: Any = (1, 1)) -> tuple[Any, Any]:
    random = np.random.default_rng(seed)
    u = random.uniform(-1, 1, steps)
    x = [np.array(start, dtype=float)]
    for k in range(steps):
        x.append(A @ x[k] + B * u[k] + random.uniform(-0.01, 0.01, 2))
    return np.array(x), u


def learned(**keys: Any) -> zonoreach.Result:
    (x1, u1), (x2, u2) = simulate(1, 20), simulate(2, 13)
    problem = {
        "data": zonoreach.data([x1, x2], [u1[:, None], u2[:, None]]),
        "noise": {"process": {"radius": np.full(2, 0.01)}},
        "initial": {"center": np.ones(2, dtype=np.float32)},
        "input": {"lower": [-1], "upper": [1]},
        "steps": 5,
    }
    return zonoreach.run(problem, **keys)


def last_upper(start: int) -> float:
    result = zonoreach.run(HALVING, initial={"center": [start]})
    return float(result.upper[-1, 0])


def test_a_controller_shows_what_it_applies() -> None:
    result = zonoreach.run(
        model={"type": "known", "A": [[2]], "B": [[1]]},
        noise={"process": {"radius": [0]}},
        controller={"K": np.array([[-1.5]]), "lower": [-np.inf], "upper": 1},
        initial={"center": [0], "radius": [1]},
        steps=2,
    )
    assert result.input is not None
    assert result.input[0][0, 0] == -1.5
    assert result.input[1][0, 0] == 1


def test_calibrated_sets_are_statistical() -> None:
    x, u = simulate(3, 2000)
    problem = {
        "data": zonoreach.data(x[:, 0], u),
        "model": {"type": "auto"},
        "method": "calibrated",
        "coverage": 0.95,
        "history": {"x": x[100:103, :1], "u": u[100:103, None]},
        "initial": {"center": x[103, :1]},
        "input": [{"center": [value]} for value in u[103:108]],
        "steps": 5,
        "safety": {"stayIn": {"upper": [100]}},
    }
    result = zonoreach.run(problem)
    assert result.guarantee == "statistical" and result.safe
    assert result.calibration is not None
    assert 2 <= result.calibration["lags"] <= 4
    middle = (result.lower + result.upper)[:, 0] / 2
    assert middle == pytest.approx(x[103:109, 0], abs=0.05)
    far = zonoreach.run(problem, input={"center": [3]})
    assert far.outside_log and not far.safe
    assert "statistical, unknown, outside the log" in repr(far)


def test_true_runs_stay_inside() -> None:
    result = learned(directions=np.eye(2), attained=True)
    assert result.guarantee == "guaranteed" and not result.safe
    assert result.diagnostics["samples"] == 33
    for seed in range(100):
        x, _ = simulate(seed, 5)
        assert np.all(result.lower <= x) and np.all(x <= result.upper)
    assert result.support == pytest.approx(result.upper)
    assert result.attained is not None
    assert np.all(result.attained[1] <= result.upper + 1e-9)


@pytest.mark.parametrize("method", ["zonotope", "constrained", "tight"])
def test_a_set_goes_back_in(method: str) -> None:
    first = learned(method=method)
    for k in (0, 2):
        again = learned(method=method, initial=first.sets[k], steps=0)
        assert np.all(again.upper[0] >= first.upper[k] - 1e-7)
        assert again.sets[0].center == pytest.approx(first.sets[k].center)


def test_a_flat_array_is_one_state_and_keeps_every_bit() -> None:
    result = zonoreach.run(
        data=zonoreach.data([4, 2, 1]),
        noise={"process": {"radius": [0.1]}},
        initial={"center": np.array([np.pi])},
        steps=1,
    )
    assert result.sets[0].center[0] == np.pi
    assert result.upper[1, 0] == pytest.approx(0.525 * np.pi + 0.1)


def test_plain_lists_may_leave_a_row_empty() -> None:
    run = {"x": [[4], [2], None, [2], [1]], "u": [[0], [1], [], [1], []]}
    keys = {"data": {"trajectories": [run]}, "input": {"center": [0]}}
    result = zonoreach.run(HALVING, model=None, **keys)
    assert result.diagnostics["samples"] == 2


def test_verdicts() -> None:
    def below(bound: float) -> zonoreach.Result:
        region = {"lower": [bound, -np.inf], "upper": [np.inf, None]}
        return learned(safety={"avoid": [region]})

    far = below(5)
    assert far.safe and far.margin is not None
    assert far.margin["distance"] == pytest.approx(5 - far.upper[:, 0].max())
    assert below(1.1).margin is None
    witness = below(1.1).witness
    assert witness is not None and witness["states"][-1, 0] >= 1.1


def test_errors_leave_the_engine_usable() -> None:
    with pytest.raises(zonoreach.InputError, match='Did you mean "steps"'):
        zonoreach.run(HALVING, stpes=1)
    with pytest.raises(zonoreach.InputError, match="initial.center"):
        zonoreach.run(HALVING, initial={"center": [np.nan]})
    with pytest.raises(zonoreach.InputError, match="cannot hold"):
        zonoreach.run(HALVING, initial={"center": np.array([1j])})
    with pytest.raises(zonoreach.DataError):
        learned(noise={"process": {"radius": [1e-6, 1e-6]}})
    assert last_upper(8) == pytest.approx(2.375)


def test_file_names_follow_the_working_folder(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    last_upper(0)
    (tmp_path / "lög.csv").write_text("x\n4\n2\n1\n")
    monkeypatch.chdir(tmp_path)
    data = {"file": "lög.csv", "states": ["x"]}
    assert zonoreach.run(HALVING, model=None, data=data).states == ["x"]


def test_threads_and_forks_get_their_own_answers() -> None:
    expected = pytest.approx([start / 4 + 0.375 for start in range(40)])
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(last_upper, range(40))) == expected
    with multiprocessing.get_context("fork").Pool(2) as forks:
        assert forks.map(last_upper, range(40)) == expected


def test_an_interrupted_call_does_not_answer_the_next() -> None:
    with zonoreach.Engine(threads=1) as engine:
        engine.run(HALVING)
        previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        with pytest.raises(KeyboardInterrupt):
            engine.run(ENDLESS)
        signal.signal(signal.SIGALRM, previous)
        assert engine.run(HALVING).lower[2, 0] == pytest.approx(1.625)


def test_a_missing_or_old_java_says_how_to_get_one(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.delenv("ZONOREACH", raising=False)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(zonoreach.Error, match="no java.*adoptium"):
        zonoreach.Engine()
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'java full version \"1.8.0\"' >&2\n")
    java.chmod(0o755)
    with pytest.raises(zonoreach.Error, match="too old.*adoptium"):
        zonoreach.Engine()


def test_an_engine_that_cannot_start_says_so() -> None:
    with pytest.raises(zonoreach.Error, match="cannot start"):
        zonoreach.Engine(os.devnull).run(HALVING)
    with pytest.raises(zonoreach.Error, match="ended with code 2"):
        zonoreach.Engine(backend="none").run(HALVING)
