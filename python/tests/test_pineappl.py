"""Processes from grids that PineAPPL makes here, against its own `convolve`."""

import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pineappl.boc import BinsWithFillLimits, Channel, Kinematics, Order, ScaleFuncForm, Scales
from pineappl.convolutions import Conv, ConvType
from pineappl.grid import Grid
from pineappl.interpolation import Interp, MappingMethod, ReweightingMethod
from pineappl.pids import PidBasis

import chebdpd
from chebdpd import ArgumentError, Collision, Note, Process

# The powers of alpha_s and alpha, and of the logarithms of the two scale factors.
ORDERS = [(1, 2, 0, 0), (2, 2, 0, 0), (2, 2, 1, 0), (2, 2, 0, 1), (1, 3, 0, 0)]
CHANNELS = [[([2, -1], 1), ([4, -3], 0.5)], [([-1, 2], 1), ([-3, 4], 0.5)], [([21, 21], 0.01)]]
EDGES = [0, 1, 3]


def hadron(pid=2212, polarized=False):
    return Conv(ConvType(polarized=polarized, time_like=False), pid)


def make_grid(beams=None, channels=CHANNELS, orders=ORDERS, scales=1):
    """Random events. With two `scales`, mu_R is the first and mu_F their mean."""
    beams, random = beams or [hadron()] * 2, np.random.default_rng(1)
    mu = Interp(30**2, 70**2, 5, 2, ReweightingMethod.NoReweight, MappingMethod.ApplGridH0)
    x = Interp(5e-3, 0.2, 8, 2, ReweightingMethod.ApplGridX, MappingMethod.ApplGridF2)
    fac = ScaleFuncForm.Scale(0) if scales == 1 else ScaleFuncForm.QuadraticMean(0, 1)
    grid = Grid(
        PidBasis.Pdg,
        [Channel(entries) for entries in channels],
        [Order(*powers, 0) for powers in orders],
        BinsWithFillLimits.from_fill_limits(EDGES),
        beams,
        [mu] * scales + [x] * len(beams),
        [*map(Kinematics.Scale, range(scales)), *map(Kinematics.X, range(len(beams)))],
        Scales(ScaleFuncForm.Scale(0), fac, ScaleFuncForm.NoScale(0)),
    )
    for order, channel, observable in np.ndindex(len(orders), len(channels), 2):
        point = [*random.uniform(35, 65, scales) ** 2, *random.uniform(0.01, 0.1, len(beams))]
        grid.fill(order, observable + 0.5, channel, point, random.uniform(1, 2))
    return grid


def convolve(grid, table, orders, ren=1, fac=1):
    def xf(pid, x, square):
        return 0.0 if pid == 22 else table.pdf.xf(pid, x, square**0.5)

    def alphas(square):
        return table.setup.theory.alphas(square**0.5)

    mask = np.arange(len(grid.orders())) < orders
    return grid.convolve([hadron()], [xf], alphas, mask, xi=[(ren, fac, 1)]) * np.diff(EDGES)


@pytest.mark.parametrize("scales", [1, 2])
def test_orders_and_scale_factors(table, collision, scales):
    grid, theory = make_grid(scales=scales), table.setup.theory
    for order, orders, ren, fac in ("LO", 1, 1, 1), (None, 4, 1, 1), ("nlo", 4, 0.7, 2):
        process = Process.from_pineappl(grid, theory, order, ren_factor=ren, fac_factor=fac)
        for k in 1, 0.5:
            found = collision.single_cross_section(process.with_scale_factor(k))
            assert_allclose(found, convolve(grid, table, orders, k * ren, k * fac), 1e-3)
    assert collision.predict(process).total.error == 0
    with pytest.raises(ArgumentError, match="not for 3.0.*fac_factor"):
        process.with_scale_factor(1.5)
    with pytest.raises(ArgumentError, match="not for 1.0"):
        Process.from_pineappl(grid, theory, fac_factor=4).with_scale_factor(0.25)


def test_weights_that_know_no_scale_hold_at_any(table, collision):
    grid = make_grid(orders=[(0, 2, 0, 0)])
    process = Process.from_pineappl(grid, table.setup.theory, fac_factor=0.8)
    found = collision.single_cross_section(process.with_scale_factor(1.5))
    assert_allclose(found, convolve(grid, table, 1, fac=1.2), 1e-3)


def test_a_folded_grid_is_noted_in_the_evolution_basis_too(table):
    grid = make_grid(channels=[[([2, -1], 1)]], orders=ORDERS[:1])
    grid.rotate_pid_basis(PidBasis.Evol)
    grid.split_channels()
    with pytest.warns(Note, match="which beam"):
        Process.from_pineappl(grid, table.setup.theory)


