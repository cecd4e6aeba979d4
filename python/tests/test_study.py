"""Bands and tuning, against the closed form of a Gaussian product at its starting scale."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

import chebdpd

MU, X, B0 = 1.4142136, [0.02, 0.1, 0.2, 0.05], 1.1229189671


@pytest.fixture(scope="module")
def study():
    return chebdpd.Study.open(
        order="LO",
        model={"parts": "intrinsic", "mu0": MU, "r": 0, "sigma_eff_mb": 10},
        grid={"x": {"bounds": [0.01, 0.3, 1], "points": [14, 6]}},
        table={"nf": 3, "mu_range": [MU, 8]},
    )


def weight(width_mb, y_min):
    area = width_mb / chebdpd.GEV2_MB
    return np.exp(-4 * np.pi * y_min**2 / area) / area


def test_a_band_has_the_shape_of_its_quantity(study):
    def weights(pp, k1, k2):
        return pp.weight(["g"] * 4, X, k1 * MU, k2 * MU) * np.ones((2, 3))

    central, plus, minus = study.band("y_min", weights)
    low, middle, high = weight(10, np.array([2, 1, 0.5]) * B0 / MU)
    assert central.shape == (2, 3)
    assert_allclose(central, middle, 1e-3)
    assert_allclose(central + plus, high, 1e-3)
    assert_allclose(central - minus, low, 1e-3)


def test_the_scales_vary_at_fixed_y_min(study):
    def weights(pp, k1, k2):
        fixed = study.collision.with_settings(y_min=B0 / 3)
        here, there = (c.weight(["g"] * 4, X, 3 * k1, 4 * k2) for c in [pp, fixed])
        return [k1 / k2, here / there]

    assert_allclose(study.band("scales", weights), [[1, 1], [1, 0], [0.5, 0]], atol=1e-9)


def test_tuning_finds_the_width_of_the_closed_form(study):
    def sigma_eff(pp):
        return chebdpd.GEV2_MB / pp.weight(["g"] * 4, X, MU, MU)

    width, tuned = study.tune(20, sigma_eff)
    assert_allclose(
        [chebdpd.GEV2_MB / weight(width, B0 / MU), sigma_eff(tuned.collision)], 20, 1e-3
    )


def test_a_bad_quantity_is_named(study):
    with pytest.raises(ZeroDivisionError):
        study.band("scales", lambda pp, k1, k2: 1 / (k1 - 2))
    with pytest.raises(chebdpd.CallbackError, match="NaN"):
        study.band("scales", lambda pp, k1, k2: np.nan if k2 > 1 else 1)
    with pytest.raises(chebdpd.CallbackError, match="shape"):
        study.band("scales", lambda pp, k1, k2: np.ones(int(2 * k1)))
    with pytest.raises(chebdpd.ArgumentError, match="LHAPDF set"):
        study.band("members", lambda pp, k1, k2: 1)


def test_a_varied_collision_keeps_its_y_min_in_a_pickle(study):
    def weight_of(pp, k1, k2):
        return pp.weight(["g"] * 4, X, 3 * k1, 3 * k2)

    copied = study.band("scales", lambda pp, *k: weight_of(pickle.loads(pickle.dumps(pp)), *k))
    assert copied == study.band("scales", weight_of)


def test_a_band_warns_of_variations_that_left_the_table():
    grid = {"x": {"bounds": [0.01, 1], "points": [10]}}
    keys = {"order": "LO", "grid": grid, "table": {"mu_range": [3, 30]}}
    study = chebdpd.Study.open(**keys, collision={"odd_events": "zero"})
    with pytest.warns(chebdpd.Note, match="some points lay off the grids"):
        study.band("scales", lambda pp, k1, k2: pp.weight(["g"] * 4, [0.1] * 4, 20 * k1, 10 * k2))
    # A sound band after it does not warn again.
    study.band("scales", lambda pp, k1, k2: pp.weight(["g"] * 4, [0.1] * 4, 10 * k1, 10 * k2))
    assert "off the grids" in study.notes[0]


@pytest.mark.parametrize(("x", "mu", "doubt"), [(0.45, 10, "x1 + x2 = 1"), (0.1, 2, "not hold")])
def test_a_band_does_not_repeat_what_its_quantity_has_warned_of(x, mu, doubt):
    grid = {"x": {"bounds": [0.01, 1], "points": [10]}}
    study = chebdpd.Study.open(order="LO", grid=grid, table={"mu_range": [1.5, 30]})
    with pytest.warns(chebdpd.Note) as caught:
        study.band("y_min", lambda pp, k1, k2: pp.weight(["g"] * 4, [x] * 4, mu, mu))
    told = {str(warning.message) for warning in caught}
    assert sum(doubt in note for note in told) == 1
    assert any(doubt in note for note in study.notes)
