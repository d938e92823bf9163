"""Labels, missing values, learned models and what a result can become."""

import json
import pickle
import runpy
import subprocess
import sys
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
import pytest
import zonoreach
from matplotlib.path import Path as Outline

matplotlib.use("agg")
OVEN = Path(__file__).resolve().parents[3] / "examples" / "oven"
LOG = pd.read_csv(OVEN / "log.csv", float_precision="round_trip")
ROLES = {"states": ["x1", "x2"], "inputs": ["u1"], "trajectory": "run"}
NOISE = {"process": {"radius": [0.2, 0.1]}}
QUESTION = {
    "initial": {"center": [30, 20], "radius": [1, 1]},
    "input": {"lower": [0], "upper": [2]},
    "steps": 15,
}


def oven(data: Any, **keys: Any) -> zonoreach.Result:
    return zonoreach.run({**QUESTION, "noise": NOISE}, data=data, **keys)


def assert_same(result: zonoreach.Result, other: zonoreach.Result) -> None:
    assert result.lower == pytest.approx(other.lower, rel=1e-9)
    assert result.upper == pytest.approx(other.upper, rel=1e-9)


@pytest.fixture(scope="module")
def filed() -> zonoreach.Result:
    return zonoreach.run(OVEN / "problem.yaml")


def test_every_form_of_a_log_gives_the_files_answer(
    filed: zonoreach.Result,
) -> None:
    runs = [run for _, run in LOG.groupby("run")]
    records = np.genfromtxt(OVEN / "log.csv", delimiter=",", names=True)
    states = [run[["x1", "x2"]] for run in runs]
    for data in (
        zonoreach.data(LOG[LOG.columns[::-1]], **ROLES),
        zonoreach.data(LOG.set_index("run"), inputs="u1", trajectory="run"),
        zonoreach.data(LOG.convert_dtypes(), **ROLES),
        zonoreach.data(records, **ROLES),
        zonoreach.data(
            [states[0], *(run[["x2", "x1"]] for run in states[1:])],
            [run[["u1"]] for run in runs],
        ),
        zonoreach.data(
            [run.to_numpy() for run in states],
            [np.ma.masked_equal(run[["u1"]].fillna(99), 99) for run in runs],
        ),
    ):
        assert_same(oven(data), filed)
    assert_same(oven(LOG, **ROLES), filed)
    assert filed.safe


def test_a_missing_value_or_a_gap_in_time_costs_its_transitions(
    filed: zonoreach.Result,
) -> None:
    def lost(frame: pd.DataFrame, **keys: Any) -> int:
        samples = oven(frame, **ROLES, **keys).diagnostics["samples"]
        return int(filed.diagnostics["samples"] - samples)

    assert lost(LOG.assign(x1=LOG.x1.mask(LOG.index == 5))) == 2
    assert lost(LOG.assign(t=LOG.index / 10).drop(5), time="t") == 2
    dates = pd.date_range("2026", periods=len(LOG), freq="s", tz="UTC")
    assert lost(LOG.set_index(dates).drop(dates[5])) == 2
    assert lost(LOG.assign(t=dates).drop(5), time="t") == 2


def test_labels_decide_the_order(filed: zonoreach.Result) -> None:
    def swapped(x1: float, x2: float) -> pd.Series:
        return pd.Series({"x2": x2, "x1": x1})

    keys = {
        "noise": {"process": {"radius": swapped(0.2, 0.1)}},
        "initial": {"center": swapped(30, 20), "radius": pd.Series([1, 1])},
        "directions": pd.DataFrame({"x2": [1], "x1": [0]}, index=["up"]),
        "safety": {"stayIn": {"upper": {"x2": 40}}},
    }
    question = {key: keys[key] for key in keys if key != "noise"}
    for result in (
        oven(LOG, **ROLES, **keys),
        oven({"file": OVEN / "log.csv", **ROLES}, **keys),
        zonoreach.run(str(OVEN / "problem.yaml"), **keys),
        zonoreach.learn(OVEN / "problem.yaml").reach(question),
    ):
        assert_same(result, filed)
        assert result.safe and result.support is not None
        assert result.support[:, 0] == pytest.approx(filed.upper[:, 1], 1e-2)


def test_a_known_model_goes_by_its_labels() -> None:
    a = pd.DataFrame([[0, 3], [2, 0]], index=["v", "p"], columns=["p", "v"])
    result = zonoreach.run(
        model={"type": "known", "A": a},
        noise={"process": {"radius": 0}},
        initial={"center": pd.Series({"v": 10, "p": 1})},
        steps=1,
    )
    assert result.upper[1] == pytest.approx([2, 30])


@pytest.mark.parametrize(
    "keys, words",
    [
        ({"initial": {"center": LOG.iloc[0]}}, "initial.center is labelled"),
        ({"initial": {"center": LOG.iloc[0][["x1"]]}}, "states are"),
        ({"initial": {"center": {"x1": 1}}}, "states are"),
        ({"input": {"center": pd.Series({"x1": 1})}}, "inputs are"),
        ({"safety": {"stayIn": {"upper": {"x3": 1}}}}, "states are"),
        ({"order": pd.Series({"x1": 1})}, "no names to match"),
        ({"states": ["x1", "x3"]}, "no columns named 'x3'"),
        (
            {"safety": {"stayIn": {"upper": np.ma.masked_equal([1, 2], 1)}}},
            "safety.stayIn.upper",
        ),
    ],
)
def test_a_mismatch_is_an_error(keys: dict[str, Any], words: str) -> None:
    with pytest.raises(zonoreach.InputError, match=words):
        oven(LOG, **{**ROLES, **keys})


