"""Broadcasting, flavours, views and bad arguments."""

import gc
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import chebdpd
from chebdpd import ArgumentError, Dpd, Grid, Pdf, Setup, Table, Theory, slot


def test_any_shapes_give_what_single_points_do(table, random):
    draws = [
        lambda shape: random.choice([21, 2, -1], shape),
        lambda shape: random.choice(["g", "u"], shape),
        *(
            lambda shape, r=r: random.uniform(*r, shape)
            for r in [(0.002, 0.2)] * 2 + [(0.1, 3)] + [(10, 170)] * 2
        ),
    ]
    shapes = [(), (), (3,), (2, 1), (2, 3), (2, 1, 1)]
    for _ in range(20):
        arguments = [np.asfortranarray(draw(shapes[random.integers(6)])) for draw in draws]
        assert_allclose(table.xxf(*arguments), np.vectorize(table.xxf)(*arguments), 1e-5)


def test_batches_are_joined_in_order(dpd, random):
    x = random.uniform(0.002, 0.2, 40_000)
    found = dpd.xxf("g", "u", x[::-2], 0.01, 0.5)
    assert_array_equal(found[::997], [dpd.xxf("g", "u", x1, 0.01, 0.5) for x1 in x[::-2][::997]])


def test_no_bit_depends_on_the_batches(table, collision, random):
    """Their sizes follow the clock."""
    x, mu = random.uniform(0.002, 0.2, (300, 4)), random.uniform(10, 170, 300)
    channels = {("u", "dbar"): 1, ("g", "g"): 0.1}
    for call in [
        lambda i: table.xxf("g", "u", x[i, 0], x[i, 1], 0.5, mu[i], 80),
        lambda i: table.luminosity(table, [21, 2, 1, 21], x[i], mu[i], 80, 0.1).value,
        lambda i: collision.weight([21, 2, 1, 21], x[i], mu[i], 80),
        lambda i: collision.sum(channels, channels, x[i], mu[i], 80),
    ]:
        assert_array_equal(call(slice(None))[::10], [call(i) for i in range(0, 300, 10)])


def test_a_theory_pickles_after_its_coupling_was_used():
    theory = Theory.les_houches("NLO")
    assert theory.nf(10) == 5
    copy = pickle.loads(pickle.dumps(theory))
    assert copy == theory and copy.alphas(2**0.5, 3) == pytest.approx(0.35, rel=1e-12)


def test_numbers_give_a_float_and_nothing_gives_nothing(table, collision):
    assert type(table.xxf(21, 2, 0.01, 0.02, 1, 10, 80)) is float
    assert table.xxf(21, [], 0.01, 0.02, 1, 10, 80).shape == (0,)
    assert table.xxf_all(np.ones((0, 3)), 0.02, 1, 10, 80).shape == (0, 3, 13, 13)
    assert collision.weight(np.ones((0, 4)), np.ones((0, 4)), 10, 80).shape == (0,)


def test_any_real_type_will_do(dpd):
    expected = dpd.xxf(21, -1, 0.125, 0.0625, 2)
    unaligned = np.frombuffer(b"\0" + np.float64(0.125).tobytes(), offset=1)
    for x1 in [np.float32(0.125), np.array([0.125], ">f8"), unaligned, np.array([0.125], object)]:
        assert dpd.xxf(np.int8(0), -1.0, x1, [0.0625], np.uint8(2)) == [expected]
    assert_array_equal(dpd.xxf(["G", 21, "0"], " dbar", 0.125, 0.0625, 2), expected)


def test_all_pairs_are_in_the_order_of_the_partons(table, dpd):
    names = np.array(chebdpd.PARTONS)
    assert [slot(name) for name in names] == list(range(13))
    expected = dpd.xxf(names[:, None], names, 0.01, 0.2, 0.5)
    assert_allclose(dpd.xxf_all(0.01, 0.2, [0.5])[0], expected, 1e-12)
    assert_allclose(table.xxf_all(0.01, 0.2, 0.5, 20, 80), expected, 1e-3)
    assert table.in_hadron("neutron").xxf("d", "g", 0.01, 0.2, 0.5, 20, 80) == table.xxf(
        "u", "g", 0.01, 0.2, 0.5, 20, 80
    )


def test_node_values_are_a_view_that_outlives_its_dpd(dpd):
    doubled = 2 * dpd
    values = doubled.node_values("u", "g")
    assert np.shares_memory(values, doubled.conjugate().node_values("ubar", "g"))
    with pytest.raises(ValueError, match="WRITEABLE"):
        values.flags.writeable = True
    changed = doubled.with_node_values({("u", "g"): 0})
    del doubled
    gc.collect()
    x1, x2, y = (np.broadcast_to(axis, values.shape)[2, 5, 7] for axis in dpd.nodes)
    assert_allclose(values[2, 5, 7], 2 * dpd.xxf("u", "g", x1, x2, y), 1e-10)
    assert not changed.node_values("u", "g").any() and not dpd.node_values("t", "g").any()


