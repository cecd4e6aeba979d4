"""What DPDs and tables have in common."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import Argument, Floats, common_shape, doubles, instance, named, numbers, word
from ._batches import QUICK, SLOW, Values, apart, evaluate
from ._card import Input, Openable, Path, opened_from, path_text, saved_bytes
from ._errors import ArgumentError
from ._partons import Partons, partons
from ._pdf import Pdf, digest
from ._setup import Setup

if TYPE_CHECKING:
    from typing_extensions import Self


class Estimate(NamedTuple):
    """A value and an estimate of its absolute error."""

    value: Values
    error: Values


def pair(pid1: Partons, pid2: Partons) -> list[Argument]:
    return [partons("pid1", pid1), partons("pid2", pid2)]


def _terms(pids: Partons, weights: ArrayLike | None) -> list[Floats]:
    """The four ids and the weight of each term of a sum."""
    ids = partons("pids", pids, 4)
    factors = numbers("weights", 1.0 if weights is None else weights)
    shape = common_shape(ids, factors)
    rows = np.broadcast_to(ids.unmasked(), (*shape, 4))
    return [doubles(rows), doubles(np.broadcast_to(factors.unmasked(), shape))]


def bounds_of(beams: Iterable[Distribution]) -> list[float]:
    return [bound for beam in beams for bound in beam._bounds()]


class Distribution(Openable):
    """A DPD or a table."""

    # For a table, its DPD, which knows all that the two share.
    _dpd: _core.Dpd

    def _hold(self, inner: Any) -> None:
        self._inner = self._dpd = inner

    def save(self, path: Path) -> None:
        """Saves it for `open`, a table with all it has prepared. A failure keeps any old file."""
        self._inner.save(path_text(path))

    @property
    def setup(self) -> Setup:
        """Its theory, grids and polarisations."""
        return self._setup

    @cached_property
    def _setup(self) -> Setup:
        return Setup._of(self._dpd.setup())

    @property
    def notes(self) -> list[str]:
        """Warnings to read before trusting it. Each was also raised as a `Note` when it arose."""
        return self._dpd.notes()

    @property
    def pdf(self) -> Pdf:
        """The unpolarised PDF of the proton from which it was built."""
        return Pdf._of(self._dpd.pdf())

    @property
    def source(self) -> str | None:
        """Its starting condition in words, or None if that is not known.

        `xxf_direct`, `part` and `pdf` work only if it is known.
        """
        return self._dpd.source()

    @property
    def model(self) -> dict[str, Any] | None:
        """The parts, intrinsic form and parameters of its model, if it started from the model."""
        found = self._dpd.model()
        if found is None:
            return None
        parts, intrinsic, splitting, numbers = found
        return {"parts": parts, "intrinsic": intrinsic, **dict(numbers), "splitting": splitting}

    def part(self, parts: str) -> Self:
        """The "intrinsic" or the "splitting" part of the model alone, built anew.

        The part of a `Dpd` stands at scales of its own, so evolve it before you compare it.
        """
        return self._of(self._inner.part(word("parts", parts)))

    @property
    def hadron(self) -> str:
        """One of "proton", "antiproton", "neutron" and "antineutron"."""
        return self._dpd.hadron()

    def in_hadron(self, hadron: str) -> Self:
        """The same DPD for another hadron, such as "neutron". The two share all memory."""
        return self._of(self._inner.in_hadron(word("hadron", hadron)))

    def conjugate(self) -> Self:
        """The same DPD for the hadron's antiparticle. The two share all memory."""
        return self._of(self._inner.conjugate())

    @property
    def boundary(self) -> str:
        """The source of values near x1 + x2 = 1: the "grid", or "direct" as in `xxf_direct`."""
        return self._dpd.boundary()

    def with_boundary(self, boundary: str) -> Self:
        """The same DPD with another `boundary`. Direct values are more accurate, but far slower."""
        return self._of(self._inner.with_boundary(word("boundary", boundary)))

    def grid_is_reliable(self, x1: ArrayLike, x2: ArrayLike) -> Any:
        """Whether the point is far enough from x1 + x2 = 1 for the grids to be reliable."""
        return evaluate(partial(self._dpd.evaluate, "grid_is_reliable"), *named(x1=x1, x2=x2)) != 0

    def _first(self, *others: Distribution) -> int:
        """The size of the first batch."""
        return QUICK if all(each.boundary == "grid" for each in [self, *others]) else 8 * SLOW

    def _bounds(self) -> list[float]:
        """The ends of the ranges in which it has values."""
        setup = self.setup
        return [grid.nodes[end] for grid in [*setup.x, setup.y] for end in [0, -1]]

    def _evaluate(
        self,
        call: str,
        *arguments: Argument,
        each: tuple[int, ...] = (),
        first: int | None = None,
        other: Distribution | None = None,
        terms: Sequence[Floats] = (),
        **options: Any,
    ) -> Values:
        """The results of the extension's `call`. The `options` go to it as they are."""
        beams = [self] if other is None else [self, other]
        run = partial(self._inner.evaluate, call, other=beams[-1]._inner, **options)
        first, bounds = first or self._first(), partial(bounds_of, beams)
        return evaluate(run, *arguments, each=each, first=first, bounds=bounds, shared=terms)

    def _estimate(self, call: str, *arguments: Argument, **options: Any) -> Estimate:
        return Estimate(*apart(self._evaluate(call, *arguments, each=(2,), **options)))

    def _overlap(
        self, call: str, other: Distribution, pids: Partons, x: ArrayLike, **scales: ArrayLike
    ) -> Estimate:
        """A call for two beams, with four `pids` for each point."""
        other = instance("the other beam", other, type(self))
        points = partons("pids", pids, 4), numbers("x", x, 4), *named(**scales)
        first = SLOW if call == "luminosity_estimate" else self._first(other) // 4
        return self._estimate(call, *points, first=first, other=other)

    def _sum(
        self,
        call: str,
        other: Distribution,
        pids: Partons,
        x: ArrayLike,
        weights: ArrayLike | None,
        pdf: Pdf | None = None,
        **scales: ArrayLike,
    ) -> Estimate:
        """A call for two beams, with four `pids` for each term of a sum."""
        other = instance("the other beam", other, type(self))
        inner = self._pdf_or_own(pdf) if call == "sigma_eff" else None
        terms, first = _terms(pids, weights), self._first(other) // 4
        points = numbers("x", x, 4), *named(**scales)
        return self._estimate(call, *points, first=first, other=other, terms=terms, pdf=inner)

    def _pdf_or_own(self, pdf: Pdf | None) -> _core.Pdf:
        if pdf is not None:
            return instance("pdf", pdf, Pdf)._inner
        try:
            return self._dpd.pdf()
        except ArgumentError as error:
            raise ArgumentError(f"give a pdf, since {error}") from None

    def __getstate__(self) -> bytes:
        return saved_bytes(self.save)

    def __setstate__(self, state: bytes) -> None:
        self._hold(opened_from(state, lambda path: self._inner_class.open(Input(path))))

    @cached_property
    def _digest(self) -> str:
        return digest(self.__getstate__())

    def _summary(self) -> str:
        setup = self.setup
        spins = (
            ""
            if set(setup.polarizations) == {"unpolarized"}
            else f"{'-'.join(setup.polarizations)}, "
        )
        nodes = "×".join(str(len(grid.nodes)) for grid in [*setup.x, setup.y])
        source = self._dpd.pdf_name() or "a user's input"
        return f"of the {self.hadron} from {source}, {spins}{setup.theory.order}, {nodes} nodes"

    def __str__(self) -> str:
        return self._dpd.describe()
