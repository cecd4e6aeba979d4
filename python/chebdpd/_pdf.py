"""Single PDFs, convolutions and the evolution operator."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import (
    Floats,
    at,
    count,
    decoded,
    instance,
    named,
    number,
    numbers,
    optional_count,
    word,
)
from ._batches import Batch, Values, apart, evaluate
from ._card import Openable, Path, path_text
from ._errors import ArgumentError
from ._partons import ByFlavor, Partons, partons, returned
from ._setup import Grid, Theory, x_grid


class Uncertainty(NamedTuple):
    """A quantity and how far its uncertainty band reaches above and below it."""

    central: Values
    plus: Values
    minus: Values


def digest(content: bytes) -> str:
    """For Dask, which names the results of its tasks by tokens of their arguments."""
    return hashlib.sha256(content).hexdigest()


def _evolution(theory: Theory, grid: Grid | str, polarization: str) -> tuple[Any, Any, str]:
    data = instance("theory", theory, Theory)._data
    return data, x_grid(grid)._data, word("polarization", polarization)


class Pdf(Openable):
    """A parton distribution at any scale.

    `Pdf.open` gives a card's unpolarised PDF as its model uses it: sampled at mu0 and evolved with
    the card's theory. It is the proton's, whatever the card's beam. `Pdf.from_lhapdf` gives a set
    as it is published.
    """

    _inner: _core.Pdf
    _inner_class = _core.Pdf
    # How to load an LHAPDF set again: the arguments of from_lhapdf, and then maybe another member.
    _loaded: tuple[str, int, int | None] | None = None

    def __init__(self) -> None:
        raise ArgumentError("make a PDF with Pdf.open, from_lhapdf, from_function or les_houches")

    @classmethod
    def from_lhapdf(cls, name: Path | int, member: int = 0) -> Pdf:
        """A set by its name on the LHAPDF search path, its folder, "Set/member" or its id."""
        name = str(name) if isinstance(name, (int, np.integer)) else path_text(name)
        made = cls._of(_core.Pdf.from_lhapdf(name, count("member", member)))
        is_folder = any(map(os.path.isdir, [name, os.path.dirname(name)]))
        made._loaded = os.path.abspath(name) if is_folder else name, int(member), None
        return made

    @classmethod
    def les_houches(
        cls, theory: Theory, grid: Grid | str = "pdf", polarization: str = "unpolarized"
    ) -> Pdf:
        """The PDF that evolves from the Les Houches toy input at √2 GeV with 3 flavours."""
        return cls._of(_core.Pdf.les_houches(_evolution(theory, grid, polarization)))

    @classmethod
    def from_function(
        cls,
        theory: Theory,
        xf: Callable[[Floats], ByFlavor],
        mu0: float,
        nf0: int | None = None,
        grid: Grid | str = "pdf",
        polarization: str = "unpolarized",
    ) -> Pdf:
        """The PDF that evolves from `xf(x)` at mu0.

        The function gets an array of n values of x < 1. It returns x f(x) as a dict by parton, in
        which those left out are 0, or as an array of shape (n, 13).
        """
        evolution, x = _evolution(theory, grid, polarization), x_grid(grid).nodes[:-1]
        rows = returned(xf(x), len(x), 1).tolist()
        return cls._of(_core.Pdf.from_nodes(evolution, at(mu0, nf0, "0"), rows))

    def resample(
        self,
        theory: Theory,
        mu0: float,
        nf0: int | None = None,
        grid: Grid | str = "pdf",
        polarization: str = "unpolarized",
    ) -> Pdf:
        """Samples the gluon and nf0 lightest quarks at mu0, and evolves them with `theory`."""
        evolution = _evolution(theory, grid, polarization)
        return self._of(self._inner.resample(evolution, at(mu0, nf0, "0")))

    def _bounds(self) -> list[float]:
        bounds = [self._inner.smallest_x(), self.starting_scale]
        for key in ["XMin", "QMin", "QMax"]:
            # Only an LHAPDF set has these keys, and it need not.
            with suppress(ValueError):
                bounds.append(float(self.metadata(key)))
        return bounds

    def _call(
        self, name: str, nf: int | None = None, kernel: _core.Convolution | None = None
    ) -> Callable[[Batch], None]:
        return partial(self._inner.evaluate, name, kernel, optional_count("nf", nf))

    def xf(self, pid: Partons, x: ArrayLike, mu: ArrayLike, nf: int | None = None) -> Values:
        """x f(x, mu). An LHAPDF set allows only the nf active at mu, and may have a photon (22)."""
        call = self._call("xf", nf)
        return evaluate(call, partons("pid", pid), *named(x=x, mu=mu), bounds=self._bounds)

    def xf_all(self, x: ArrayLike, mu: ArrayLike, nf: int | None = None) -> Values:
        """x f(x, mu) of all flavours, on a last axis in the order of `PARTONS`."""
        call = self._call("xf_all", nf)
        return evaluate(call, *named(x=x, mu=mu), each=(13,), bounds=self._bounds)

    def convolved_xf(
        self, kernel: Convolution, pid: Partons, x: ArrayLike, mu: ArrayLike, nf: int | None = None
    ) -> Values:
        """x (K ⊗ f)(x, mu), computed on the kernel's grid."""
        call = self._call("convolved_xf", nf, instance("kernel", kernel, Convolution)._inner)
        return evaluate(call, partons("pid", pid), *named(x=x, mu=mu), bounds=self._bounds)

    def alphas(self, mu: ArrayLike) -> Values:
        """The strong coupling: from the set's own table if it has one, or else from its theory."""
        return evaluate(self._call("alphas"), numbers("mu", mu))

    @property
    def name(self) -> str:
        """Its name: "Set/member" for an LHAPDF set, and otherwise a description of its input."""
        return self._inner.name()

    @property
    def theory(self) -> Theory:
        """The order, coupling, masses and thresholds that it was made with."""
        return Theory._of(self._inner.theory())

    @property
    def starting_scale(self) -> float:
        """The lowest scale of an LHAPDF set, or the scale from which a PDF evolves."""
        return self._inner.starting_scale()

    def metadata(self, key: str) -> str:
        """An LHAPDF set's metadata by key, such as "SetDesc"."""
        return self._inner.metadata(instance("key", decoded(key), str))

    @property
    def members(self) -> int:
        """How many members its LHAPDF set has, the central one included."""
        return self._inner.members()

    def member(self, member: int) -> Pdf:
        """Another member of the same LHAPDF set."""
        member = count("member", member)
        made = self._of(self._inner.member(member))
        made._loaded = self._loaded and (*self._loaded[:2], member)
        return made

    def uncertainty(self, values: ArrayLike) -> Uncertainty:
        """Combines a quantity's values for all members, on the last axis, by the set's rules."""
        by_member = numbers("values", values, self.members)
        return Uncertainty(*apart(evaluate(self._call("uncertainty"), by_member, each=(3,))))

    def evolution_deviation(self, mu: float, x_min: float, x_max: float) -> Floats:
        """How well chebdpd's evolution to mu reproduces an unpolarised LHAPDF set.

        It gives each flavour's largest relative deviation at the set's knots in this range of x.
        """
        x = number("x_min", x_min), number("x_max", x_max)
        return np.array(self._inner.evolution_deviation(number("mu", mu), x))

    def __getstate__(self) -> tuple[str, int, int | None] | str:
        if self._inner.is_set():
            return self._loaded or (self.name, 0, None)
        return self._inner.to_text()

    def __setstate__(self, state: tuple[str, int, int | None] | str) -> None:
        if isinstance(state, str):
            self._inner = _core.Pdf.from_text(state)
        else:
            first = _core.Pdf.from_lhapdf(*state[:2])
            self._inner, self._loaded = first if state[2] is None else first.member(state[2]), state

    def __dask_tokenize__(self) -> str:
        return digest(repr(self.__getstate__()).encode())

    def __repr__(self) -> str:
        how = "as published" if self._inner.is_set() else f"evolved at {self.theory.order}"
        return f"<Pdf {self.name}, {how}, from {self.starting_scale:.4g} GeV>"


