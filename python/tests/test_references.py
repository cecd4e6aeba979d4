"""Values against HOPPET's and against closed forms, by each way in."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import chebdpd
from chebdpd import Collision, Convolution, Dpd, Grid, Pdf, Setup, Table, Theory, slot

MU0, B0 = np.sqrt(2), 2 * np.exp(-np.euler_gamma)


def assert_mostly_close(found, expected, median, worst):
    errors = abs(found / expected - 1)
    assert np.median(errors) < median
    assert errors.max() < worst


def four(rows, *names):
    return np.stack([rows[name] for name in names], axis=-1)


@pytest.mark.parametrize(
    ("name", "case", "polarization"),
    [
        ("pdf-evolution.csv", "unpol-nnlo-vfn", "unpolarized"),
        ("pdf-evolution.csv", "helicity-nlo-vfn", "longitudinal"),
        ("n3lo-pdf-evolution.csv", "unpol-n3lo-vfn-exactns", "unpolarized"),
    ],
)
def test_pdfs(reference, name, case, polarization):
    rows = reference(name, case=case)
    theory = Theory(rows["order"][0], 0.35, [MU0, 4.5, 175], alphas_scale=MU0, alphas_nf=3)
    assert theory == Theory.les_houches(rows["order"][0])
    pdf = Pdf.les_houches(theory, polarization=polarization)
    assert_mostly_close(pdf.xf(rows["a"], rows["x"], rows["mu"]), rows["value"], 1e-6, 1e-3)
    assert_allclose([theory.alphas(rows["mu"]), pdf.alphas(rows["mu"])], [rows["alphas"]] * 2, 1e-8)


def test_a_users_pdf_and_the_evolution_matrix(reference, les_houches):
    rows = reference("pdf-evolution.csv", case="unpol-lo-vfn", x=0.1)
    theory, grid = Theory.les_houches("LO"), Grid.x([0.1, 0.5, 1], [16, 20])
    pdf = Pdf.from_function(theory, les_houches, MU0, 3, grid)
    slots = [slot(pid) for pid in rows["a"]]
    assert_allclose(pdf.xf_all(0.1, 100)[slots], rows["value"], 1e-5)
    assert_allclose(
        pdf.resample(theory, 10, grid=grid).xf(rows["a"], 0.1, 100), rows["value"], 1e-5
    )
    matrix = chebdpd.evolution_matrix(theory, grid, MU0, 100, nf0=3)
    evolved = sum(matrix[:, 0, slot(b)] @ xf for b, xf in les_houches(grid.nodes).items())
    assert_allclose(evolved[slots], rows["value"], 1e-5)


@pytest.mark.parametrize("way", ["function", "product", "nodes"])
def test_the_product_form(reference, les_houches, way):
    def xxf(x1, x2, y):
        rho = ((1 - x1 - x2) / ((1 - x1) * (1 - x2))) ** 2
        first, second = les_houches(x1), les_houches(x2)
        return {(a, b): rho * first[a] * second[b] for a in first for b in second}

    setup = Setup(Theory.les_houches("NLO"), y=0.5)
    if way == "function":
        start = Dpd.from_function(setup, xxf, MU0, 3)
    elif way == "product":
        pdf = Pdf.les_houches(setup.theory)
        start = Dpd.from_product(setup, pdf, pdf, MU0, 3)
    else:
        start = Dpd.zero(setup, MU0, MU0, 3, 3)
        x1, x2, y = start.nodes
        with np.errstate(all="ignore"):
            values = {pair: np.where(x1 + x2 < 1, v, 0) for pair, v in xxf(x1, x2, y).items()}
        start = start.with_node_values(values)
    rows = reference("dpd-evolution.csv", case="product-nlo")
    rows = rows[rows["x1"] + rows["x2"] < 0.7]
    found = start.evolve(100, 100).xxf(rows["a1"], rows["a2"], rows["x1"], rows["x2"], 0.5)
    assert_mostly_close(found, rows["value"], 1e-5, 1e-3)


def test_polarised_splitting(reference):
    theory = Theory.les_houches("NLO")
    setup = Setup(theory, y=0.5, polarizations=["unpolarized", "transverse"])
    start = Dpd.from_splitting(setup, Pdf.les_houches(theory), MU0, 3)
    dpd = (2 * np.pi**2 * 0.5**2 / 0.35 * start).evolve(100, 100, pids2="g")
    rows = reference("dpd-evolution.csv", case="unpolarised-linear-nlo", a2=21)
    rows = rows[rows["x1"] + rows["x2"] < 0.7]
    assert_mostly_close(
        dpd.xxf(rows["a1"], 21, rows["x1"], rows["x2"], 0.5), rows["value"], 1e-4, 1e-2
    )


def test_the_model(reference, default_table):
    rows = reference("model.csv", mu1=9)
    rows = rows[rows["x1"] + rows["x2"] < 0.7]
    pair, point = (rows["a1"], rows["a2"]), (rows["x1"], rows["x2"], rows["y"])
    dpd = default_table.dpd.evolve(9, 80.4)
    intrinsic = default_table.dpd.part("intrinsic").evolve(9, 80.4)
    value, error = dpd.xxf_estimate(*pair, *point)
    assert 0 < np.median(error / abs(value)) < 1e-2
    # The two parts may all but cancel.
    size = abs(rows["intrinsic"]) + abs(rows["splitting"])
    for found, column in [
        (default_table.xxf(*pair, *point, 9, 80.4), "value"),
        (value, "value"),
        (intrinsic.xxf(*pair, *point), "intrinsic"),
        ((dpd - intrinsic).xxf(*pair, *point), "splitting"),
    ]:
        errors = abs(found - rows[column]) / size
        assert np.median(errors) < 1e-5 and errors.max() < 5e-4


def test_direct_values_where_the_grid_fails(reference):
    (expected,) = reference("dpd-evolution.csv", case="product-lo", a1=21, a2=21, x2=0.7)["value"]
    setup, point = Setup(Theory.les_houches("LO"), y=0.5), (21, 21, 0.2, 0.7, 0.5)
    pdf = Pdf.les_houches(setup.theory)
    table = Table(Dpd.from_product(setup, pdf, pdf, MU0, 3))
    assert table.grid_is_reliable(0.2, [0.1, 0.7]).tolist() == [True, False]
    with pytest.warns(chebdpd.Note, match="far off"):
        table.xxf(*point, 100, 100)
    found = [
        table.xxf_direct(*point, 100, 100).value,
        table.with_boundary("direct").xxf(*point, 100, 100),
        table.dpd.evolve(100, 100).xxf_direct(*point).value,
        table.dpd.xxf_direct_at(*point, 100, 100).value,
    ]
    assert_allclose(found, expected, 1e-4)


def test_luminosities_and_weights(reference, default_table):
    rows = reference("model-luminosity.csv", mu1=80.4, mu2=80.4)
    rows = rows[np.isclose(rows["y_min"], B0 / 80.4)]
    pids, x = four(rows, "a1", "a2", "b1", "b2"), four(rows, "x1", "x2", "x1b", "x2b")
    table, dpd = default_table, default_table.dpd.evolve(80.4, 80.4)
    collision, y_min = Collision(table), rows["y_min"]
    pdfs = (table.pdf.xf(pids, x, 80.4) / x).prod(axis=-1)
    for found in [
        table.luminosity(table, pids, x, 80.4, 80.4, y_min).value,
        dpd.luminosity(dpd, pids, x, y_min).value,
        collision.luminosity(pids, x, 80.4, 80.4),
        collision.weight(pids, x, 80.4, 80.4) * pdfs,
        collision.weight(pids, x, 80.4, 80.4, xf=x),
    ]:
        assert_allclose(found, rows["value"], 2e-4)

    here = (x == x[0]).all(axis=1)
    weights = 1 / rows["value"][here]
    for beam, scales in [(table, [80.4, 80.4]), (dpd, [])]:
        arguments = beam, pids[here], x[0], *scales, y_min[0], weights
        assert_allclose(beam.luminosity_sum(*arguments).value, here.sum(), 2e-4)
        found = beam.luminosity_estimate(beam, pids[:2], x[:2], *scales, y_min[0])
        assert_allclose(found.value, rows["value"][:2], 2e-4)
        assert_allclose(beam.sigma_eff(*arguments).value, weights @ pdfs[here] / here.sum(), 2e-4)


def test_a_gaussian_product_has_its_closed_forms(table, les_houches):
    h, y_min, (x1, x2) = 5, 0.3, (0.01, 0.1)
    setup = Setup(table.setup.theory, Grid.x([0.01, 0.1, 1], [6, 12]), Grid.named_y(width=h))
    pdf = Pdf.les_houches(setup.theory)
    dpd = Dpd.from_model(setup, pdf, parts="intrinsic", r=0, mu0=1.2, h_gg=h, h_qg=h, h_qq=h)
    assert dpd.model["h_qg"] == h and dpd.model["parts"] == "intrinsic"
    sigma_eff = dpd.sigma_eff(dpd, ["g", "u", "d", "g"], [x1, x2, x2, x1], y_min).value
    assert_allclose(sigma_eff, 8 * np.pi * h * np.exp(y_min**2 / (2 * h)), 1e-5)
    dpd = Dpd.from_product(setup, pdf, pdf, MU0, 3, r=0, h=h)
    expected = (
        les_houches(x1)["g"] * les_houches(x2)["u"] / (x1 * x2) * np.exp(-(y_min**2) / (4 * h))
    )
    assert_allclose(dpd.integrated_f("g", "u", x1, x2, y_min).value, expected, 1e-5)
    assert_allclose(dpd.integrated_f_estimate("g", "u", x1, x2, y_min).value, expected, 1e-5)
    found = Table(dpd, 1.2, 2, nf=3).integrated_f("g", "u", x1, x2, MU0, MU0, y_min).value
    assert_allclose(found, expected, 1e-4)


def test_a_start_that_depends_on_y(table):
    setup, y = table.setup, table.setup.y.nodes[3]
    told = {}

    def xxf(x1, x2, y, mu0, nf0):
        told[y[0]] = mu0, nf0
        return {("u", "g"): x1 * (1 - x1 - x2) ** 8 / y}

    dpd = Dpd.from_function_with_starts(setup, xxf, lambda y, middle: 2 + 1 / y)
    assert told[y] == (2 + 1 / y, 5)
    assert told[setup.y.nodes[-2]][1] == 4
    found = dpd.evolve(2 + 1 / y, 2 + 1 / y).xxf([2, 21], [21, 2], 1e-3, 0.1, y)
    assert_allclose(found, [1e-3 * 0.899**8 / y, 0], 1e-7, 1e-10)


def test_convolutions(table, dpd):
    # With f = 1 - x and K = z: K ⊗ f = 1 - x + x ln x.
    grid, x = Grid.x([0.01, 1], [24]), np.array([0.02, 0.3])
    pdf = Pdf.from_function(table.setup.theory, lambda x: {21: x * (1 - x)}, 10, grid=grid)
    kernel = Convolution(grid, lambda z, zb: 1 - zb, delta=2)
    assert_allclose(pdf.convolved_xf(kernel, "g", x, 10), x * (3 * (1 - x) + x * np.log(x)), 1e-8)
    tripled = dpd.convolve(kernel2=Convolution(dpd.setup.x[1], delta=3))
    assert_allclose(tripled.xxf(1, 2, x, 0.01, 1), 3 * dpd.xxf(1, 2, x, 0.01, 1), 1e-6)


def test_sum_rules(dpd, les_houches):
    equal, x1, nu = dpd.evolve(20, 20), 0.05, 20
    f = equal.pdf.xf("u", x1, 20) / x1
    momentum, number = equal.momentum_sum_rule("u", x1, nu), equal.number_sum_rule("u", "d", x1, nu)
    assert_allclose([momentum.expected, number.expected], [(1 - x1) * f, f], 1e-9)
    # The default model obeys them only roughly.
    assert_allclose([momentum.value, number.value], [momentum.expected, number.expected], 0.25)
    # Two gluons have no matching term at nu = mu.
    found = equal.msbar_f("g", "g", x1, 0.01, nu).value
    assert_allclose(found, equal.integrated_f("g", "g", x1, 0.01, B0 / nu).value, 1e-9)


def test_an_lhapdf_set(toy_set, les_houches):
    pdf, x = Pdf.from_lhapdf(toy_set), np.array([0.01, 0.1])
    assert (pdf.name, pdf.members, pdf.metadata("SetDesc")) == ("toy/0", 3, "frozen")
    assert (pdf.starting_scale, pdf.theory.order, pdf.theory.masses[0]) == (1.4, "LO", 1.5)
    u = les_houches(x)["u"]
    band = pdf.uncertainty(np.stack([pdf.member(n).xf("u", x, 50) for n in range(3)], axis=-1))
    assert_allclose(band, [u, 0.02 * u, 0.01 * u], 1e-4)
    assert pdf.xf(22, 0.1, 50) == 0
    assert pdf.evolution_deviation(100, 0.01, 0.5)[slot("g")] > 0.5
