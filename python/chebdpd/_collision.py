"""Two beams: event weights, sums over flavours, sampling and cross sections."""

from __future__ import annotations

from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import (
    Argument,
    Floats,
    instance,
    named,
    number,
    numbers,
    numbers_by_name,
    whole_numbers,
    word,
)
from ._batches import SLOW, Values, apart, evaluate
from ._card import Input, Openable, Path, opened_from, path_text, saved_bytes
from ._errors import ArgumentError, warn
from ._partons import ByFlavor, Partons, by_slot, partons
from ._pdf import Pdf
from ._process import Prediction, Process
from ._shared import Estimate, bounds_of
from ._table import Table

_DIMENSIONS = {"singlet": 1, "octet": 8, "decuplet": 10, "27": 27}
_AVERAGED = (0, 0, 0, 0)


class Sample(NamedTuple):
    """What `Collision.sample` draws: four partons on a last axis, their distance, and a weight."""

    pids: NDArray[np.int64]
    y: Values
    weight: Values


def _site(x: ArrayLike, mu1: ArrayLike, mu2: ArrayLike) -> list[Argument]:
    return [numbers("x", x, 4), *named(mu1=mu1, mu2=mu2)]


def _helicities(helicities: ArrayLike) -> Argument:
    # Checking the default would take longer than a weight.
    if helicities is _AVERAGED:
        return Argument("helicities", np.zeros(4), (4,))
    return whole_numbers("helicities", helicities, -1, 1, 4)


def _matrices(first: ByFlavor, second: ByFlavor) -> list[Argument]:
    return [by_slot("first", first, 2), by_slot("second", second, 2)]


