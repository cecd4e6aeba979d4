"""Masked and jagged arrays, and the other types of strings and floats."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from chebdpd import ArgumentError, CallbackError, Collision, Convolution, Pdf, RangeError, Table

PIDS, X, CHANNELS = [2, 21, -1, 1], [0.01, 0.02, 0.03, 0.04], {("u", "dbar"): 1.0}
# The object, the call and its arguments, each of which is for one point.
CALLS = [
    ("table", "xxf", [2, "g", 0.01, 0.02, 0.5, 20, 80]),
    ("table", "xxf_all", [0.01, 0.02, 0.5, 20, 80]),
    ("table", "integrated_f", [2, 21, 0.01, 0.02, 20, 80, 0.1]),
    ("table", "grid_is_reliable", [0.01, 0.02]),
    ("dpd", "xxf_estimate", [2, 21, 0.01, 0.02, 0.5]),
    ("collision", "weight", [PIDS, X, 20, 80, [1, 2, 3, 4]]),
    ("collision", "luminosity", [PIDS, X, 20, 80]),
    ("collision", "sum", [np.eye(13), np.eye(13), X, 20, 80]),
    ("collision", "sample", [np.eye(13), np.eye(13), X, 20, 80, [0.3, 0.6]]),
]


def with_a_masked_point(value):
    """Two points. One entry of the second is masked, and would be an error."""
    data = np.array([value, value])
    data.flat[-1] = "?" if data.dtype.kind == "U" else -999
    return np.ma.array(data, mask=np.arange(data.size).reshape(data.shape) == data.size - 1)


def fields(result):
    return result if isinstance(result, tuple) else [result]


@pytest.mark.parametrize(("owner", "name", "arguments"), CALLS)
def test_a_mask_is_kept_in_every_argument(request, owner, name, arguments):
    call = getattr(request.getfixturevalue(owner), name)
    expected = call(*arguments)
    for n, value in enumerate(arguments):
        found = call(*arguments[:n], with_a_masked_point(value), *arguments[n + 1 :])
        for part, wanted in zip(fields(found), fields(expected)):
            assert not part.mask[0].any() and part.mask[1].all()
            assert_array_equal(part.data[0], wanted)


def test_masks_within_lists_and_dicts(table, collision):
    x1 = np.ma.masked_greater([0.01, 0.97], 0.5)
    expected = table.luminosity(table, PIDS, X, 20, 80, 0.1).value
    found = table.luminosity(table, PIDS, [X, [np.ma.masked, *X[1:]]], 20, 80, 0.1).value
    assert found.tolist() == [expected, None]
    assert table.xxf(2, 21, [x1, x1], 0.02, 0.5, 20, 80).mask.tolist() == [[False, True]] * 2
    sums = collision.sum({("u", "dbar"): x1}, CHANNELS, X, 20, 80)
    assert sums.mask.tolist() == [False, True] and collision.counts["points"] == 1
    assert table.pdf.xf(2, np.ma.masked, 20) is np.ma.masked
    assert table.pdf.alphas(np.ma.masked_all(3)).mask.all()


def test_an_error_among_masked_points_has_its_own_index(table):
    with pytest.raises(RangeError) as caught:
        table.xxf(2, 21, np.ma.masked_less([[-1, 0.01], [-1, 1e-9]], 0), 0.02, 0.5, 20, 80)
    assert caught.value.index == (1, 1)


def test_a_mask_is_refused_where_all_entries_are_needed(table, dpd):
    masked = np.ma.masked_less([1.0, -1.0], 0)
    for call in [
        lambda: table.luminosity_sum(table, [PIDS, PIDS], X, 20, 80, 0.1, weights=masked),
        lambda: table.prepare(masked),
        lambda: dpd.evolve(np.ma.masked, 20),
        lambda: dpd.with_node_values({("g", "g"): np.ma.masked}),
    ]:
        with pytest.raises(ArgumentError, match="masked entries"):
            call()
    with pytest.raises(CallbackError, match="masked entries"):
        Convolution("coarse", lambda z, zb: np.ma.log(z - 0.5))


def as_objects(rows):
    """As uproot gives a branch with a list in each event."""
    array = np.empty(len(rows), object)
    for n, row in enumerate(rows):
        array[n] = np.array(row)
    return array


def test_jagged_arrays_are_named_and_regular_rows_accepted(collision):
    expected = collision.weight(PIDS, X, 20, 80)
    found = collision.weight(as_objects([PIDS, PIDS]), as_objects([X, X]), 20, 80)
    assert found.tolist() == [expected] * 2
    for jagged in [[X, X[:3]], as_objects([X, X[:3]])]:
        with pytest.raises(ArgumentError, match="^x has rows of different lengths"):
            collision.weight(PIDS, jagged, 20, 80)
        with pytest.raises(ArgumentError, match="^pids has rows of different lengths"):
            collision.weight(jagged, X, 20, 80)


def test_any_kind_of_string_will_do(table):
    expected = table.xxf([2, 21], 21, 0.01, 0.02, 0.5, 20, 80)
    kinds = ["U", "S", "O"] + ["T"] * hasattr(getattr(np, "dtypes", None), "StringDType")
    names = [np.array(["u", "g"], kind) for kind in kinds]
    for pids in [*names, np.array([b"u", 21.0], object), ["u", 21.0]]:
        assert_array_equal(table.xxf(pids, b"g", 0.01, 0.02, 0.5, 20, 80), expected)
    for word in [b"neutron", np.str_("neutron"), np.bytes_(b"neutron"), np.array("neutron")]:
        assert table.in_hadron(word).hadron == "neutron"


@pytest.mark.parametrize("kind", [np.float16, np.float32, np.longdouble, Decimal, Fraction])
def test_any_kind_of_float_reaches_the_bounds(dpd, kind):
    """The nearest float32 lies outside the bounds 0.005, 10.2 and 100.3."""
    table = Table(dpd, 10.2, 100.3)
    point = ["0.001", "0.125", "0.005", "10.2", "100.3"]
    expected = table.xxf(2, 21, *map(float, point))
    assert table.xxf(2, 21, *([kind(number)] for number in point)) == [expected]
    assert Collision(table, y_min=kind("0.005")).settings["y_min"] == 0.005
    lenient = Collision(table, odd_events="zero")
    weight = lenient.weight(PIDS, [kind("0.001")] * 4, kind("10.2"), kind("100.3"))
    assert weight == lenient.weight(PIDS, [0.001] * 4, 10.2, 100.3) != 0
    assert_allclose((dpd * kind("0.5")).xxf(2, 21, *X[:3]), dpd.xxf(2, 21, *X[:3]) / 2, 1e-12)


def test_a_float32_reaches_the_bounds_of_a_set_and_no_further(table, toy_set):
    pdf = Pdf.from_lhapdf(toy_set)
    assert_allclose(pdf.xf(2, np.float32(1e-4), np.float32(1.4)), pdf.xf(2, 1e-4, 1.4), 1e-12)
    with pytest.raises(RangeError, match="^y = "):
        table.xxf(2, 21, 0.01, 0.02, np.nextafter(np.float32(0.005), np.float32(0)), 20, 80)