@pytest.mark.parametrize("row", [2, 1500])
@pytest.mark.parametrize("pid", [21, [21, 2, 21]])
def test_an_error_gives_the_index_of_its_point(table, pid, row):
    x = np.full((row + 9, 3), 0.01)
    x[row, 1] = 1e-9
    with pytest.raises(chebdpd.RangeError, match=rf"^at index \[{row}, 1\]: x1 = 1e-9") as caught:
        table.xxf(pid, 21, x, 0.02, 0.5, 20, 80)
    assert (caught.value.index, caught.value.line) == ((row, 1), None)
    with pytest.raises(chebdpd.RangeError, match=r"^mu2 = NaN"):
        table.xxf(21, 21, 0.01, 0.02, 0.5, 20, np.nan)


def test_an_error_gives_the_line_of_its_card():
    with pytest.raises(chebdpd.Error, match="line 2") as caught:
        Table.open_text("order = 'LO'\nbeam = 'pion'")
    assert (caught.value.index, caught.value.line) == (None, 2)
    with pytest.raises(chebdpd.Error, match="pion") as caught:
        Table.open(order="LO", beam="pion")
    assert caught.value.line is None and "line" not in str(caught.value)


LO = Theory.les_houches("LO")
MISTAKES = {
    r"x1 \(2,\), x2 \(3,\)": lambda t: t.xxf(1, 1, [0.1] * 2, [0.1] * 3, 1, 20, 20),
    "x1 must be real": lambda t: t.xxf(1, 1, 0.1j, 0.1, 1, 20, 20),
    "y must be real": lambda t: t.xxf(1, 1, 0.1, 0.1, None, 20, 20),
    "mu1 must be real": lambda t: t.xxf(1, 1, 0.1, 0.1, 1, "20", 20),
    "pid2 must be PDG ids": lambda t: t.xxf(1, 1.5, 0.1, 0.1, 1, 20, 20),
    "7 is no parton": lambda t: t.xxf(1, [1, 7], 0.1, 0.1, 1, 20, 20),
    '"gg" is no parton': lambda t: t.xxf("gg", 1, 0.1, 0.1, 1, 20, 20),
    r"x has the shape \(4, 2\)": lambda t: t.luminosity(t, [1] * 4, np.ones((4, 2)), 20, 20, 1),
    "other beam must be a Table": lambda t: t.luminosity(t.dpd, [1] * 4, [0.1] * 4, 20, 20, 1),
    "mu1 must be one number": lambda t: t.dpd.evolve([10, 20], 20),
    "nf1 = -1": lambda t: t.dpd.evolve(10, 20, -1),
    "no pair of partons": lambda t: chebdpd.Collision(t).sum({"uu": 1}, {}, [0.1] * 4, 20, 20),
    "same flavours": lambda t: chebdpd.Collision(t).sum(
        {(0, 0): 1, (21, 21): 1}, {}, [0.1] * 4, 20, 20
    ),
    'no setting "ymin"': lambda t: chebdpd.Collision(t, ymin=1),
    'no setting "second_card"': lambda t: chebdpd.Collision(t, second_card="b.toml"),
    "no hadron": lambda t: t.in_hadron("pion"),
    "`NNNLO`.*`N3LO`": lambda t: Theory.les_houches("NNNLO"),
    "three numbers": lambda t: Theory("LO", 0.118, [1.5, 4.5]),
    "alpha": lambda t: LO.replace(alphas=-1),
    "must be 1": lambda t: Grid.x([0.1, 0.9], [8]),
    "`circular`": lambda t: Setup(LO, polarizations="circular"),
    'no parameter "width"': lambda t: Dpd.from_model(t.setup, t.pdf, width=1),
    "give a pdf": lambda t: Dpd.zero(t.setup, 5, 5).msbar_f(1, 1, 0.1, 0.1, 5),
    "go alone or with a dict": lambda t: Table.open("dpd.toml", order="LO"),
    "no number, text": lambda t: Table.open(pdf=t.pdf),
    "make a DPD with": lambda t: Dpd(),
}


@pytest.mark.parametrize("message", MISTAKES)
def test_mistakes_are_named(table, message):
    with pytest.raises(ArgumentError, match=message):
        MISTAKES[message](table)


@pytest.mark.parametrize(
    ("result", "message"),
    [
        ({"g": np.nan}, "NaN for g"),
        ({"g": [1, 2]}, "was given"),
        (None, "real"),
        ({"b": 1}, "not active"),
    ],
)
def test_a_function_that_returns_nonsense(result, message):
    with pytest.raises(chebdpd.CallbackError, match=message):
        Pdf.from_function(LO, lambda x: result, 2, grid=Grid.x([0.1, 1], [8]))


def test_a_functions_exception_comes_through(table):
    with pytest.raises(ZeroDivisionError):
        Dpd.from_function(table.setup, lambda x1, x2, y: 1 / 0, 2)
    with pytest.raises(ZeroDivisionError):
        chebdpd.Convolution("coarse", lambda z, zb: 1 / 0)
    assert table.xxf(21, 21, 0.01, 0.02, 0.5, 20, 80) > 0
