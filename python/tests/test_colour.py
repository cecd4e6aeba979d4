import pickle

import numpy as np
import pytest
from dask.base import tokenize
from numpy.testing import assert_allclose

from chebdpd import ArgumentError, Collision, Dpd, Grid, Note, Setup, Table

GRID = {"x": {"bounds": [1e-3, 0.03, 0.5, 1], "points": [10, 10, 8]}, "y": "coarse"}
CARD = {"order": "LO", "grid": GRID, "model": {"colour_correlation": 1}}
X = [0.01, 0.02, 0.005, 0.03]


def test_a_function_starts_an_octet_with_both_gluons():
    # At x1 = x2 = 0.01, x1 x2 zeta is the square of the starting scale.
    setup = Dpd.open(CARD, colour="octet", zeta=25e4, grid={"y": 1}).setup
    grid = Grid.x(**GRID["x"])
    assert setup == Setup(setup.theory, grid, 1, colour="octet", zeta=25e4)

    def start(x1, x2, y):
        return {("u", "gA"): (1 - x1 - x2) ** 2, ("gS", "gA"): 2 * (1 - x1 - x2) ** 2}

    dpd = pickle.loads(pickle.dumps(Dpd.from_function(setup, start, 5.0)))
    assert dpd.setup.colour == "octet"
    found = dpd.xxf(["u", "g", "u", "gA"], ["gA", 82, "gS", "gS"], 0.01, 0.01, 1)
    assert_allclose(found, [0.98**2, 2 * 0.98**2, 0, 0], rtol=1e-6)
    nodes = dpd.node_values("u", "gA")
    assert np.array_equal(dpd.conjugate().node_values("ubar", "gA"), -nodes)
    assert np.array_equal(dpd.with_node_values({("gA", "d"): nodes}).node_values(82, 1), nodes)


def test_a_family_is_the_signed_sum_over_its_gluons():
    pp = Collision.open(CARD, collision={"colourless": True, "sqrt_s": 13000})
    octet = Table.open(CARD, colour="octet")
    channels = [["u", gluon, "ubar", gluon] for gluon in ["gS", "gA"]]
    symmetric, antisymmetric = octet.luminosity(octet, channels, X, 40, 40, y_min=0.1).value
    found = pp.with_settings(family="octet", y_min=0.1).luminosity([2, 21, -2, 21], X, 40, 40)
    assert_allclose(found, symmetric - antisymmetric, rtol=1e-9)
    ignored_section = pytest.warns(Note, match="section is not used")
    with ignored_section, pytest.warns(Note, match="colour_correlation needs"):
        assert tokenize(pp) != tokenize(Collision(*pp.tables))
    with pytest.raises(ArgumentError, match="gluons of an octet"):
        pp.tables[0].xxf("u", "gA", 0.01, 0.01, 1, 40, 40)
