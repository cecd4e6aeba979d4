"""Objects that many tests share. The references are described in tests/data/README.md."""

import pathlib

import numpy as np
import pytest

import chebdpd

ROOT = pathlib.Path(__file__).parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def reference():
    """The rows of a file in tests/data whose columns have these values."""

    def rows(name, **wanted):
        path = ROOT / "tests" / "data" / name
        found = np.genfromtxt(path, delimiter=",", names=True, dtype=None, encoding="utf-8")
        for column, value in wanted.items():
            found = found[found[column] == value]
        assert len(found) > 0
        return found

    return rows


@pytest.fixture(scope="session")
def les_houches():
    """x f of the Les Houches input (hep-ph/0204316), written out apart from the library's."""

    def xf(x):
        dbar = 0.1939875 * x**-0.1 * (1 - x) ** 6
        ubar = (1 - x) * dbar
        return {
            "g": 1.7 * x**-0.1 * (1 - x) ** 5,
            "u": ubar + 5.1072 * x**0.8 * (1 - x) ** 3,
            "d": dbar + 3.06432 * x**0.8 * (1 - x) ** 4,
            "ubar": ubar,
            "dbar": dbar,
            "s": 0.2 * (ubar + dbar),
            "sbar": 0.2 * (ubar + dbar),
        }

    return xf


@pytest.fixture(scope="session")
def default_table():
    return chebdpd.Table.open()


@pytest.fixture(scope="session")
def card():
    """Small, and good to a few digits."""
    maps = [{"power": 0.125}, {"exponential": 0.6}]
    return {
        "order": "LO",
        "grid": {
            "x": {"bounds": [1e-3, 0.1, 1], "points": [10, 12]},
            "y": {"bounds": [0.005, 1, np.inf], "points": [10, 10], "maps": maps},
        },
        "table": {"mu_range": [10, 170]},
    }


@pytest.fixture(scope="session")
def table(card):
    return chebdpd.Table.open(card)


@pytest.fixture(scope="session")
def dpd(table):
    return table.dpd.evolve(20, 80)


@pytest.fixture
def collision(table):
    return chebdpd.Collision(table)


@pytest.fixture
def random():
    return np.random.default_rng(2305)


@pytest.fixture(scope="session")
def toy_set(tmp_path_factory, les_houches):
    """The folder of an LHAPDF set that does not evolve. Its members are 1, 1.02 and 0.99 times the input."""
    folder = tmp_path_factory.mktemp("sets") / "toy"
    folder.mkdir()
    (folder / "toy.info").write_text(
        "SetDesc: frozen\nFormat: lhagrid1\nNumMembers: 3\nErrorType: hessian\nOrderQCD: 0\n"
        "Flavors: [21, 2, 1, -2, -1, 3, -3]\nFlavorScheme: variable\nNumFlavors: 5\nMCharm: 1.5\n"
        "MBottom: 4.5\nMTop: 175\nMZ: 91.1876\nAlphaS_MZ: 0.118\nAlphaS_OrderQCD: 0\n"
    )
    x = np.logspace(-4, 0, 201)
    rows = np.repeat(np.stack(list(les_houches(x).values()), axis=1), 4, axis=0)
    head = f"Format: lhagrid1\n---\n{' '.join(map(str, x))}\n1.4 10 100 1000\n21 2 1 -2 -1 3 -3"
    for member, factor in enumerate([1, 1.02, 0.99]):
        path = folder / f"toy_{member:04}.dat"
        np.savetxt(path, factor * rows, header=head, footer="---", comments="")
    return folder