class Convolution:
    """A kernel K(z) = regular(z) + plus [1/(1 - z)]₊ + delta δ(1 - z) on one x grid.

    It gives (K ⊗ f)(x) = ∫ dz/z K(z) f(x/z). `regular(z, zb)` gets arrays of z and of 1 - z, which
    keeps its digits near z = 1. `plus` may be a list: entry k multiplies [ln^k(1 - z)/(1 - z)]₊.
    """

    def __init__(
        self,
        grid: Grid | str,
        regular: Callable[[Floats, Floats], ArrayLike] | None = None,
        plus: ArrayLike = 0.0,
        delta: float = 0.0,
    ) -> None:
        self._grid, self._delta = x_grid(grid), number("delta", delta)
        self._plus = [float(entry) for entry in numbers("plus", plus).unmasked().flat]

        def sample(z: list[float], zb: list[float]) -> Floats:
            found = 0.0 if regular is None else regular(np.array(z), np.array(zb))
            self._samples = returned(found, len(z), 0)
            return self._samples

        self._inner = _core.Convolution.of_kernel(self._grid._data, sample, self._plus, self._delta)

    def __getstate__(self) -> tuple[Grid, Floats, list[float], float]:
        return self._grid, self._samples, self._plus, self._delta

    def __setstate__(self, state: tuple[Grid, Floats, list[float], float]) -> None:
        grid, samples, plus, delta = state
        Convolution.__init__(self, grid, lambda z, zb: samples, plus, delta)

    def __dask_tokenize__(self) -> tuple[str, str]:
        return repr(self), digest(self._samples.tobytes())

    def __repr__(self) -> str:
        return f"<Convolution with plus={self._plus}, delta={self._delta} on {self._grid}>"


def evolution_matrix(
    theory: Theory,
    grid: Grid | str,
    mu0: float,
    mu: float,
    nf0: int | None = None,
    nf: int | None = None,
    polarization: str = "unpolarized",
) -> Floats:
    """The evolution operator on a grid of n nodes, matching included, of shape (13, n, 13, n).

    x f of flavour a at node i and the scale mu is the sum over b and j of `matrix[a, i, b, j]`
    times x f of flavour b at node j and the scale mu0. Flavours are in the order of `PARTONS`.
    """
    n, path = len(x_grid(grid).nodes), (at(mu0, nf0, "0"), at(mu, nf))
    matrix = _core.evolution_matrix(*_evolution(theory, grid, polarization), path)
    return matrix.reshape(13, n, 13, n)
