"""Results that must not depend on the way to them, and warnings where the model does not hold."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from chebdpd import ArgumentError, Collision, Convolution, Dpd, Note, Pdf, Setup, Table, Theory

PIDS, X = ["u", "ubar", "ubar", "u"], [0.01] * 4
EVENT = PIDS, X, 80.4, 80.4


def test_a_compact_table_with_an_odd_number_of_nodes(tmp_path):
    settings = {"mu_range": [40, 160], "tolerance": 1e-3}
    table = Table.open(order="LO", grid={"x": "wide", "y": 0.5}, table=settings)
    table.prepare("u", "dbar")
    table.compact().save(tmp_path / "t.cdpd")
    point = "u", "dbar", 3e-6, 0.01, 0.5, 80.4, 80.4
    assert Table.open(tmp_path / "t.cdpd").xxf(*point) == table.xxf(*point)


def test_the_subtraction_follows_the_splitting_terms(table):
    def subtraction(dpd):
        return Collision(Table(dpd, 40, 160)).luminosity(*EVENT, term="subtraction")

    assert subtraction(1.0 * table.dpd.part("intrinsic")) == 0
    assert subtraction(table.dpd) > 0
    assert_allclose(subtraction(2.0 * table.dpd), 4 * subtraction(table.dpd), 1e-9)


def test_sigma_eff_takes_each_beams_pdf(card, table):
    other = Table.open(card, alphas=0.130)
    expected = 1 / Collision(table, other, y_min=0.02).weight(*EVENT)
    assert_allclose(table.sigma_eff(other, *EVENT, 0.02).value, expected, 1e-6)


def test_a_pdf_is_not_known_by_its_name():
    theory = Theory.les_houches("NLO")
    pdf = Pdf.les_houches(Theory.les_houches("LO"))
    pdf = pdf.resample(theory, 100.0).resample(theory, 2**0.5, 3)
    dpd = Dpd.from_product(Setup(theory, y=0.5), pdf, pdf, 2**0.5, 3).evolve(10, 10)
    point = "g", "u", 0.01, 0.02, 0.5
    assert_allclose(dpd.xxf_direct(*point).value, dpd.xxf(*point), 1e-3)


@pytest.mark.filterwarnings("ignore::chebdpd.Note")
def test_a_direct_boundary_goes_with_its_source(dpd):
    unit, point = Convolution(dpd.setup.x[0], delta=1.0), ("g", "g", 0.45, 0.45, 0.5)
    convolved = dpd.with_boundary("direct").convolve(unit)
    assert convolved.boundary == "grid"
    assert_allclose(convolved.xxf(*point), dpd.xxf(*point), 1e-9)


def test_widths_that_conflict_are_refused_as_in_a_card(table):
    for widths in [{"h_gg": 3, "sigma_eff_mb": 15}, {"sigma_eff_mb": 15, "h_qq": 3}]:
        with pytest.raises(ArgumentError, match="sigma_eff_mb"):
            Dpd.from_model(table.setup, table.pdf, **widths)


GLUONS, CHANNELS = [21] * 4, {("g", "g"): 1.0}
INTEGRALS = {
    "Table.luminosity": lambda t, mu: t.luminosity(t, GLUONS, X, mu, mu, 1),
    "Table.luminosity_sum": lambda t, mu: t.luminosity_sum(t, [GLUONS], X, mu, mu, 1),
    "Table.luminosity_estimate": lambda t, mu: t.luminosity_estimate(t, GLUONS, X, mu, mu, 1),
    "Table.sigma_eff": lambda t, mu: t.sigma_eff(t, GLUONS, X, mu, mu, 1),
    "Table.integrated_f": lambda t, mu: t.integrated_f(21, 21, 0.01, 0.01, mu, mu, 1),
    "Dpd.luminosity": lambda d, mu: d.luminosity(d, GLUONS, X, 1),
    "Dpd.luminosity_sum": lambda d, mu: d.luminosity_sum(d, [GLUONS], X, 1),
    "Dpd.luminosity_estimate": lambda d, mu: d.luminosity_estimate(d, GLUONS, X, 1),
    "Dpd.sigma_eff": lambda d, mu: d.sigma_eff(d, GLUONS, X, 1),
    "Dpd.integrated_f": lambda d, mu: d.integrated_f(21, 21, 0.01, 0.01, 1),
    "Dpd.integrated_f_estimate": lambda d, mu: d.integrated_f_estimate(21, 21, 0.01, 0.01, 1),
    "Dpd.msbar_f": lambda d, mu: d.msbar_f(21, 21, 0.01, 0.01, mu),
    "Dpd.momentum_sum_rule": lambda d, mu: d.momentum_sum_rule(21, 0.01, mu),
    "Dpd.number_sum_rule": lambda d, mu: d.number_sum_rule(21, 2, 0.01, mu),
    "Collision.weight": lambda c, mu: c.weight(GLUONS, X, mu, mu),
    "Collision.luminosity": lambda c, mu: c.luminosity(GLUONS, X, mu, mu),
    "Collision.sum": lambda c, mu: c.sum(CHANNELS, CHANNELS, X, mu, mu),
    "Collision.shares": lambda c, mu: c.shares(CHANNELS, CHANNELS, X, mu, mu),
    "Collision.sample": lambda c, mu: c.sample(CHANNELS, CHANNELS, X, mu, mu, np.full(2, 0.5)),
}


@pytest.fixture(scope="module")
def low_table(table):
    return Table(table.dpd, 1.5, 20)


@pytest.mark.parametrize("name", INTEGRALS)
def test_every_integral_warns_at_a_low_scale_and_only_there(low_table, name):
    def integrate(mu):
        owners = {"Table": low_table, "Dpd": low_table.dpd.evolve(mu, mu)}
        INTEGRALS[name](owners.get(name.split(".")[0], Collision(low_table)), mu)

    with pytest.warns(Note) as notes:
        integrate(1.5)
    assert any("below mu0 or b0/y_max" in str(note.message) for note in notes)
    # Any warning is an error in these tests.
    integrate(20)


def test_low_scales_are_counted(low_table):
    collision = Collision(low_table)
    with pytest.warns(Note):
        collision.weight(GLUONS, X, [1.5, 20, 2], 20)
    assert (collision.counts["points"], collision.counts["low_scale"]) == (3, 2)


def test_a_quark_of_infinite_mass_is_not_active_at_the_couplings_scale():
    masses = [1.5, np.inf, np.inf]
    theory = Theory("NLO", 0.118, masses, matching_scales=[1.5, 4.5, 175])
    assert theory == Theory("NLO", 0.118, masses) and theory.settings["alphas_nf"] == 4


def test_a_model_with_one_width_can_be_built_again():
    grid = {"x": {"bounds": [0.01, 1], "points": [8]}, "y": 0.5}
    dpd = Dpd.open(order="LO", grid=grid, model={"sigma_eff_mb": 7})
    again = Dpd.from_model(dpd.setup, dpd.pdf, **dpd.model)
    assert_allclose(again.model["h_qq"], 7 / (8 * np.pi * 0.3893793721), 1e-12)
