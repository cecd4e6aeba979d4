"""Uncertainty bands of any quantity, and tuning the model's width."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import Floats, doubles, number, numbers, word
from ._card import Input, Openable
from ._collision import Collision
from ._errors import CallbackError, notes_given, warn
from ._pdf import Uncertainty


def _warn_of_new(notes: list[str], known: list[str], given: list[str]) -> None:
    """A study's notes end in those that its collisions have `given` already."""
    warn(*(note for note in notes if note not in known and not note.endswith(tuple(given))))


class Study(Openable):
    """A collision together with its card, so that it can be built again with other inputs.

    It comes from `Study.open`. For a saved file, only the scales and y_min can vary.
    """

    _inner: _core.Study

    @classmethod
    def _open(cls, source: Input) -> Study:
        made = cls._of(_core.Study.open(source))
        warn(*made.collision.notes, *made.notes)
        return made

    @property
    def collision(self) -> Collision:
        """The collision with nothing varied."""
        return Collision._of(self._inner.collision())

    @property
    def notes(self) -> list[str]:
        """Which inputs are not varied, and what was doubtful in its bands or its tuning."""
        return self._inner.notes()

    def band(
        self, kind: str, quantity: Callable[[Collision, float, float], ArrayLike]
    ) -> Uncertainty:
        """The band of `quantity(collision, k1, k2)`, which may give an array of any shape.

        Your function is called once for each variation, and must multiply mu1 by k1 and mu2 by k2.

        The `kind` "members" gives the PDF uncertainty at 68%, which for replicas lies around their
        mean. "scales", "y_min" and "mu0" give the envelope of halving and doubling that parameter.
        While the scales vary, y_min stays fixed.
        """
        shapes: list[tuple[int, ...]] = []

        def flat(varied: _core.Collision, k1: float, k2: float) -> Floats:
            values = numbers("the quantity", quantity(Collision._of(varied), k1, k2)).unmasked()
            shapes.append(values.shape)
            if values.shape != shapes[0]:
                raise CallbackError(f"the quantity has shape {values.shape}, but had {shapes[0]}")
            return doubles(values)

        known = self.notes
        with notes_given() as given:
            found = np.reshape(self._inner.band(word("kind", kind), flat), (*shapes[0], 3))
        _warn_of_new(self.notes, known, given)
        return Uncertainty(*np.moveaxis(found, -1, 0))

    def tune(
        self, wanted_mb: float, sigma_eff: Callable[[Collision], float]
    ) -> tuple[float, Study]:
        """Finds the model.sigma_eff_mb at which `sigma_eff(collision)`, in mb, is the wanted one.

        It searches from 1 to 1000, and returns that value and a new study with it in both beams.
        """

        def checked(trial: _core.Collision) -> float:
            return number("sigma_eff", sigma_eff(Collision._of(trial)))

        with notes_given() as given:
            width, tuned = self._inner.tune(number("wanted_mb", wanted_mb), checked)
        _warn_of_new(tuned.notes(), self.notes, given)
        return width, self._of(tuned)

    def __repr__(self) -> str:
        return f"<Study of {self.collision!r}>"
