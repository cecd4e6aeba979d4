"""Processes, their cross sections, and helicities."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
from dask.base import tokenize
from numpy.testing import assert_allclose

import chebdpd
from chebdpd import ArgumentError, Collision, Note, Process

X = np.array([0.01, 0.02, 0.03, 0.04])


@pytest.fixture
def filled():
    process = Process(2, name="toy", sqrt_s=7000, observable="y", edges=[-1, 0, 3])
    process.fill([0, 1, 1], ["u", "dbar"], X[::2], 20, [1, 3, 4])
    return process


def test_a_pair_of_events_has_their_luminosity(collision, filled):
    second = Process(3)
    second.fill(2, [21, 1], X[1::2], 80, 1, variance=0)
    xf = collision.tables[0].pdf.xf([2, 21, -1, 1], X, [20, 80, 20, 80])
    single = xf[0] * xf[2] * np.array([1, 7])
    assert_allclose(collision.single_cross_section(filled), single, 1e-3)

    found = collision.predict(filled, second)
    sigma_eff = chebdpd.GEV2_MB / collision.weight([2, 21, -1, 1], X, 20, 80)
    double = np.outer(single, [0, 0, xf[1] * xf[3]]) / (1e9 * sigma_eff)
    assert_allclose(found.values, double, 2e-3)
    assert_allclose([found.total.value, found.sigma_eff_mb], [double.sum(), sigma_eff], 2e-3)
    assert_allclose(found.errors, double * [[1], [5 / 7]], 0.03)
    assert_allclose(found.single[0].error, single * [1, 5 / 7], 0.03)
    assert found.asymmetry is None and set(found.shares.values()) == {0}
    assert_allclose(collision.predict(filled).asymmetry, (14 - 50) / 64)
    varied = collision.cross_section(filled, second.with_scale_factor(2))
    assert_allclose(collision.cross_section(filled, second, k2=2), varied, 1e-12)


def test_the_subtracted_prediction_has_its_own_errors_and_sigma_eff(collision):
    gg = Process(1)
    gg.fill(0, [21, 21], X[::2], 20, 1)
    whole, overlap = (collision.predict(gg, gg, term, k2=2) for term in ["all", "subtraction"])
    found = collision.predict_subtracted(gg, gg, k2=2)
    assert overlap.total.value > 0.01 * whole.total.value
    assert_allclose(found.values, whole.values - overlap.values, 1e-12)
    assert_allclose(found.errors, 2 * abs(found.values), 0.03)  # One event stands for both.
    assert_allclose(1 / found.sigma_eff_mb, 1 / whole.sigma_eff_mb - 1 / overlap.sigma_eff_mb)


def test_processes_add_multiply_and_pickle(collision, filled, tmp_path):
    filled.save(tmp_path / "toy.dpd")
    opened, copied = Process.open(tmp_path / "toy.dpd"), pickle.loads(pickle.dumps(filled))
    total = sum([filled, opened * 2, np.float64(4) * copied])
    assert_allclose(
        collision.single_cross_section(total), 7 * collision.single_cross_section(filled)
    )
    assert repr(total) == "<Process toy at 7000 GeV, 2 bins>" and total.observables == ["y"]
    assert total.edges.tolist() == [[[-1, 0]], [[0, 3]]] and Process(3).edges.shape == (3, 0, 2)
    assert tokenize(filled) == tokenize(copied) != tokenize(total)
    with pytest.raises(ArgumentError, match="the same collision"):
        collision.cross_section(filled, Process.boson("Z", 13000))


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("bin", [0, 2]),
        ("bin", [0, 0.5]),
        ("bin", [0, np.nan]),
        ("pids", [[1, 1], [22, 1]]),
        ("x", [[0.1, 0.1], [0.1, 2]]),
        ("weight", [1, np.inf]),
        ("helicities", [[1, 1], [9, 1]]),
    ],
)
def test_a_failing_fill_names_its_index_and_adds_nothing(filled, name, values):
    before, event = tokenize(filled), {"bin": 0, "pids": [1, 1], "x": X[:2], "mu": 20, "weight": 1}
    with pytest.raises(ArgumentError, match=r"at index \[1\]"):
        filled.fill(**{**event, name: values})
    filled.fill(**{**event, "weight": np.ma.array([1.0], mask=True)})
    assert tokenize(filled) == before


def test_what_lies_off_the_grid_is_a_note(collision):
    process = Process(1)
    process.fill(0, [21, 21], [[1e-6, 0.01], [0.01, 0.01]], 20, 1)
    for call in [collision.single_cross_section, collision.cross_section] * 2:
        with pytest.warns(Note, match="off the grids"):
            call(process)


def test_an_event_file_keeps_its_cross_section(collision, tmp_path):
    (tmp_path / "w.lhe").write_text(
        "<LesHouchesEvents version='1.0'>\n<init>\n2212 2212 1000 1000 0 0 0 0 3 1\n7 0 1 1\n"
        "</init>\n<event>\n3 1 1 80 0.01 0.1\n2 -1 0 0 501 0 0 0 80 80 0 0 9\n"
        "-1 -1 0 0 0 501 0 0 -20 20 0 0 9\n24 1 1 2 0 0 0 0 60 100 80 0 9\n</event>\n"
        "</LesHouchesEvents>\n"
    )
    w = Process.from_events(tmp_path / "w.lhe", collision, edges=[-1, 0, 1])
    assert_allclose(collision.single_cross_section(w), [0, 7], 1e-3)
    with pytest.warns(Note, match="outside the bins"):
        Process.from_events(tmp_path / "w.lhe", collision, observable="mass", edges=[0, 1])


def test_helicities_count_and_survive_copies(card):
    """At the starting scale, each beam has the factor 1 + h1 h2 spin_correlation."""
    start = {**card, "table": {"mu_range": [2, 3]}}
    model = {"parts": "intrinsic", "mu0": 2, "spin_correlation": 0.5}
    pp = Collision.open(start, model=model, collision={"helicities": True})
    changed = pp.with_pdfs(pp.tables[0].pdf).with_settings(y_min=1)
    for each in pp, changed, pickle.loads(pickle.dumps(changed)):
        helicities = [[1, 1, -1, -1], [1, -1, 0, 1], [0, 0, 0, 0]]
        weights = each.weight([2, 2, -1, -1], X, 2, 2, helicities=helicities)
        assert_allclose(weights / weights[2], [2.25, 0.5, 1], 1e-3)
    assert each.settings["y_min"] == 1 and tokenize(each) == tokenize(changed)
    ignored_section = pytest.warns(Note, match="section is not used")
    with ignored_section, pytest.warns(Note, match="spin_correlation needs"):
        without = Collision(*pp.tables)
    assert tokenize(pp) != tokenize(without)

    polarized, averaged = Process(1), Process(1)
    polarized.fill(0, [2, -1], X[:2], 2, 1, helicities=[-1, 1])
    averaged.fill(0, [2, -1], X[:2], 2, 1)
    assert_allclose(pp.cross_section(polarized), 2.25 * without.cross_section(averaged), 1e-3)


def test_the_dask_example_finds_the_band_of_four_pdfs(root, toy_set, tmp_path):
    card = tmp_path / "dpd.toml"
    card.write_text(
        f"pdf = '{toy_set}'\nmodel.parts = 'intrinsic'\n"
        "grid = { x = { bounds = [1e-4, 1], points = [10] }, y = 'coarse' }"
    )
    command = [sys.executable, root / "examples-python/members_dask.py", toy_set, card]
    found = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert f"+{1.02**4 - 1:.1%} -{1 - 0.99**4:.1%}" in found


def test_a_process_keeps_to_its_beams_and_observable(collision):
    with pytest.raises(chebdpd.ArgumentError, match="proton on antiproton"):
        collision.cross_section(Process(1, beams=("proton", "antiproton")))
    with pytest.raises(chebdpd.ArgumentError, match="cannot be added"):
        sum(Process(1, observable=name, edges=[0, 1]) for name in ["pt", "eta"])


def test_a_models_spin_correlations_can_be_given_back_to_a_card():
    keys = {"order": "LO", "grid": {"x": "coarse", "y": 1}}
    model = chebdpd.Dpd.open(model={"spin_correlation": {"qq": 0.5}}, **keys).model
    assert chebdpd.Dpd.open(model=model, **keys).model["spin_correlation.qq"] == 0.5
    with pytest.raises(chebdpd.Error, match="sets this pair too"):
        chebdpd.Dpd.open(model={**model, "spin_correlation": 0.3}, **keys)
