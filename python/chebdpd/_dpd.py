"""A DPD at one pair of scales."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from decimal import Decimal
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import (
    Floats,
    at,
    doubles,
    instance,
    named,
    number,
    numbers,
    numbers_by_name,
    optional_count,
    word,
)
from ._batches import SLOW, Values, apart
from ._errors import ArgumentError, CallbackError
from ._partons import ByFlavor, Parton, Partons, partons, pid, pids, returned, selection
from ._pdf import Convolution, Pdf
from ._setup import Setup
from ._shared import Distribution, Estimate, pair

if TYPE_CHECKING:
    from typing_extensions import Self


def _data(setup: Setup) -> dict[str, Any]:
    return instance("setup", setup, Setup)._data


def _inner(name: str, pdf: Pdf) -> _core.Pdf:
    return instance(name, pdf, Pdf)._inner


class SumRule(NamedTuple):
    """A DPD's integral over the second parton, its error, and the value that the rule demands."""

    value: Values
    error: Values
    expected: Values


class Dpd(Distribution):
    """A DPD of all flavour pairs, with each parton at its own scale. It cannot be changed.

    A new DPD is at the `scales` at which the library stores it, so `evolve` it to your own scales
    before you ask for values. DPDs can be added, subtracted and multiplied by a number. `print`
    shows all settings.
    """

    _inner_class = _core.Dpd

    def __init__(self) -> None:
        raise ArgumentError(
            "make a DPD with Dpd.open, Dpd.from_model, Dpd.from_function or the like"
        )

    @classmethod
    def from_model(
        cls,
        setup: Setup,
        pdf: Pdf,
        *,
        parts: str = "both",
        intrinsic: str = "product",
        splitting: str = "massless",
        longitudinal_pdf: Pdf | None = None,
        transverse_pdf: Pdf | None = None,
        **parameters: float,
    ) -> Self:
        """The intrinsic-plus-splitting model for an unpolarised PDF.

        The keywords are the keys of a card's [model], such as h_gg, r and mu0. An LHAPDF set is
        sampled at mu0 and evolved from there with the setup's theory.
        """
        spins = [
            None if p is None else _inner("a polarised PDF", p)
            for p in [longitudinal_pdf, transverse_pdf]
        ]
        values = numbers_by_name("parameter", parameters, _core.MODEL_PARAMETERS)
        choices = word("parts", parts), word("intrinsic", intrinsic), word("splitting", splitting)
        return cls._new(_core.from_model(_data(setup), _inner("pdf", pdf), spins, *choices, values))

    @classmethod
    def from_product(
        cls,
        setup: Setup,
        pdf1: Pdf,
        pdf2: Pdf,
        mu0: float,
        nf0: int | None = None,
        *,
        r: float = 2.0,
        h: float | None = None,
    ) -> Self:
        """F = G(y) f1(x1) f2(x2) [(1 - x1 - x2)/((1 - x1)(1 - x2))]^r at mu0.

        G = exp(-y²/(4h))/(4 pi h), or G = 1 without a width h.
        """
        pdfs, start = (_inner("pdf1", pdf1), _inner("pdf2", pdf2)), at(mu0, nf0, "0")
        width = None if h is None else number("h", h)
        return cls._new(_core.from_product(_data(setup), pdfs, start, number("r", r), width))

    @classmethod
    def from_splitting(cls, setup: Setup, pdf: Pdf, mu0: float, nf0: int | None = None) -> Self:
        """F = alpha_s/(2 pi² y²) V(x1/x) f(x)/x with x = x1 + x2, at mu0 for all y."""
        return cls._new(_core.from_splitting(_data(setup), _inner("pdf", pdf), at(mu0, nf0, "0")))

    @classmethod
    def from_function(
        cls,
        setup: Setup,
        xxf: Callable[[Floats, Floats, Floats], ByFlavor],
        mu0: float,
        nf0: int | None = None,
    ) -> Self:
        """The DPD that `xxf(x1, x2, y)` gives with both partons at mu0.

        The function is called once for each finite y node, with three arrays of n points that have
        x1 + x2 < 1. It returns x1 x2 F as a dict by pair of partons, such as {("g", "u"): values},
        in which pairs left out are 0, or as an array of shape (n, 13, 13). A colour octet has "gS"
        and "gA", and arrays of shape (n, 14, 14) with gA last. For any colour but the singlet, the
        function gives the DPD at x1 x2 zeta = mu0^2.
        """
        start = at(mu0, nf0, "0")
        return cls.from_function_with_starts(
            setup, lambda x1, x2, y, mu0, nf0: xxf(x1, x2, y), lambda y, y_middle: start
        )

    @classmethod
    def from_function_with_starts(
        cls,
        setup: Setup,
        xxf: Callable[[Floats, Floats, Floats, float, int], ByFlavor],
        start: Callable[[float, float], float | tuple[float, int | None]],
    ) -> Self:
        """As `from_function`, with a start that depends on y, for `xxf(x1, x2, y, mu0, nf0)`.

        `start(y, y_middle)` returns the starting scale mu0, or a tuple of mu0 and the number of
        flavours nf0. That number must be constant within a subgrid in y, so let it depend only on
        y_middle, the middle of the subgrid. By default it is the number that is active at the
        starting scale of y_middle. The result is evolved to one scale for all y.
        """
        data = _data(setup)
        x1, x2 = np.meshgrid(*(grid.nodes for grid in setup.x), indexing="ij")
        inside = x1 + x2 < 1

        def ask(y: float, middle: float) -> tuple[float, int | None]:
            found = start(y, middle)
            try:
                return at(*found, "0") if isinstance(found, tuple) else at(found, None, "0")
            except (ArgumentError, TypeError):
                raise CallbackError(f"start gave {found!r}, not mu0 or (mu0, nf0)") from None

        def scale(y: float, middle: float) -> tuple[float, int]:
            mu0, nf0 = ask(y, middle)
            return mu0, setup.theory.nf(ask(middle, middle)[0]) if nf0 is None else nf0

        def plane(y: float, mu0: float, nf0: int) -> Floats:
            values, points = np.zeros((*inside.shape, 14, 14)), int(inside.sum())
            found = xxf(x1[inside], x2[inside], np.full(points, y), mu0, nf0)
            size = 14 if setup.colour == "octet" else 13
            values[inside, :size, :size] = returned(found, points, 2, size)
            return doubles(values)

        return cls._of(_core.from_function(data, scale, plane))

    @classmethod
    def zero(
        cls,
        setup: Setup,
        mu1: float,
        mu2: float,
        nf1: int | None = None,
        nf2: int | None = None,
    ) -> Self:
        """A DPD that is 0 everywhere, as a starting point for `with_node_values`."""
        return cls._of(_core.zero(_data(setup), (at(mu1, nf1, "1"), at(mu2, nf2, "2"))))

    @property
    def scales(self) -> tuple[float, ...]:
        """The scales mu1 and mu2 of the two partons, in GeV."""
        return tuple(mu for mu, _ in self._dpd.scales())

    @property
    def nf(self) -> tuple[int, ...]:
        """The number of active flavours for each of the two partons."""
        return tuple(nf for _, nf in self._dpd.scales())

    @property
    def memory(self) -> int:
        """The bytes that its values take."""
        return self._dpd.memory()

    def evolve(
        self,
        mu1: float,
        mu2: float,
        nf1: int | None = None,
        nf2: int | None = None,
        *,
        pids1: Partons | None = None,
        pids2: Partons | None = None,
    ) -> Dpd:
        """A new DPD with parton 1 evolved up or down to mu1, and parton 2 to mu2.

        `nf1` and `nf2` are by default the numbers of flavours that are active at these scales. With
        `pids1` or `pids2`, only those partons are computed, and the result cannot be evolved again.
        """
        only = selection("pids1", pids1), selection("pids2", pids2)
        scales = at(mu1, nf1, "1"), at(mu2, nf2, "2")
        return self._of(self._dpd.evolve(scales, None if pids1 is None and pids2 is None else only))

    def convolve(
        self, kernel1: Convolution | None = None, kernel2: Convolution | None = None
    ) -> Dpd:
        """Convolves every flavour in x1 and in x2, with kernels on this DPD's grids."""
        kernels = [
            None if k is None else instance("a kernel", k, Convolution)._inner
            for k in [kernel1, kernel2]
        ]
        return self._of(self._dpd.convolve(kernels))

    def __add__(self, other: Dpd) -> Dpd:
        return self._of(self._dpd.add(other._dpd)) if isinstance(other, Dpd) else NotImplemented

    def __sub__(self, other: Dpd) -> Dpd:
        return self + other * -1 if isinstance(other, Dpd) else NotImplemented

    def __mul__(self, factor: float) -> Dpd:
        if not isinstance(factor, (int, float, Real, Decimal)):
            return NotImplemented
        return self._of(self._dpd.multiply(float(factor)))

    __rmul__ = __mul__
    # A numpy number then leaves the product to us.
    __array_ufunc__ = None

    @property
    def nodes(self) -> tuple[Floats, ...]:
        """x1, x2 and y of the nodes, as three arrays that broadcast to the shape of `node_values`."""
        setup = self.setup
        return tuple(np.ix_(setup.x[0].nodes, setup.x[1].nodes, setup.y.nodes))

    def node_values(self, pid1: Parton, pid2: Parton) -> Floats:
        """x1 x2 F at the `nodes`: a read-only view of the DPD's own memory, which it keeps alive."""
        shape = [axis.size for axis in self.nodes]
        values = self._dpd.node_values([pid(pid1), pid(pid2)])
        return np.broadcast_to(0.0, shape) if values is None else values.reshape(shape)

    def with_node_values(self, values: Mapping[tuple[Parton, Parton], ArrayLike]) -> Dpd:
        """A copy in which these pairs have these x1 x2 F at the `nodes`.

        Give 0 beyond x1 + x2 = 1 and at infinite y.
        """
        shape, planes = tuple(axis.size for axis in self.nodes), []
        for key, given in dict(values).items():
            array = numbers(f"values[{key!r}]", given).unmasked()
            try:
                plane = np.broadcast_to(array, shape)
            except ValueError:
                message = f"values[{key!r}] has the shape {array.shape}, but the nodes have {shape}"
                raise ArgumentError(message) from None
            planes.append((pids(key, 2), doubles(plane)))
        return self._of(self._dpd.with_node_values(planes))

    def xxf(
        self, pid1: Partons, pid2: Partons, x1: ArrayLike, x2: ArrayLike, y: ArrayLike
    ) -> Values:
        """x1 x2 F in GeV². It is 0 for x1 + x2 >= 1 and for a flavour that is not active."""
        return self._evaluate("xxf", *pair(pid1, pid2), *named(x1=x1, x2=x2, y=y))

    def xxf_all(self, x1: ArrayLike, x2: ArrayLike, y: ArrayLike) -> Values:
        """`xxf` of all pairs, on two last axes in the order of `PARTONS`."""
        return self._evaluate("xxf_all", *named(x1=x1, x2=x2, y=y), each=(13, 13))

    def xxf_estimate(
        self, pid1: Partons, pid2: Partons, x1: ArrayLike, x2: ArrayLike, y: ArrayLike
    ) -> Estimate:
        """`xxf` with an estimate of its error."""
        points = named(x1=x1, x2=x2, y=y)
        return self._estimate("xxf_estimate", *pair(pid1, pid2), *points)

    def xxf_direct(
        self, pid1: Partons, pid2: Partons, x1: ArrayLike, x2: ArrayLike, y: ArrayLike
    ) -> Estimate:
        """x1 x2 F evolved for each point alone, which is slow but accurate near x1 + x2 = 1."""
        (mu1, nf1), (mu2, nf2) = self._dpd.scales()
        return self.xxf_direct_at(pid1, pid2, x1, x2, y, mu1, mu2, nf1, nf2)

    def xxf_direct_at(
        self,
        pid1: Partons,
        pid2: Partons,
        x1: ArrayLike,
        x2: ArrayLike,
        y: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
        nf1: int | None = None,
        nf2: int | None = None,
    ) -> Estimate:
        """`xxf_direct` at the scales mu1 and mu2, with no need to `evolve` the whole DPD first."""
        nf = optional_count("nf1", nf1), optional_count("nf2", nf2)
        points = named(x1=x1, x2=x2, y=y, mu1=mu1, mu2=mu2)
        return self._estimate("xxf_direct_at", *pair(pid1, pid2), *points, first=SLOW, nf=nf)

    def luminosity(self, other: Dpd, pids: Partons, x: ArrayLike, y_min: ArrayLike) -> Estimate:
        """∫ d²y F F' over y > y_min, in GeV² and with no factors of x.

        The last axis of `pids` and `x` has partons 1 and 2 of this beam, then those of the other.
        The error is that of the integral over y.
        """
        return self._overlap("luminosity", other, pids, x, y_min=y_min)

    def luminosity_sum(
        self,
        other: Dpd,
        pids: Partons,
        x: ArrayLike,
        y_min: ArrayLike,
        weights: ArrayLike | None = None,
    ) -> Estimate:
        """A weighted sum of luminosities, with a row of four `pids` for each term."""
        return self._sum("luminosity_sum", other, pids, x, weights, y_min=y_min)

    def luminosity_estimate(
        self, other: Dpd, pids: Partons, x: ArrayLike, y_min: ArrayLike
    ) -> Estimate:
        """`luminosity` with an error that includes the interpolation in x."""
        return self._overlap("luminosity_estimate", other, pids, x, y_min=y_min)

    def sigma_eff(
        self,
        other: Dpd,
        pids: Partons,
        x: ArrayLike,
        y_min: ArrayLike,
        weights: ArrayLike | None = None,
        pdf: Pdf | None = None,
    ) -> Estimate:
        """The effective cross section in 1/GeV². Multiply it by `GEV2_MB` to get mb.

        It is the weighted sum of the products of four PDFs, divided by `luminosity_sum`. `pdf` is
        by default the PDF from which this DPD was built.
        """
        return self._sum("sigma_eff", other, pids, x, weights, pdf, y_min=y_min)

    def integrated_f(
        self, pid1: Partons, pid2: Partons, x1: ArrayLike, x2: ArrayLike, y_min: ArrayLike
    ) -> Estimate:
        """∫ d²y F over y > y_min."""
        points = named(x1=x1, x2=x2, y_min=y_min)
        return self._estimate("integrated_f", *pair(pid1, pid2), *points)

    def integrated_f_estimate(
        self, pid1: Partons, pid2: Partons, x1: ArrayLike, x2: ArrayLike, y_min: ArrayLike
    ) -> Estimate:
        """`integrated_f` with an error that includes the interpolation in x."""
        points = named(x1=x1, x2=x2, y_min=y_min)
        return self._estimate("integrated_f_estimate", *pair(pid1, pid2), *points, first=SLOW)

    def msbar_f(
        self,
        pid1: Partons,
        pid2: Partons,
        x1: ArrayLike,
        x2: ArrayLike,
        nu: ArrayLike,
        pdf: Pdf | None = None,
    ) -> Estimate:
        """The MSbar DPD: the integral over y > b0/nu plus the matching term.

        Both partons must be at the same scale. `pdf` is by default this DPD's own.
        """
        inner, points = self._pdf_or_own(pdf), named(x1=x1, x2=x2, nu=nu)
        return self._estimate("msbar_f", *pair(pid1, pid2), *points, pdf=inner)

    def momentum_sum_rule(
        self, pid1: Partons, x1: ArrayLike, nu: ArrayLike, pdf: Pdf | None = None
    ) -> SumRule:
        """The momentum of all second partons in the MSbar DPD, which should be (1 - x1) f(x1).

        `nu` and `pdf` are as for `msbar_f`.
        """
        return self._sum_rule("momentum_sum_rule", pdf, x1, nu, pid1=pid1)

    def number_sum_rule(
        self, pid1: Partons, quark: Partons, x1: ArrayLike, nu: ArrayLike, pdf: Pdf | None = None
    ) -> SumRule:
        """The number of second partons of the flavour `quark`, minus that of their antiquarks.

        It is computed from the MSbar DPD, with `nu` and `pdf` as for `msbar_f`.
        """
        return self._sum_rule("number_sum_rule", pdf, x1, nu, pid1=pid1, quark=quark)

    def _sum_rule(
        self, call: str, pdf: Pdf | None, x1: ArrayLike, nu: ArrayLike, **ids: Partons
    ) -> SumRule:
        inner = self._pdf_or_own(pdf)
        points = *(partons(name, value) for name, value in ids.items()), *named(x1=x1, nu=nu)
        return SumRule(*apart(self._evaluate(call, *points, each=(3,), first=SLOW, pdf=inner)))

    def __dask_tokenize__(self) -> str:
        return self._digest

    def __repr__(self) -> str:
        scales = " and ".join(f"{mu:.4g} GeV (nf={nf})" for mu, nf in self._dpd.scales())
        return f"<Dpd {self._summary()}, at {scales}>"
