"""One scattering with its PDFs divided out."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import (
    Floats,
    count,
    decoded,
    instance,
    named,
    number,
    numbers,
    whole_numbers,
    word,
)
from ._batches import evaluate
from ._card import Path, Wrapper, opened_from, path_text, saved_bytes
from ._errors import ArgumentError
from ._partons import Partons, partons
from ._pdf import digest
from ._setup import Theory
from ._shared import Estimate

if TYPE_CHECKING:
    from ._collision import Collision


class Prediction(NamedTuple):
    """Double cross sections in pb. The errors are statistical, from the processes' fills.

    values, errors: the cross sections and their errors, indexed by the bins of the two processes.
    total, sigma_eff_mb: the cross section and the effective cross section of all bins together.
    single: the single scattering cross sections of each process, by bin.
    shares: the fractions of the result that lie outside the grid ("off_grid"), at a scale too low
        for the model ("low_scale"), or close to x1 + x2 = 1 ("near_boundary").
    asymmetry: (opposite - same)/(opposite + same), by the signs of the two observables. It is None
        unless each process has bins on both sides of 0, and none across it.
    """

    values: Floats
    errors: Floats
    total: Estimate
    sigma_eff_mb: float
    single: tuple[Estimate, ...]
    shares: dict[str, float]
    asymmetry: float | None


def _edges(edges: ArrayLike) -> list[float]:
    array = numbers("edges", edges).unmasked()
    if array.ndim != 1 or len(array) < 2:
        raise ArgumentError(f"edges must be a list of two or more numbers, not {edges!r}")
    return [float(edge) for edge in array]


class Process(Wrapper):
    """One scattering in bins of an observable, with the PDFs divided out.

    A `Collision` turns it into single and double cross sections. `Process(bins)` is an empty one to
    `fill`. The keywords are optional. With `beams` such as ("proton", "antiproton"), a collision
    of other beams refuses it. With `sqrt_s`, it is never paired with a process or with colour DPDs
    of another energy. The `edges` of its bins in an `observable` label tables and plots.

    `+` and `sum` add the fills of several jobs, and `*` multiplies by a number.
    """

    _inner: _core.Process
    # So that a numpy number times a process is a process.
    __array_ufunc__ = None

    def __init__(
        self,
        bins: int,
        *,
        name: str = "",
        sqrt_s: float | None = None,
        beams: tuple[str, str] | None = None,
        observable: str = "observable",
        edges: ArrayLike | None = None,
    ) -> None:
        info: dict[str, Any] = {"name": instance("name", decoded(name), str)}
        if sqrt_s is not None:
            info["sqrt_s"] = number("sqrt_s", sqrt_s)
        if beams is not None:
            if np.shape(beams) != (2,):
                raise ArgumentError(f"beams must be a pair of hadrons, not {beams!r}")
            info["beams"] = [word("a beam", beam) for beam in beams]
        if edges is not None:
            ends = _edges(edges)
            info["observables"] = [instance("observable", decoded(observable), str)]
            info["edges"] = [[[low, high]] for low, high in zip(ends, ends[1:])]
        self._inner = _core.Process.empty(count("bins", bins))
        self._inner.set_info(info)

    @classmethod
    def open(cls, path: Path) -> Process:
        """Opens a process that was saved from any language, or by the command."""
        return cls._new(_core.Process.open(path_text(path)))

    @classmethod
    def boson(
        cls, name: str, sqrt_s: float, pt_min: float = 0, edges: ArrayLike = (-np.inf, np.inf)
    ) -> Process:
        """A "W+", "W-" or "Z" at leading order, with its decay to one family of leptons.

        `pt_min` cuts on the leptons, and `edges` are those of bins in the charged one's rapidity.
        """
        cuts = number("sqrt_s", sqrt_s), number("pt_min", pt_min), _edges(edges)
        return cls._new(_core.Process.boson(instance("name", decoded(name), str), *cuts))

    @classmethod
    def from_events(
        cls,
        path: Path,
        collision: Collision,
        *,
        observable: str = "rapidity",
        edges: ArrayLike | None = None,
        scale: float | None = None,
    ) -> Process:
        """The single scatterings of a Les Houches file, with the collision's PDFs divided out.

        To divide by the PDFs that generated the events, pass `collision.with_pdfs(those_pdfs)`.

        observable: the "rapidity", "pt" or "mass" of all outgoing particles other than jets, or the
            leading "lepton_rapidity", "lepton_pt", "jet_rapidity" or "jet_pt".
        edges: the edges of the bins. Without them, one bin holds all events.
        scale: a factorisation scale in GeV that replaces each event's own.
        """
        from ._collision import Collision

        inner = _core.Process.from_events(
            path_text(path),
            instance("collision", collision, Collision)._inner,
            None if scale is None else number("scale", scale),
            word("observable", observable),
            [] if edges is None else _edges(edges),
        )
        return cls._new(inner)

    @classmethod
    def from_pineappl(
        cls,
        grid: Path | Any,
        theory: Theory,
        order: str | None = None,
        *,
        ren_factor: float = 1,
        fac_factor: float = 1,
        sqrt_s: float | None = None,
        unfold: str | None = None,
    ) -> Process:
        """The process of a PineAPPL grid, or of its file. This needs the package `pineappl`.

        Its bins hold cross sections in pb, not divided by their widths.

        theory: gives alpha_s.
        order: in QCD, from "LO" to "N3LO"; by default the grid's highest. Only the lowest power of
            the electroweak coupling counts.
        ren_factor, fac_factor: multiply the renormalisation and the factorisation scale. With the
            grid's logarithms, the process also holds its weights at half and twice these.
        sqrt_s: in GeV, if the grid does not state it.
        unfold: most grids of two equal beams no longer know which parton came from which.
            "symmetric" gives each beam half, which is exact if the bins and cuts do not tell the
            beams apart. "forward" gives the first beam the larger x, as suits LHCb.
        """
        from ._pineappl import read

        inner = read(
            grid,
            instance("theory", theory, Theory),
            None if order is None else word("order", order).upper(),
            (number("ren_factor", ren_factor), number("fac_factor", fac_factor)),
            None if sqrt_s is None else number("sqrt_s", sqrt_s),
            None if unfold is None else word("unfold", unfold),
        )
        return cls._new(inner)

    def save(self, path: Path) -> None:
        """Saves it for `open`. If that fails, an existing file is left intact."""
        self._inner.save(path_text(path))

    def fill(
        self,
        bin: ArrayLike,
        pids: Partons,
        x: ArrayLike,
        mu: ArrayLike,
        weight: ArrayLike,
        helicities: ArrayLike = (0, 0),
        variance: ArrayLike | None = None,
    ) -> None:
        """Adds events to the bins, which are counted from 0.

        `weight` is an event's contribution to the cross section in pb, divided by x f(x, mu) of
        both its incoming partons.

        The last axis of `pids`, `x` and `helicities` has the parton of beam a, then that of beam b.
        A helicity is +1, -1, or 0 if the weight is averaged over it. The `variance` is by default
        the weight's square, as for random events; give 0 for the nodes of a quadrature.

        Masked events are left out. If any event is refused, none is added.
        """
        if variance is None:
            with np.errstate(over="ignore"):
                variance = np.square(numbers("weight", weight).array, dtype=float)
        events = [
            whole_numbers("bin", bin, 0, self.bins - 1),
            partons("pids", pids, 2),
            whole_numbers("helicities", helicities, -1, 1, 2),
            numbers("x", x, 2),
            *named(mu=mu, weight=weight, variance=variance),
        ]
        # In one batch, so that all are checked before any is added.
        evaluate(self._inner.fill, *events, each=(0,), first=2**62)

    def with_scale_factor(self, factor: float) -> Process:
        """A copy that takes PDFs and DPDs at this multiple of each scale, at the same y_min."""
        return self._of(self._inner.with_scale_factor(number("factor", factor)))

    @property
    def bins(self) -> int:
        """The number of its bins."""
        return self._inner.bins()

    @property
    def name(self) -> str:
        """Its name in tables and plots."""
        return str(self._inner.info()["name"])

    @property
    def observables(self) -> list[str]:
        """The names of the observables in which it is binned, if they are known."""
        return list(self._inner.info()["observables"])

    @property
    def edges(self) -> Floats:
        """Its bins' lower and upper edges, in an array of shape (bins, observables, 2)."""
        return np.reshape(self._inner.info()["edges"], (self.bins, len(self.observables), 2))

    @property
    def sqrt_s(self) -> float | None:
        """The energy of its collision in GeV, if it is known."""
        return self._inner.info().get("sqrt_s")

    @property
    def beams(self) -> list[str] | None:
        """The two hadrons that it was made for, if they are known."""
        return self._inner.info().get("beams")

    @property
    def notes(self) -> list[str]:
        """Warnings to read before trusting it."""
        return list(self._inner.info()["notes"])

    @property
    def variations(self) -> list[float]:
        """The scale factors for which it also holds the varied hard cross section.

        A PineAPPL grid provides these if it includes the logarithms of its scales.
        """
        return self._inner.variations()

    def __add__(self, other: Process | int) -> Process:
        if isinstance(other, Process):
            return self._of(self._inner.plus(other._inner))
        # The built-in sum starts from 0.
        return self * 1 if isinstance(other, int) and other == 0 else NotImplemented

    def __mul__(self, factor: float) -> Process:
        return self._of(self._inner.multiply(number("a process's factor", factor)))

    __radd__ = __add__
    __rmul__ = __mul__

    def __getstate__(self) -> bytes:
        return saved_bytes(self.save)

    def __setstate__(self, state: bytes) -> None:
        self._inner = opened_from(state, _core.Process.open)

    def __dask_tokenize__(self) -> str:
        return digest(self.__getstate__())

    def __repr__(self) -> str:
        name = f" {self.name}" if self.name else ""
        energy = f" at {self.sqrt_s:g} GeV" if self.sqrt_s else ""
        return f"<Process{name}{energy}, {self.bins} bin{'s' * (self.bins != 1)}>"
