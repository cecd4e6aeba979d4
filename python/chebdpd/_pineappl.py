"""Processes from PineAPPL grids, through the user's own `pineappl`. We never link it."""

from __future__ import annotations

import math
import os
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._arguments import Floats, instance
from ._card import path_text
from ._errors import ArgumentError, FileError, FormatError
from ._partons import slot
from ._pdf import Pdf
from ._process import Process
from ._setup import Theory

try:
    import pineappl  # type: ignore[import-untyped, import-not-found, unused-ignore]
except ImportError as error:
    raise ImportError("reading a grid needs PineAPPL: pip install 'chebdpd[pineappl]'") from error

ORDERS = ["LO", "NLO", "NNLO", "N3LO"]
HADRONS = {2212: "proton", -2212: "antiproton", 2112: "neutron", -2112: "antineutron"}
PIDS = {*range(-6, 7), 21}
IN_PB = {"ab": 1e-6, "fb": 1e-3, "nb": 1e3, "ub": 1e6, "µb": 1e6, "mb": 1e9}
# Roughly the ratio of the photon's PDF to the gluon's.
PHOTON_PER_GLUON = 0.01
FOLDED = (
    "the grid no longer says which parton came from which beam. Single cross sections do not "
    'depend on that, but double ones do: give unfold="symmetric" or "forward"'
)


class Block(NamedTuple):
    """What the weights of one array have in common."""

    bin: int
    pids: tuple[int, int]
    mu: float
    x: tuple[tuple[float, ...], ...]


def read(
    source: Any,
    theory: Theory,
    order: str | None,
    factors: tuple[float, float],
    sqrt_s: float | None,
    unfold: str | None,
) -> _core.Process:
    if unfold not in [None, "symmetric", "forward"]:
        raise ArgumentError(f'unfold = "{unfold}": allowed are "symmetric" and "forward"')
    if not all(0.02 <= factor <= 50 for factor in factors):
        raise ArgumentError(f"the scale factors are {factors}: allowed is 0.02 to 50")
    grid, name = _open(source)
    info = {"name": name, **_info(grid, sqrt_s), "notes": []}
    are_beams_equal = info["beams"][0] == info["beams"][1]
    if unfold and not are_beams_equal:
        raise ArgumentError("only a grid of two equal beams can be unfolded")

    orders = _orders(grid, order)
    is_lowest = len({powers[0] for powers in orders.values()}) == 1
    can_vary = is_lowest or any(any(powers[1:]) for powers in orders.values())
    if not can_vary and factors != (1, 1):
        raise ArgumentError("the grid lacks the logarithms that other scales need at this order")
    has_scales = any(any(powers) for powers in orders.values())
    varied = np.outer([1, 0.5, 2] if can_vary and has_scales else [1], factors)
    blocks = _blocks(grid, theory, orders, varied)

    pairs = _channels(blocks)
    if not all(PIDS.issuperset(pair) for pair in pairs):
        percent = np.format_float_positional(
            100 * _photon_share(blocks), precision=1, fractional=False, trim="-"
        )
        info["notes"].append(
            "the grid's photon channels have no DPD and are left out; they are roughly "
            f"{percent}% of its cross section"
        )
    if are_beams_equal and not unfold and pairs != {(b, a) for a, b in pairs}:
        info["notes"].append(FOLDED)

    parts = {fac: _filled(grid.len(), blocks, n, unfold) for n, (_, fac) in enumerate(varied)}
    # A process keeps the weights for the factor 1 as its own, and all others as variations.
    process = parts[factors[1]]
    if len(parts) > 1:
        process = parts.pop(1, _core.Process.empty(grid.len()))
        for factor in sorted(parts):
            process.set_variation(factor, parts[factor])
    process.set_info(info)
    return process.with_scale_factor(factors[1])


