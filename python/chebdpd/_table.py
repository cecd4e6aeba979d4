"""A DPD at any scales."""

from __future__ import annotations

from functools import cached_property

from numpy.typing import ArrayLike

from . import _core
from ._arguments import count, instance, named, number, optional_count
from ._batches import SLOW, Values
from ._dpd import Dpd
from ._partons import Partons, selection
from ._pdf import Pdf
from ._shared import Distribution, Estimate, pair


class Table(Distribution):
    """A DPD that is interpolated in both scales, so that a value at new scales needs no evolution.

    You usually get one from `Table.open`. `Table(dpd, mu_min, mu_max)` makes one from a DPD. At
    each scale it has the flavours that are active there, unless `nf` fixes their number. A table
    computes each of its pieces when that is first needed, so the first calls are slower.
    """

    _inner: _core.Table
    _inner_class = _core.Table

    def __init__(
        self, dpd: Dpd, mu_min: float = 1.0, mu_max: float = 1e4, nf: int | None = None
    ) -> None:
        scales = number("mu_min", mu_min), number("mu_max", mu_max)
        self._hold(
            _core.Table.of_dpd(instance("dpd", dpd, Dpd)._dpd, scales, optional_count("nf", nf))
        )

    def _hold(self, inner: _core.Table) -> None:
        self._inner, self._dpd = inner, inner.dpd()

    @cached_property
    def dpd(self) -> Dpd:
        """The DPD from which it was made. No values are copied."""
        return Dpd._of(self._dpd)

    @property
    def mu_range(self) -> tuple[float, float]:
        """The lowest and the highest scale."""
        return self._inner.mu_range()

    def nf(self, mu: float) -> int:
        """The number of flavours that it uses at mu."""
        return self._inner.nf(number("mu", mu))

    @property
    def tolerance(self) -> float:
        """The relative error that 99% of its values stay within."""
        return self._inner.tolerance()

    def with_tolerance(self, tolerance: float) -> Table:
        """A new table of the same DPD. A larger tolerance, up to 0.1, is faster and smaller."""
        return self._of(self._inner.with_tolerance(number("tolerance", tolerance)))

    @property
    def memory(self) -> int:
        """The bytes that it has taken so far, beyond those of its DPD and of a mapped file."""
        return self._inner.memory()

    @property
    def budget(self) -> int:
        """The limit on `memory`, which you can set. Values that do not fit are far slower."""
        return self._inner.budget()

    @budget.setter
    def budget(self, size: int) -> None:
        self._inner.set_budget(count("budget", size))

    def prepare(self, pids1: Partons | None = None, pids2: Partons | None = None) -> None:
        """Computes in advance all pieces for the pairs of these partons, by default of all partons.

        Call it before saving, pickling or forking, so that the work is done only once.
        """
        self._inner.prepare(selection("pids1", pids1), selection("pids2", pids2))

    def compact(self) -> Table:
        """A copy that holds what was prepared or used so far, but not the DPD's values.

        It gives the same numbers from far less memory, and an error for anything else.
        """
        return self._of(self._inner.compact())

    @property
    def is_compact(self) -> bool:
        """Whether it is a `compact` table, which does not hold its DPD's values."""
        return self._inner.is_compact()

    def xxf(
        self,
        pid1: Partons,
        pid2: Partons,
        x1: ArrayLike,
        x2: ArrayLike,
        y: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
    ) -> Values:
        """x1 x2 F in GeV². It is 0 for x1 + x2 >= 1 and for a flavour that is not active."""
        points = named(x1=x1, x2=x2, y=y, mu1=mu1, mu2=mu2)
        return self._evaluate("xxf", *pair(pid1, pid2), *points)

    def xxf_all(
        self, x1: ArrayLike, x2: ArrayLike, y: ArrayLike, mu1: ArrayLike, mu2: ArrayLike
    ) -> Values:
        """`xxf` of all pairs, on two last axes in the order of `PARTONS`."""
        return self._evaluate("xxf_all", *named(x1=x1, x2=x2, y=y, mu1=mu1, mu2=mu2), each=(13, 13))

    def xxf_direct(
        self,
        pid1: Partons,
        pid2: Partons,
        x1: ArrayLike,
        x2: ArrayLike,
        y: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
    ) -> Estimate:
        """x1 x2 F evolved for each point alone, which is slow but accurate near x1 + x2 = 1."""
        points = named(x1=x1, x2=x2, y=y, mu1=mu1, mu2=mu2)
        return self._estimate("xxf_direct", *pair(pid1, pid2), *points, first=SLOW)

    def luminosity(
        self,
        other: Table,
        pids: Partons,
        x: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
        y_min: ArrayLike,
    ) -> Estimate:
        """∫ d²y F F' over y > y_min, in GeV² and with no factors of x.

        The last axis of `pids` and `x` has partons 1 and 2 of this beam, then those of the other.
        Parton 1 of each beam is at the scale mu1. The error is that of the integral over y.
        """
        return self._overlap("luminosity", other, pids, x, mu1=mu1, mu2=mu2, y_min=y_min)

    def luminosity_sum(
        self,
        other: Table,
        pids: Partons,
        x: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
        y_min: ArrayLike,
        weights: ArrayLike | None = None,
    ) -> Estimate:
        """A weighted sum of luminosities, with a row of four `pids` for each term."""
        return self._sum("luminosity_sum", other, pids, x, weights, mu1=mu1, mu2=mu2, y_min=y_min)

    def luminosity_estimate(
        self,
        other: Table,
        pids: Partons,
        x: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
        y_min: ArrayLike,
    ) -> Estimate:
        """`luminosity` with an error that includes the interpolation in x and the table's own.

        It is slow, since it evolves the DPDs for each point.
        """
        return self._overlap("luminosity_estimate", other, pids, x, mu1=mu1, mu2=mu2, y_min=y_min)

    def sigma_eff(
        self,
        other: Table,
        pids: Partons,
        x: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
        y_min: ArrayLike,
        weights: ArrayLike | None = None,
        pdf: Pdf | None = None,
    ) -> Estimate:
        """The effective cross section in 1/GeV². Multiply it by `GEV2_MB` to get mb.

        It is the weighted sum of the products of four PDFs, divided by `luminosity_sum`. `pdf` is
        by default the PDF from which this table's DPD was built.
        """
        return self._sum("sigma_eff", other, pids, x, weights, pdf, mu1=mu1, mu2=mu2, y_min=y_min)

    def integrated_f(
        self,
        pid1: Partons,
        pid2: Partons,
        x1: ArrayLike,
        x2: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
        y_min: ArrayLike,
    ) -> Estimate:
        """∫ d²y F over y > y_min."""
        points = named(x1=x1, x2=x2, mu1=mu1, mu2=mu2, y_min=y_min)
        return self._estimate("integrated_f", *pair(pid1, pid2), *points)

    def _bounds(self) -> list[float]:
        return [*super()._bounds(), *self.mu_range]

    def __dask_tokenize__(self) -> tuple[object, ...]:
        # What it has prepared changes with use. Only a compact table's numbers depend on that.
        content = self._digest if self.is_compact else self.dpd._digest
        return content, self.mu_range, [self.nf(mu) for mu in self.mu_range], self.tolerance

    def __repr__(self) -> str:
        low, high = self.mu_range
        return f"<{'compact ' * self.is_compact}Table {self._summary()}, from {low:.4g} to {high:.6g} GeV>"

    def __str__(self) -> str:
        low, high = self.mu_range
        table = f"{low:g} to {high:g} GeV, tolerance {self.tolerance:g}, {self.memory / 1e6:.1f} MB"
        return f"{super().__str__()}\ntable     {table}"
