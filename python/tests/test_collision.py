import numpy as np
import pytest
from numpy.testing import assert_allclose

import chebdpd
from chebdpd import Collision, Pdf, slot

X, MU = [0.01, 0.02, 0.03, 0.05], (40, 80)
FIRST, SECOND = {("u", "dbar"): 2.0, ("g", "u"): 0.1}, {(21, 21): 0.5, (1, -1): 3.0}


def by_hand(collision, term="all"):
    return {
        (a1, b1, a2, b2): w1 * w2 * collision.luminosity([a1, a2, b1, b2], X, *MU, term)
        for (a1, b1), w1 in FIRST.items()
        for (a2, b2), w2 in SECOND.items()
    }


@pytest.mark.parametrize("term", ["all", "1v2", "subtraction"])
def test_sums_and_shares_are_their_channels(collision, term):
    channels = by_hand(collision, term)
    assert_allclose(collision.sum(FIRST, SECOND, X, *MU, term), sum(channels.values()), 1e-4)
    shares = collision.shares(FIRST, SECOND, [X, X], *MU, term)
    assert shares.shape == (2, 13, 13, 13, 13)
    for partons, value in channels.items():
        assert_allclose(shares[1][tuple(map(slot, partons))], value, 1e-4)


def test_cross_sections_broadcast_as_dicts_and_as_matrices(collision):
    factors = np.array([[1.0], [2.0], [5.0]])
    matrix = np.zeros((3, 1, 13, 13))
    matrix[..., slot("u"), slot("dbar")] = factors
    expected = factors * collision.luminosity(["u", "g", "dbar", "g"], X, 40, [50, 80])
    for first in [matrix, {("u", "dbar"): factors}]:
        assert_allclose(collision.sum(first, {("g", "g"): 1}, X, 40, [50, 80]), expected, 1e-4)


def test_the_terms_add_up(collision):
    terms = [collision.sum(FIRST, SECOND, X, *MU, term) for term in ["1v1", "1v2", "2v1", "2v2"]]
    assert_allclose(sum(terms), collision.sum(FIRST, SECOND, X, *MU), 1e-4)


def test_draws_give_each_channel_its_share(collision, random):
    n = 400
    uniform = np.stack([(np.arange(n) + 0.5) / n, random.random(n)], axis=-1)
    pids, y, weight = collision.sample(FIRST, SECOND, X, *MU, uniform)
    assert pids.shape == (n, 4) and y.min() >= 1.1229 / 40
    channels = by_hand(collision)
    total = sum(channels.values())
    assert_allclose(weight.mean(), total, 0.02)
    drawn = (pids == [2, 21, -1, 21]).all(axis=1)
    assert_allclose((weight * drawn).mean(), channels["u", "dbar", 21, 21], atol=0.03 * total)


def test_settings_and_counts(collision, table):
    expected = table.luminosity(table, [21] * 4, X, *MU, 0.1).value
    fixed = collision.with_settings(y_min=0.1, odd_events="zero")
    assert_allclose(fixed.luminosity([21] * 4, [X, [1e-9] * 4], *MU), [expected, 0], 1e-4)
    assert (fixed.counts["points"], fixed.counts["off_grid"], collision.counts["points"]) == (
        2,
        1,
        0,
    )
    assert fixed.summary().startswith("2 points: 1 off the grid, 0 with a vanishing PDF, 0 with a")
    fixed.reset_counts()
    assert fixed.counts["points"] == 0
    assert fixed.with_settings(y_min=None, odd_events="error").settings == collision.settings
    with pytest.raises(chebdpd.RangeError):
        collision.weight([21] * 4, [1e-9] * 4, *MU)


@pytest.mark.parametrize("policy", ["zero", "edge"])
def test_a_photon_is_an_odd_event(collision, policy):
    lenient = collision.with_settings(odd_events=policy)
    events = [["u", "g", "d", "g"], [22, "u", "g", "dbar"], [2, 21, 11, 1]]
    for call, keywords in [("weight", {}), ("weight", {"xf": X}), ("luminosity", {})]:
        expected = getattr(collision, call)(events[0], X, *MU, **keywords)
        assert list(getattr(lenient, call)(events, X, *MU, **keywords)) == [expected, 0, 0]
        with pytest.raises(chebdpd.ArgumentError, match=r"^at index \[1\]: 22 is no parton"):
            getattr(collision, call)(events, X, *MU, **keywords)
    assert (lenient.counts["points"], lenient.counts["off_grid"]) == (9, 6)


def test_a_saved_collision_keeps_its_beams_and_settings(table, tmp_path):
    collision = Collision(table, second_beam="antiproton", nu_factor=2)
    expected = collision.weight([2, 1, -2, 21], X, *MU)
    collision.save(tmp_path / "ppbar.dpd")
    opened = Collision.open(tmp_path / "ppbar.dpd")
    assert opened.settings == collision.settings and opened.tables[1].hadron == "antiproton"
    assert opened.weight([2, 1, -2, 21], X, *MU) == expected


def test_other_beams_and_pdfs(card, collision, table, toy_set):
    expected = collision.weight([2, 1, 2, 21], X, *MU)
    opened = Collision.open(card, collision={"second_beam": "antiproton"})
    for mixed in [
        opened,
        Collision(table, table.conjugate()),
        Collision(table, second_beam="antiproton"),
    ]:
        assert [beam.hadron for beam in mixed.tables] == ["proton", "antiproton"]
        assert_allclose(mixed.weight([2, 1, -2, 21], X, *MU), expected, 1e-4)
    pdf = Pdf.from_lhapdf(toy_set)
    xf = pdf.xf([2, 1, 2, 21], X, [*MU, *MU])
    found = collision.with_pdfs(pdf).weight([2, 1, 2, 21], X, *MU)
    assert_allclose(found, collision.weight([2, 1, 2, 21], X, *MU, xf=xf), 1e-12)