def _open(source: Any) -> tuple[Any, str]:
    """The grid and its name."""
    if not isinstance(source, (str, bytes, os.PathLike)):
        return instance("grid", source, pineappl.grid.Grid), ""
    path = path_text(os.fsdecode(source))
    try:
        with open(path, "rb"):
            return pineappl.grid.Grid.read(path), os.path.basename(path).split(".pineappl")[0]
    except OSError as error:
        raise FileError(f"{path}: {error.strerror}") from None
    except BaseException as error:
        # PineAPPL panics at a bad file, and a panic is no Exception.
        if type(error).__name__ != "PanicException":
            raise
        raise FormatError(f"{path} is no PineAPPL grid, or is damaged: {error}") from None


def _info(grid: Any, sqrt_s: float | None) -> dict[str, Any]:
    kinds = [beam.convolution_types for beam in grid.convolutions]
    pids = [beam.pid for beam in grid.convolutions]
    if len(pids) != 2 or any(kind.polarized or kind.time_like for kind in kinds):
        raise ArgumentError("the grid is not for a collision of two unpolarised hadrons alone")
    if not all(pid in HADRONS for pid in pids):
        raise ArgumentError(f"the grid's beams have the ids {pids}, but must be nucleons")
    labels, edges = grid.metadata, [[list(ends) for ends in each] for each in grid.bin_limits()]
    info: dict[str, Any] = {
        "beams": [HADRONS[pid] for pid in pids],
        "observables": [labels.get(f"x{n}_label", f"x{n}") for n in range(1, len(edges[0]) + 1)],
        "edges": edges,
    }
    # MadGraph's grids keep their run card.
    energies = re.findall(
        r"^\s*([\d.]+)\s*=\s*ebeam[12]\b", labels.get("runcard", ""), re.MULTILINE
    )
    stated = 2 * math.sqrt(math.prod(map(float, energies))) if len(energies) == 2 else None
    if sqrt_s and stated and not math.isclose(sqrt_s, stated, rel_tol=1e-4):
        raise ArgumentError(f"sqrt_s = {sqrt_s}, but the grid's run card states {stated} GeV")
    if sqrt_s is not None or stated:
        info["sqrt_s"] = stated if sqrt_s is None else sqrt_s
    return info


def _orders(grid: Any, order: str | None) -> dict[int, tuple[int, ...]]:
    """The powers of alpha_s and of the two logarithms in each of the grid's orders that counts."""
    listed = [each.as_tuple() for each in grid.orders()]
    alpha, lowest = min((powers[1], powers[0]) for powers in listed)
    qcd = {n: (powers[0], *powers[2:4]) for n, powers in enumerate(listed) if powers[1] == alpha}
    available = ORDERS[: 1 + max(powers[0] for powers in qcd.values()) - lowest]
    if order is None:
        return qcd
    if order not in available:
        raise ArgumentError(f'order = "{order}", but the grid has {", ".join(available)}')
    return {n: powers for n, powers in qcd.items() if powers[0] <= lowest + ORDERS.index(order)}


class _Probe:
    """An empty grid like the user's. It shows what PineAPPL has no call for, and spares theirs."""

    def __init__(self, grid: Any) -> None:
        self.grid = pineappl.grid.Grid(
            grid.pid_basis,
            [pineappl.boc.Channel(entries) for entries in grid.channels()],
            [pineappl.boc.Order(1, 0, 0, 0, 0)],
            pineappl.boc.BinsWithFillLimits.from_fill_limits([0, 1]),
            grid.convolutions,
            grid.interpolations,
            grid.kinematics,
            grid.scales,
        )
        self.grid.rotate_pid_basis(pineappl.pids.PidBasis.Pdg)
        self.channels = [
            [((a or 21, b or 21), factor) for (a, b), factor in entries if abs(factor) > 1e-12]
            for entries in self.grid.channels()
        ]
        self.scales = cache(self._scales)

    def _scales(self, node: tuple[float, ...]) -> tuple[float, float]:
        """The renormalisation and factorisation scale at a node of the grid's own scales."""
        nodes = [*([square] for square in node), [0.5], [0.5]]
        subgrid = pineappl.subgrid.ImportSubgridV1(np.ones([1] * len(nodes)), nodes)
        self.grid.set_subgrid(0, 0, 0, subgrid.into())
        found = self.grid.evolve_info([True])
        return math.sqrt(found.ren1[0]), math.sqrt(found.fac1[0])