def test_frames_that_do_not_fit_together() -> None:
    with pytest.raises(zonoreach.InputError, match="rows of u"):
        zonoreach.data(LOG[["x1"]], LOG.u1[::-1])
    with pytest.raises(zonoreach.InputError, match="a later run"):
        zonoreach.data([LOG[["x1"]], LOG[["x2"]]])
    with pytest.raises(zonoreach.InputError, match="'note' must be real"):
        zonoreach.data(LOG.assign(note="warm"))


def test_a_model_outlives_its_data_and_its_engine(
    filed: zonoreach.Result, tmp_path: Path
) -> None:
    log = tmp_path / "log.csv"
    LOG.to_csv(log, index=False)
    model = zonoreach.learn(data={"file": log, **ROLES}, noise=NOISE)
    assert model.regressors == ["x1", "x2", "u1"]
    result = zonoreach.run(QUESTION, data={"file": log, **ROLES}, noise=NOISE)

    def crowd_out() -> None:
        for i in range(70):
            known = {"type": "known", "A": [[i]]}
            zonoreach.learn(model=known, noise={"process": {"radius": 1}})

    crowd_out()
    assert_same(pickle.loads(pickle.dumps(model)).reach(QUESTION), filed)
    LOG[:50].to_csv(log, index=False)
    assert_same(model.reach(QUESTION), filed)
    with pytest.raises(zonoreach.InputError, match="Learn again"):
        model.reach(QUESTION, method="zonotope")
    crowd_out()
    with pytest.raises(zonoreach.Error, match="has changed"):
        model.reach(QUESTION)
    with pytest.raises(zonoreach.Error, match="has changed"):
        result.save(tmp_path / "report.html")


def test_validate_reads_other_logs_as_the_problems_own() -> None:
    own, other = LOG[LOG.run <= 3], LOG[LOG.run > 3]
    problem = {"data": zonoreach.data(own, **ROLES), "noise": NOISE}
    swapped = zonoreach.data(other, **{**ROLES, "states": ["x2", "x1"]})
    for held_out in (other[other.columns[::-1]], swapped):
        found = zonoreach.validate(problem, steps=2, held_out=held_out)
        assert found["transitions"]["total"] == 80
        assert found["transitions"]["contained"] == 80
    found = zonoreach.validate(OVEN / "problem.yaml", held_out=other, steps=1)
    assert found["transitions"]["contained"] == 80
    found = zonoreach.validate(problem, steps=1, hold_out=0.34)
    assert found["transitions"]["total"] == 40


def test_init_chooses_a_problem_that_runs() -> None:
    chosen = zonoreach.init(LOG, **ROLES, steps=3)
    assert sum(trial["chosen"] for trial in chosen["trials"]) == 1
    assert zonoreach.run(chosen["problem"]).lower.shape == (4, 2)


def test_a_result_saves_what_the_command_would(tmp_path: Path) -> None:
    keys = {"attained": True, "directions": [[1, 1]], "steps": 3}
    result = zonoreach.run(OVEN / "problem.yaml", **keys)
    result = pickle.loads(pickle.dumps(result))
    for name in ("r.csv", "r.json", "r.html"):
        result.save(tmp_path / name)
    table = pd.read_csv(tmp_path / "r.csv", index_col="k")
    pd.testing.assert_frame_equal(result.to_frame(), table, check_like=True)
    assert json.loads((tmp_path / "r.json").read_text()) == result.json
    assert "<svg" in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert len(list(tmp_path.iterdir())) == 3
    with pytest.raises(zonoreach.InputError, match="extension"):
        result.save(tmp_path / "r.pdf")


def test_plots_enclose_the_sets(filed: zonoreach.Result) -> None:
    heater, chamber = filed.plot()
    band = chamber.collections[0].get_paths()[0].vertices
    assert band[:, 1].max() == filed.upper[:, 1].max()
    assert 40 in [line.get_ydata()[0] for line in chamber.lines]
    assert heater.get_title().startswith("safe")
    shapes = filed.plot("x2", "x1").patches
    random = np.random.default_rng(1)
    for k, (shape, each) in enumerate(zip(shapes, filed.sets)):
        directions = random.normal(size=(50, 2))
        factors = 0.999 * np.sign(directions @ each.generators.T)
        points = each.center + factors @ each.generators
        points = points[
            np.all((filed.lower[k] < points) & (points < filed.upper[k]), 1)
        ]
        assert Outline(shape.get_xy()).contains_points(points[:, ::-1]).all()
        assert shape.get_xy().max(0) == pytest.approx(filed.upper[k, ::-1])


def test_a_notebook_gets_names_as_text() -> None:
    name = "<b>$\\no$</b>"
    frame = LOG.rename(columns={"x1": name})
    page = oven(frame, inputs="u1", trajectory="run")._repr_html_()
    assert "&lt;b&gt;" in page and "<b>" not in page and "<img" in page


def test_pandas_and_matplotlib_are_optional() -> None:
    check = (
        "import sys; sys.modules.update(pandas=None, matplotlib=None);"
        "import json, zonoreach; zonoreach.data([1, 2]);"
        "print(zonoreach.Result(json.load(sys.stdin))._repr_html_())"
    )
    stored = json.dumps(zonoreach.run(OVEN / "problem.yaml").json).encode()
    page = subprocess.check_output([sys.executable, "-c", check], input=stored)
    assert b"<table>" in page and b"<img" not in page


def test_the_example(
    tmp_path: Path,
    monkeypatch: pytest.MonkeyPatch,
    capsys: pytest.CaptureFixture[str],
) -> None:
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(OVEN / "verdict.py"))
    assert "4: violated\npower up to 2: safe" in capsys.readouterr().out
    assert (tmp_path / "oven.html").exists()
