import numpy as np
import pytest
from numpy.testing import assert_allclose

from chebdpd import Dpd

X1 = {"bounds": [1e-3, 0.05, 0.5, 1], "points": [14, 15, 18]}
X2 = {"bounds": [2e-3, 0.1, 0.6, 1], "points": [17, 16, 13]}


@pytest.mark.parametrize(
    ("x2_grid", "polarizations", "y"),
    [(X1, "unpolarized", 0.6), (X2, "unpolarized", 0.004), (X2, "longitudinal", 0.2)],
)
def test_heavy_pairs_on_the_grid_equal_their_direct_values(x2_grid, polarizations, y):
    dpd = Dpd.open_text(
        order="NLO",
        polarizations=polarizations,
        model={"parts": "splitting", "splitting": "massive", "max_nf": 6},
        grid={"x1": X1, "x2": x2_grid, "y": y},
    ).evolve(400, 300)
    x1, x2 = np.random.default_rng(1).uniform(0.005, 0.1, (2, 4))
    for pair in [(4, -4), (-5, 5), (6, -6), (5, 2), (-1, 4), (21, -4), (3, -3)]:
        direct = dpd.xxf_direct(*pair, x1, x2, y).value
        assert_allclose(dpd.xxf(*pair, x1, x2, y), direct, atol=1e-4 * abs(direct).max(), rtol=0)