class Collision(Openable):
    """The DPDs of two beams, from which event weights and cross sections are computed.

    You usually get one from `Collision.open`. `Collision(a, b)` makes one from two tables, without
    copying them, and takes the keywords of `with_settings`. As in a card, `second_beam` may name
    the hadron of beam b, such as "antiproton".

    The last axis of `pids` and `x` has partons 1 and 2 of beam a, then those of beam b. Parton 1 of
    each beam enters the first scattering, whose scale is mu1.

    The argument `term` selects a part of the result. "all" is the whole. In "1v1", "1v2", "2v1" and
    "2v2", the digits stand for the two beams, with 1 for the splitting part of the DPD and 2 for
    its intrinsic part. "subtraction" is the double counting with single scattering, which is not
    taken off "all".
    """

    _inner: _core.Collision
    _inner_class = _core.Collision
    _pdfs: tuple[Pdf, Pdf] | None = None
    # The collision to which those were given. Unlike this one, it can be saved.
    _without_pdfs: _core.Collision | None = None

    def __init__(
        self,
        a: Table,
        b: Table | None = None,
        *,
        second_beam: str | None = None,
        **settings: float | str | None,
    ) -> None:
        a, b = (instance("a beam", beam, Table) for beam in [a, a if b is None else b])
        if second_beam is not None:
            b = b.in_hadron(word("second_beam", second_beam))
        self._inner = _core.Collision.of_tables(a._inner, b._inner)
        self._inner = self.with_settings(**settings)._inner
        told = (*a.notes, *b.notes)
        warn(*(note for note in self.notes if not note.endswith(told)))

    def save(self, path: Path) -> None:
        """Saves both tables and the settings for `open`. It cannot save the PDFs of `with_pdfs`."""
        self._inner.save(path_text(path))

    @cached_property
    def tables(self) -> tuple[Table, ...]:
        """The tables of beams a and b."""
        return tuple(map(Table._of, self._inner.tables()))

    @property
    def notes(self) -> list[str]:
        """Warnings about the two beams, which you should read before trusting a result."""
        return self._inner.notes()

    @property
    def settings(self) -> dict[str, Any]:
        """The current settings, as keywords for `with_settings`."""
        values, policy = self._inner.settings()
        return {**{name: value or None for name, value in values}, "odd_events": policy}

    def with_settings(self, **settings: float | str | None) -> Collision:
        """A collision with other settings. It shares the tables, and its `counts` start at zero.

        nu_factor: the integral over y starts at y_min = b0/(nu_factor min(mu1, mu2)); 1 by default.
        y_min: a fixed y_min for all scales, in place of that rule.
        subtraction_scale: the scale of the subtraction term; by default min(mu1, mu2).
        odd_events: what happens to an event that lies outside the grid, has a vanishing PDF, or has
            an incoming particle that is not a quark or gluon. "error" raises an exception and
            "zero" gives 0. "edge" moves an event outside the grid to the nearest point on it, and
            gives 0 for the others.
        family: "singlet", "octet", "decuplet" or "27" keeps only that colour representation, if the
            card has `collision.colourless = true`.
        """
        changes: dict[str, Any] = {"odd_events": self.settings["odd_events"], **settings}
        if isinstance(family := changes.get("family"), str):
            if (name := word("family", family)) not in _DIMENSIONS:
                raise ArgumentError(f'family = "{family}": allowed are {", ".join(_DIMENSIONS)}')
            changes["family"] = _DIMENSIONS[name]
        policy = word("odd_events", changes.pop("odd_events"))
        changes = {name: 0 if value is None else value for name, value in changes.items()}
        values = numbers_by_name("setting", changes, self.settings, bounds_of(self.tables))
        made = self._of((self._without_pdfs or self._inner).with_settings(values, policy))
        return made.with_pdfs(*self._pdfs) if self._pdfs else made

    def with_pdfs(self, a: Pdf, b: Pdf | None = None) -> Collision:
        """A collision whose weights divide by these proton PDFs in place of the model's."""
        pdfs = instance("a", a, Pdf), instance("b", a if b is None else b, Pdf)
        made = self._of(self._inner.with_pdfs(pdfs[0]._inner, pdfs[1]._inner))
        made._pdfs, made._without_pdfs = pdfs, self._without_pdfs or self._inner
        known = self.notes
        warn(*(note for note in made.notes if note not in known))
        return made

    @property
    def counts(self) -> dict[str, int]:
        """How many points have been evaluated so far, and how many of them are doubtful.

        points: all points.
        off_grid: those outside the grid.
        zero_pdf: those at which a PDF vanishes.
        negative: those with a negative weight, or a negative unpolarised luminosity.
        unreliable: those so close to x1 + x2 = 1 that the grid is unreliable.
        low_scale: those at a scale that is too low for the model.
        cutoff_sensitive: those whose result depends strongly on y_min.
        """
        return dict(self._inner.counts())

    def summary(self) -> str:
        """The `counts` as a line of text, to print at the end of a run."""
        return self._inner.summary()

    def reset_counts(self) -> None:
        """Sets all `counts` back to zero."""
        self._inner.reset_counts()

    def _evaluate(
        self, call: str, term: str, *points: Argument, each: tuple[int, ...] = (), first: int
    ) -> Values:
        run = partial(self._inner.evaluate, call, term)
        return evaluate(run, *points, each=each, first=first, bounds=lambda: bounds_of(self.tables))

    @cached_property
    def _first(self) -> int:
        return Table._first(*self.tables)

    def weight(
        self,
        pids: Partons,
        x: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
        xf: ArrayLike | None = None,
        helicities: ArrayLike = _AVERAGED,
    ) -> Values:
        """The luminosity divided by the four PDFs, in GeV². It replaces 1/sigma_eff for an event.

        `xf` may hold the generator's own x f(x) of the four partons. Their `helicities` are +1, -1,
        or 0 if averaged over, and matter only if the card has `collision.helicities = true`.
        """
        events = [
            partons("pids", pids, 4),
            *_site(x, mu1, mu2),
            _helicities(helicities),
            *([] if xf is None else [numbers("xf", xf, 4)]),
        ]
        return self._evaluate("weight", "all", *events, first=self._first)

    def luminosity(
        self, pids: Partons, x: ArrayLike, mu1: ArrayLike, mu2: ArrayLike, term: str = "all"
    ) -> Values:
        """The luminosity or one `term` of it, in GeV² and with no factors of x."""
        term = word("term", term)
        points = partons("pids", pids, 4), *_site(x, mu1, mu2)
        return self._evaluate("luminosity", term, *points, first=self._first)

    def sum(
        self,
        first: ByFlavor,
        second: ByFlavor,
        x: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
        term: str = "all",
    ) -> Values:
        """The sum of `first[a1, b1] second[a2, b2] L(a1, a2, b1, b2)` over all flavours.

        L is the luminosity, and no symmetry factor is included. `first` and `second` each hold the
        partonic cross sections of one scattering, by its partons from beams a and b. Give a dict
        such as `{("u", "dbar"): values}`, or an array with two last axes in the order of `PARTONS`.
        """
        term = word("term", term)
        points = *_matrices(first, second), *_site(x, mu1, mu2)
        return self._evaluate("sum", term, *points, first=self._first // 4)

    def shares(
        self,
        first: ByFlavor,
        second: ByFlavor,
        x: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
        term: str = "all",
    ) -> Values:
        """Each flavour channel's contribution to `sum`, on four last axes [a1, b1, a2, b2]."""
        term = word("term", term)
        points = *_matrices(first, second), *_site(x, mu1, mu2)
        return self._evaluate("shares", term, *points, each=(13,) * 4, first=SLOW)

    def sample(
        self,
        first: ByFlavor,
        second: ByFlavor,
        x: ArrayLike,
        mu1: ArrayLike,
        mu2: ArrayLike,
        random: ArrayLike,
    ) -> Sample:
        """Draws four partons and y at random, according to their contribution to `sum`.

        The last axis of `random` has two numbers, uniform in [0, 1). Averaging the weight times
        any function of the partons and y gives `sum` with that function under the integral.
        """
        points = *_matrices(first, second), *_site(x, mu1, mu2), numbers("random", random, 2)
        found = self._evaluate("sample", "all", *points, each=(6,), first=SLOW)
        # Masked points hold NaN, which is no integer.
        with np.errstate(invalid="ignore"):
            return Sample(found[..., :4].astype(np.int64), *apart(found[..., 4:]))

    def single_cross_section(self, process: Process) -> Floats:
        """The single scattering cross section in each bin, in pb, with the collision's PDFs."""
        inner = instance("process", process, Process)._inner
        values, notes = self._inner.single_cross_section(inner)
        warn(*notes)
        return np.array(values)

    def cross_section(
        self,
        first: Process,
        second: Process | None = None,
        term: str = "all",
        k1: float = 1,
        k2: float = 1,
    ) -> Floats:
        """The double scattering cross sections in pb, indexed by the bins of the two processes.

        Without a `second`, both scatterings are the `first`, with the symmetry factor 1/2. The
        factors k1 and k2 multiply the two scatterings' scales, as in `Study.band`.
        """
        return self.predict(first, second, term, k1, k2).values

    def predict(
        self,
        first: Process,
        second: Process | None = None,
        term: str = "all",
        k1: float = 1,
        k2: float = 1,
    ) -> Prediction:
        """The `cross_section` with its errors, its total and sigma_eff."""
        return self._predict(word("term", term), first, second, k1, k2)

    def predict_subtracted(
        self, first: Process, second: Process | None = None, k1: float = 1, k2: float = 1
    ) -> Prediction:
        """As `predict`, for the term "all" less the term "subtraction"."""
        return self._predict(None, first, second, k1, k2)

    def _predict(
        self, term: str | None, first: Process, second: Process | None, k1: float, k2: float
    ) -> Prediction:
        found = self._inner.predict(
            term,
            instance("first", first, Process)._inner,
            None if second is None else instance("second", second, Process)._inner,
            [number("k1", k1), number("k2", k2)],
        )
        warn(*found["notes"])
        return Prediction(
            values=np.array(found["values"]),
            errors=np.array(found["errors"]),
            total=Estimate(*found["total"]),
            sigma_eff_mb=found["sigma_eff_mb"],
            single=tuple(Estimate(*np.transpose(bins)) for bins in found["single"]),
            shares=dict(zip(["off_grid", "low_scale", "near_boundary"], found["shares"])),
            asymmetry=found["asymmetry"],
        )

    def __getstate__(self) -> tuple[Any, ...]:
        # With one boundary, the file holds a table that both beams share only once.
        inner = (self._without_pdfs or self._inner).with_boundaries(["grid", "grid"])
        return saved_bytes(inner.save), [table.boundary for table in self.tables], self._pdfs

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        if isinstance(state[0], Table):
            # Older pickles hold the tables one by one.
            a, b, settings, pdfs = state
            b = b if isinstance(b, Table) else a.in_hadron(b[0]).with_boundary(b[1])
            made = Collision(a, b, **settings)
        else:
            content, boundaries, pdfs = state
            inner = opened_from(content, lambda path: _core.Collision.open(Input(path)))
            made = self._of(inner.with_boundaries(boundaries))
        vars(self).update(vars(made.with_pdfs(*pdfs) if pdfs else made))

    def __dask_tokenize__(self) -> tuple[object, ...]:
        parts = [*self.tables, *map(Table._of, self._inner.companion_tables()), *(self._pdfs or [])]
        return [part.__dask_tokenize__() for part in parts], self.settings

    def __repr__(self) -> str:
        a, b = self.tables
        settings = ", ".join(f"{k}={v!r}" for k, v in self.settings.items() if v is not None)
        return f"<Collision {a._summary()}, with the {b.hadron}; {settings}>"
