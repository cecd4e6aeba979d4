"""What DPDs and tables have in common."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import (
    Argument,
    common_shape,
    doubles,
    instance,
    named,
    numbers,
    word,
)
from ._batches import QUICK, SLOW, Batch, Values, apart, evaluate
from ._card import Input, Openable, Path, opened_from, path_text, saved_bytes
from ._errors import ArgumentError, warn
from ._partons import Partons, partons
from ._pdf import Pdf, digest
from ._setup import Setup

if TYPE_CHECKING:
    from typing_extensions import Self


UNRELIABLE = (
    "some points lie so close to x1 + x2 = 1 that the grid's values may be far off: "
    "grid_is_reliable tells which, and the boundary 'direct' gives good values there"
)


class Estimate(NamedTuple):
    """A value and an estimate of its absolute error."""

    value: Values
    error: Values


def pair(pid1: Partons, pid2: Partons) -> list[Argument]:
    return [partons("pid1", pid1), partons("pid2", pid2)]


def terms(pids: Partons, weights: ArrayLike | None) -> tuple[list[list[float]], list[float]]:
    """The four ids and the weight of each term of a sum."""
    ids = partons("pids", pids, 4)
    factors = numbers("weights", 1.0 if weights is None else weights)
    shape = common_shape(ids, factors)
    rows = np.broadcast_to(ids.unmasked(), (*shape, 4)).reshape(-1, 4)
    return rows.tolist(), doubles(np.broadcast_to(factors.unmasked(), shape)).tolist()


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
        return evaluate(self._dpd.grid_is_reliable, *named(x1=x1, x2=x2)) != 0

    def _first(self, *others: Distribution) -> int:
        """The size of the first batch."""
        return QUICK if all(each.boundary == "grid" for each in [self, *others]) else 8 * SLOW

    def _bounds(self) -> list[float]:
        """The ends of the ranges in which it has values."""
        setup = self.setup
        return [grid.nodes[end] for grid in [*setup.x, setup.y] for end in [0, -1]]

    def _evaluate(
        self,
        call: Callable[[Batch], None],
        *arguments: Argument,
        each: tuple[int, ...],
        first: int,
        other: Distribution | None = None,
    ) -> Values:
        beams = [self] if other is None else [self, other]
        before = self._dpd.counts()
        found = evaluate(call, *arguments, each=each, first=first, bounds=partial(bounds_of, beams))
        warn(*self._dpd.counts().warnings_since(before))
        return found

    def _estimate(
        self,
        call: Callable[[Batch], None],
        *arguments: Argument,
        first: int,
        other: Distribution | None = None,
    ) -> Estimate:
        found = self._evaluate(call, *arguments, each=(2,), first=first, other=other)
        return Estimate(*apart(found))

    def _values(
        self,
        call: Callable[[Batch], None],
        pids: list[Argument],
        points: list[Argument],
        each: tuple[int, ...] = (),
    ) -> Values:
        """Results at points that start with x1 and x2, with a note if some may be far off."""
        doubts = []

        def call_and_check(batch: Batch) -> None:
            call(batch)
            x1, x2, *_ = batch[0][len(pids) :]
            doubts.append(self._dpd.is_in_doubt(x1, x2))

        found = self._evaluate(call_and_check, *pids, *points, each=each, first=self._first())
        if any(doubts):
            warn(UNRELIABLE)
        return found

    def _integrals(
        self, call: Callable[[Batch], None], pids: list[Argument], points: list[Argument]
    ) -> Estimate:
        return Estimate(*apart(self._values(call, pids, points, (2,))))

    def _overlaps(
        self,
        other: Distribution,
        call: Callable[[Batch], None],
        x: ArrayLike,
        *,
        pids: Partons | None = None,
        **scales: ArrayLike,
    ) -> Estimate:
        """As `_integrals`, for two beams."""
        ids = [] if pids is None else [partons("pids", pids, 4)]
        doubts = []

        def call_and_check(batch: Batch) -> None:
            call(batch)
            a1, a2, b1, b2 = batch[0][len(ids)].reshape(-1, 4).T
            doubts.append(self._dpd.is_in_doubt(a1, a2) or other._dpd.is_in_doubt(b1, b2))

        points = *ids, numbers("x", x, 4), *named(**scales)
        found = self._estimate(call_and_check, *points, first=self._first(other) // 4, other=other)
        if any(doubts):
            warn(UNRELIABLE)
        return found

    def _beside(self, other: object) -> Any:
        return instance("the other beam", other, type(self))._inner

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
