"""The ways to start a DPD."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._arguments import (
    Floats,
    at,
    doubles,
    instance,
    number,
    numbers_by_name,
    word,
)
from ._errors import ArgumentError, CallbackError
from ._partons import ByFlavor, returned
from ._pdf import Pdf
from ._setup import Setup
from ._shared import Distribution

if TYPE_CHECKING:
    from typing_extensions import Self


def _data(setup: Setup) -> dict[str, Any]:
    return instance("setup", setup, Setup)._data


def _inner(name: str, pdf: Pdf) -> _core.Pdf:
    return instance(name, pdf, Pdf)._inner


class Starts(Distribution):
    """The constructors of `Dpd`."""

    _inner_class = _core.Dpd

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