def _blocks(
    grid: Any, theory: Theory, orders: dict[int, tuple[int, ...]], factors: Floats
) -> dict[Block, Floats]:
    """The weights of x f x f by (row of `factors`, x, x'), summed over the orders."""
    probe, (ren, fac) = _Probe(grid), factors.T
    alphas = cache(lambda mu: theory.alphas(ren * mu))
    unit = IN_PB.get(grid.metadata.get("y_unit", "").strip()[:2], 1)
    blocks: dict[Block, Any] = defaultdict(float)
    for bin, (order, powers), (channel, entries) in product(
        range(grid.len()), orders.items(), enumerate(probe.channels)
    ):
        logarithms = np.log(ren**2) ** powers[1] * np.log(fac**2) ** powers[2]
        for node, x, weights in _slices(grid.subgrid(order, bin, channel)):
            mu_ren, mu = probe.scales(node)
            coupling = alphas(mu_ren) ** powers[0] if powers[0] else 1
            weights = np.multiply.outer(unit * coupling * logarithms, weights / np.outer(*x))
            for pids, factor in entries:
                blocks[Block(bin, pids, mu, x)] += factor * weights
    return blocks


def _slices(subgrid: Any) -> Iterator[tuple[tuple[float, ...], Any, Floats]]:
    """Each node of the scales that has weights, with the nodes in x and x' and those weights."""
    if not subgrid.is_empty():
        *scales, x_a, x_b = map(tuple, subgrid.node_values)
        array = subgrid.to_array(subgrid.shape)
        for place in np.argwhere(array.any(axis=(-2, -1))):
            node = tuple(squares[n] for squares, n in zip(scales, place))
            yield node, (x_a, x_b), array[tuple(place)]


def _channels(blocks: dict[Block, Floats]) -> set[tuple[int, int]]:
    """The pairs of partons that have weights. In the evolution basis, those of others cancel."""
    sums: dict[tuple[int, int], Any] = defaultdict(float)
    for block, weights in blocks.items():
        sums[block.pids] += np.array([weights[0].sum(), np.abs(weights[0]).sum()])
    largest = max((moduli for _, moduli in sums.values()), default=0)
    return {pids for pids, (net, _) in sums.items() if abs(net) > 1e-12 * largest}


def _photon_share(blocks: dict[Block, Floats]) -> float:
    """With toy PDFs at 100 GeV, since a grid comes without any."""
    pdf = Pdf.les_houches(Theory.les_houches("LO"))
    flavors = cache(lambda x: pdf.xf_all(np.maximum(x, 1e-6), 100))

    def xf(pid: int, x: tuple[float, ...]) -> Any:
        return flavors(x)[:, slot(pid)] if pid in PIDS else PHOTON_PER_GLUON * xf(21, x)

    photons = whole = 0.0
    for (_, pids, _, x), weights in blocks.items():
        sigma = xf(pids[0], x[0]) @ weights[0] @ xf(pids[1], x[1])
        whole += sigma
        photons += 0 if PIDS.issuperset(pids) else sigma
    return abs(photons / whole) if whole else 0


def _filled(bins: int, blocks: dict[Block, Floats], row: int, unfold: str | None) -> _core.Process:
    process = Process(bins)
    for (bin, pids, mu, (x_a, x_b)), weights in blocks.items():
        if PIDS.issuperset(pids):
            i, j = np.nonzero(weights[row])
            x, weight = np.stack([np.take(x_a, i), np.take(x_b, j)], -1), weights[row, i, j]
            # The share of each weight whose partons stay in their beams.
            kept = {None: 1, "symmetric": 0.5, "forward": np.heaviside(x @ [1, -1], 0.5)}[unfold]
            process.fill(bin, pids, x, mu, kept * weight, variance=0)
            if unfold:
                process.fill(bin, pids[::-1], x[:, ::-1], mu, (1 - kept) * weight, variance=0)
    return process._inner
