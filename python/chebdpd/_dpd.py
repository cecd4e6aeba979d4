"""A DPD at one pair of scales."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from functools import partial
from numbers import Real
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import (
    Floats,
    at,
    doubles,
    instance,
    named,
    numbers,
    optional_count,
)
from ._batches import SLOW, Values, apart
from ._errors import ArgumentError
from ._partons import Parton, Partons, partons, pid, pids, selection
from ._pdf import Convolution, Pdf
from ._shared import Estimate, pair, terms
from ._start import Starts


class SumRule(NamedTuple):
    """A DPD's integral over the second parton, its error, and the value that the rule demands."""

    value: Values
    error: Values
    expected: Values


class Dpd(Starts):
    """A DPD of all flavour pairs, with each parton at its own scale. It cannot be changed.

    A new DPD is at the `scales` at which the library stores it, so `evolve` it to your own scales
    before you ask for values. DPDs can be added, subtracted and multiplied by a number. `print`
    shows all settings.
    """

    def __init__(self) -> None:
        raise ArgumentError(
            "make a DPD with Dpd.open, Dpd.from_model, Dpd.from_function or the like"
        )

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
            planes.append(([float(one) for one in pids(key, 2)], doubles(plane)))
        return self._of(self._dpd.with_node_values(planes))

    def xxf(
        self, pid1: Partons, pid2: Partons, x1: ArrayLike, x2: ArrayLike, y: ArrayLike
    ) -> Values:
        """x1 x2 F in GeV². It is 0 for x1 + x2 >= 1 and for a flavour that is not active."""
        return self._values(self._dpd.xxf, pair(pid1, pid2), named(x1=x1, x2=x2, y=y))

    def xxf_all(self, x1: ArrayLike, x2: ArrayLike, y: ArrayLike) -> Values:
        """`xxf` of all pairs, on two last axes in the order of `PARTONS`."""
        return self._values(self._dpd.xxf_all, [], named(x1=x1, x2=x2, y=y), (13, 13))

    def xxf_estimate(
        self, pid1: Partons, pid2: Partons, x1: ArrayLike, x2: ArrayLike, y: ArrayLike
    ) -> Estimate:
        """`xxf` with an estimate of its error."""
        points = named(x1=x1, x2=x2, y=y)
        return self._estimate(
            self._dpd.xxf_estimate, *pair(pid1, pid2), *points, first=self._first()
        )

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
        call = partial(
            self._dpd.xxf_direct_at, (optional_count("nf1", nf1), optional_count("nf2", nf2))
        )
        points = named(x1=x1, x2=x2, y=y, mu1=mu1, mu2=mu2)
        return self._estimate(call, *pair(pid1, pid2), *points, first=SLOW)

    def luminosity(self, other: Dpd, pids: Partons, x: ArrayLike, y_min: ArrayLike) -> Estimate:
        """∫ d²y F F' over y > y_min, in GeV² and with no factors of x.

        The last axis of `pids` and `x` has partons 1 and 2 of this beam, then those of the other.
        The error is that of the integral over y.
        """
        call = partial(self._dpd.luminosity, self._beside(other))
        return self._overlaps(other, call, x, pids=pids, y_min=y_min)

    def luminosity_sum(
        self,
        other: Dpd,
        pids: Partons,
        x: ArrayLike,
        y_min: ArrayLike,
        weights: ArrayLike | None = None,
    ) -> Estimate:
        """A weighted sum of luminosities, with a row of four `pids` for each term."""
        call = partial(self._dpd.luminosity_sum, self._beside(other), terms(pids, weights))
        return self._overlaps(other, call, x, y_min=y_min)

    def luminosity_estimate(
        self, other: Dpd, pids: Partons, x: ArrayLike, y_min: ArrayLike
    ) -> Estimate:
        """`luminosity` with an error that includes the interpolation in x."""
        call = partial(self._dpd.luminosity_estimate, self._beside(other))
        points = partons("pids", pids, 4), numbers("x", x, 4), numbers("y_min", y_min)
        return self._estimate(call, *points, first=SLOW, other=other)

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
        beam, inner = self._beside(other), self._pdf_or_own(pdf)
        call = partial(self._dpd.sigma_eff, beam, inner, terms(pids, weights))
        return self._overlaps(other, call, x, y_min=y_min)

    def integrated_f(
        self, pid1: Partons, pid2: Partons, x1: ArrayLike, x2: ArrayLike, y_min: ArrayLike
    ) -> Estimate:
        """∫ d²y F over y > y_min."""
        points = named(x1=x1, x2=x2, y_min=y_min)
        return self._integrals(self._dpd.integrated_f, pair(pid1, pid2), points)

    def integrated_f_estimate(
        self, pid1: Partons, pid2: Partons, x1: ArrayLike, x2: ArrayLike, y_min: ArrayLike
    ) -> Estimate:
        """`integrated_f` with an error that includes the interpolation in x."""
        points = named(x1=x1, x2=x2, y_min=y_min)
        return self._estimate(
            self._dpd.integrated_f_estimate, *pair(pid1, pid2), *points, first=SLOW
        )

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
        call, points = partial(self._dpd.msbar_f, self._pdf_or_own(pdf)), named(x1=x1, x2=x2, nu=nu)
        return self._integrals(call, pair(pid1, pid2), points)

    def momentum_sum_rule(
        self, pid1: Partons, x1: ArrayLike, nu: ArrayLike, pdf: Pdf | None = None
    ) -> SumRule:
        """The momentum of all second partons in the MSbar DPD, which should be (1 - x1) f(x1).

        `nu` and `pdf` are as for `msbar_f`.
        """
        call = partial(self._dpd.momentum_sum_rule, self._pdf_or_own(pdf))
        points = partons("pid1", pid1), *named(x1=x1, nu=nu)
        return SumRule(*apart(self._evaluate(call, *points, each=(3,), first=SLOW)))

    def number_sum_rule(
        self, pid1: Partons, quark: Partons, x1: ArrayLike, nu: ArrayLike, pdf: Pdf | None = None
    ) -> SumRule:
        """The number of second partons of the flavour `quark`, minus that of their antiquarks.

        It is computed from the MSbar DPD, with `nu` and `pdf` as for `msbar_f`.
        """
        call = partial(self._dpd.number_sum_rule, self._pdf_or_own(pdf))
        points = partons("pid1", pid1), partons("quark", quark), *named(x1=x1, nu=nu)
        return SumRule(*apart(self._evaluate(call, *points, each=(3,), first=SLOW)))

    def __dask_tokenize__(self) -> str:
        return self._digest

    def __repr__(self) -> str:
        scales = " and ".join(f"{mu:.4g} GeV (nf={nf})" for mu, nf in self._dpd.scales())
        return f"<Dpd {self._summary()}, at {scales}>"