def test_a_file_in_the_evolution_basis_keeps_its_labels(table, collision, tmp_path):
    grid = make_grid()
    expected = convolve(grid, table, 4)
    grid.rotate_pid_basis(PidBasis.Evol)
    grid.set_metadata("x1_label", "eta")
    grid.set_metadata("y_unit", "fb")
    grid.set_metadata("runcard", " 3500.0 = ebeam1 ! GeV\n 3500.0 = ebeam2\n")
    grid.write_lz4(str(tmp_path / "w.pineappl.lz4"))
    for source in grid, tmp_path / "w.pineappl.lz4":
        process = Process.from_pineappl(source, table.setup.theory)
        assert_allclose(collision.single_cross_section(process), expected / 1000, 1e-3)
    assert grid.pid_basis == PidBasis.Evol and process.variations == [0.5, 2]
    assert (process.name, process.sqrt_s, process.observables) == ("w", 7000, ["eta"])
    with pytest.raises(ArgumentError, match="states 7000"):
        Process.from_pineappl(grid, table.setup.theory, sqrt_s=13000)
    assert process.edges.tolist() == [[[0, 1]], [[1, 3]]]


def test_an_antiproton_and_the_gluon_as_0(table, collision):
    grid = make_grid([hadron(), hadron(-2212)], [[([2, -2], 1)], [([0, 1], 1)]])
    process = Process.from_pineappl(grid, table.setup.theory)
    found = Collision(table, second_beam="antiproton").single_cross_section(process)
    assert_allclose(found, convolve(grid, table, 4), 1e-3)
    with pytest.raises(ArgumentError, match="proton on antiproton"):
        collision.single_cross_section(process)


def test_photons_are_left_out_with_their_share(table, collision):
    grid = make_grid(channels=[[([21, 21], 1), ([22, 21], 12.5), ([21, 22], 12.5)]])
    with pytest.warns(Note, match="photon channels.* roughly 20%"):
        process = Process.from_pineappl(grid, table.setup.theory)
    assert_allclose(collision.single_cross_section(process), convolve(grid, table, 4), 1e-3)


@pytest.mark.parametrize(("unfold", "shares"), [("forward", [1, 0]), ("symmetric", [0.5, 0.5])])
def test_a_folded_grid_is_noted_and_can_be_unfolded(table, collision, unfold, shares):
    def filled(shares):
        grid = make_grid(channels=[[([2, -1], 1)], [([-1, 2], 1)]], orders=ORDERS[:1])
        grid.scale(0)
        for channel, x in np.ndindex(2, 2):
            point = [50**2, *np.roll([0.15, 0.006], x)]
            grid.fill(0, 0.5, channel, point, shares[x] * (1 + (channel == x)))
        return grid

    grid, theory = filled(shares), table.setup.theory
    expected = collision.cross_section(Process.from_pineappl(grid, theory))
    grid.optimize()
    with pytest.warns(Note, match="which beam"):
        folded = collision.cross_section(Process.from_pineappl(grid, theory))
    assert abs(folded.sum() / expected.sum() - 1) > 0.01
    unfolded = Process.from_pineappl(grid, theory, unfold=unfold)
    assert_allclose(collision.cross_section(unfolded), expected, 1e-6)


def test_what_cannot_be_read_is_refused(table, tmp_path, monkeypatch):
    theory = table.setup.theory
    for grid, options, words in [
        (make_grid([hadron()], [[([2], 1)]]), {}, "two unpolarised hadrons"),
        (make_grid([hadron(polarized=True)] * 2), {}, "two unpolarised hadrons"),
        (make_grid([hadron(), hadron(11)]), {}, "nucleons"),
        (make_grid(), {"order": "NNLO"}, "the grid has LO, NLO"),
        (make_grid(orders=ORDERS[:2]), {"fac_factor": 2}, "lacks the logarithms"),
    ]:
        with pytest.raises(ArgumentError, match=words):
            Process.from_pineappl(grid, theory, **options)
    with pytest.raises(chebdpd.FileError, match="absent"):
        Process.from_pineappl(tmp_path / "absent", theory)
    with pytest.raises(chebdpd.FormatError, match="no PineAPPL grid"):
        Process.from_pineappl(__file__, theory)
    monkeypatch.delitem(sys.modules, "chebdpd._pineappl")
    monkeypatch.setitem(sys.modules, "pineappl", None)
    with pytest.raises(ImportError, match=r"chebdpd\[pineappl\]"):
        Process.from_pineappl(__file__, theory)
