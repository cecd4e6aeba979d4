"""Theories and grids. They are plain data, which the library checks."""

from __future__ import annotations

import os
import reprlib
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache, partial
from typing import TYPE_CHECKING, Any, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import (
    Floats,
    count,
    decoded,
    instance,
    number,
    numbers,
    optional_count,
    word,
)
from ._batches import Values, evaluate
from ._errors import ArgumentError

if TYPE_CHECKING:
    from typing_extensions import Self

# "log", or one of power, gaussian, exponential and exp_sqrt with its parameter.
Map = Union[str, Mapping[str, float]]

_named_grid = lru_cache(maxsize=16)(_core.named_grid)


def plain(value: Any) -> Any:
    """As dicts, lists, text and numbers. An entry that is None is left out."""
    if isinstance(value, Grid):
        return value._as_in_card()
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return {str(decoded(key)): plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, (list, tuple, range)):
        return [plain(item) for item in value]
    return decoded(value)


def _three(name: str, value: ArrayLike) -> list[float]:
    array = numbers(name, value).unmasked()
    if array.shape != (3,):
        raise ArgumentError(f"{name} must be three numbers, for c, b and t, not {value!r}")
    return [float(entry) for entry in array]


class _Data:
    """Equal if its settings are."""

    _data: dict[str, Any]

    @classmethod
    def _of(cls, data: dict[str, Any]) -> Self:
        made = cls.__new__(cls)
        made._data = data
        return made

    def __eq__(self, other: object) -> bool:
        return self._data == other._data if isinstance(other, _Data) else NotImplemented

    def __hash__(self) -> int:
        return hash(repr(self))

    def __getstate__(self) -> dict[str, Any]:
        return {"_data": self._data}

    def __dask_tokenize__(self) -> str:
        return repr(self)


class Theory(_Data):
    """The order, coupling, masses and matching scales. It cannot be changed; see `replace`.

    order: "LO", "NLO", "NNLO" or "N3LO", which is approximate.
    alphas: the coupling at `alphas_scale` with `alphas_nf` flavours, by default those active there.
    masses: the pole masses of c, b and t. A quark of infinite mass is never active.
    matching_scales: where c, b and t become active, by default at their masses. With 0, a quark is
        always active.
    highest_available: if the kernels of a polarisation or colour are not known to this order, use
        the highest known order instead of failing.
    approximation: "A" or "B" for one end of the N3LO kernels' uncertainty, or their "mean".
    step: the step size of the evolution, in -ln alpha_s.
    """

    def __init__(
        self,
        order: str,
        alphas: float,
        masses: ArrayLike,
        *,
        alphas_scale: float = 91.1876,
        alphas_nf: int | None = None,
        matching_scales: ArrayLike | None = None,
        highest_available: bool = False,
        approximation: str = "mean",
        step: float = 0.5,
    ) -> None:
        mu, approximation = (
            number("alphas_scale", alphas_scale),
            word("approximation", approximation),
        )
        masses = _three("masses", masses)
        thresholds = (
            masses if matching_scales is None else _three("matching_scales", matching_scales)
        )
        active = sum(scale <= mu and mass < np.inf for scale, mass in zip(thresholds, masses))
        nf = 3 + active if alphas_nf is None else alphas_nf
        settings = {
            "order": word("order", order).upper(),
            "alphas": number("alphas", alphas),
            "reference": {"mu": mu, "nf": count("alphas_nf", nf)},
            "masses": masses,
            "matching_scales": thresholds,
            "highest_available": bool(highest_available),
            "approximation": approximation if approximation == "mean" else approximation.upper(),
            "step": number("step", step),
        }
        self._data = _core.checked_theory(settings)

    @classmethod
    def les_houches(cls, order: str = "NNLO") -> Theory:
        """The benchmark: alpha_s = 0.35 at √2 GeV with 3 flavours; masses √2, 4.5 and 175 GeV."""
        return cls._of(_core.les_houches_theory(word("order", order).upper()))

    @property
    def settings(self) -> dict[str, Any]:
        """The arguments from which this theory is made."""
        data = plain(self._data)
        reference = data.pop("reference")
        return {**data, "alphas_scale": reference["mu"], "alphas_nf": reference["nf"]}

    def replace(self, **changes: Any) -> Theory:
        """This theory with some arguments changed. Matching scales at the masses follow them."""
        settings = self.settings
        if self.matching_scales == self.masses:
            settings["matching_scales"] = None
        return Theory(**{**settings, **changes})

    @property
    def order(self) -> str:
        """The perturbative order, from "LO" to "N3LO"."""
        return str(self._data["order"])

    @property
    def masses(self) -> tuple[float, ...]:
        """The pole masses of c, b and t."""
        return tuple(self._data["masses"])

    @property
    def matching_scales(self) -> tuple[float, ...]:
        """Where c, b and t become active."""
        return tuple(self._data["matching_scales"])

    def nf(self, mu: float) -> int:
        """The number of active flavours at mu. Exactly at a matching scale, it is the larger."""
        return self._coupling.nf(number("mu", mu))

    def alphas(self, mu: ArrayLike, nf: int | None = None) -> Values:
        """The strong coupling with `nf` flavours, or else with those active at mu."""
        call = partial(self._coupling.alphas, optional_count("nf", nf))
        return evaluate(call, numbers("mu", mu))

    @cached_property
    def _coupling(self) -> _core.Coupling:
        return _core.Coupling(self._data)

    def __repr__(self) -> str:
        return f"Theory({', '.join(f'{k}={v!r}' for k, v in sorted(self.settings.items()))})"


class Grid(_Data):
    """A composite Chebyshev grid in x or in y.

    Wherever a call takes a grid, you may give a name such as "default" instead. For y you may also
    give a single distance.
    """

    def __init__(self) -> None:
        raise ArgumentError("make a grid with Grid.x, Grid.y, Grid.named_x or Grid.named_y")

    @classmethod
    def x(cls, bounds: ArrayLike, points: ArrayLike) -> Grid:
        """`points[i]` nodes between `bounds[i]` and `bounds[i + 1]`. The bounds ascend to 1."""
        return cls._explicit("x", bounds, points, ["log"] * np.size(points))

    @classmethod
    def y(cls, bounds: ArrayLike, points: ArrayLike, maps: Sequence[Map]) -> Grid:
        """As `x`, with a map for each subgrid. The last bound may be infinite.

        A map is "log", {"power": a}, {"gaussian": m}, {"exponential": m} or {"exp_sqrt": m}.
        """
        return cls._explicit("y", bounds, points, maps)

    @classmethod
    def _explicit(
        cls, axis: str, bounds: ArrayLike, points: ArrayLike, maps: Sequence[Map]
    ) -> Grid:
        counts = [count("points", n) for n in numbers("points", points).unmasked().flat]
        definition = {"axis": axis, "bounds": bounds, "points": counts, "maps": maps}
        return cls._of(_core.checked_grid(plain(definition)))

    @classmethod
    def single_y(cls, y: float) -> Grid:
        """The y grid of a DPD at one distance only."""
        return cls._of(_core.single_y(number("y", y)))

    @classmethod
    def named_x(cls, name: str = "default") -> Grid:
        """A ready-made grid: "default", "coarse", "fine", "wide", "wider", or "pdf" for PDFs."""
        return cls._of(_named_grid("x", word("name", name), None))

    @classmethod
    def named_y(cls, name: str = "default", width: float | None = None) -> Grid:
        """The ready-made grid "default", "coarse", "fine" or "wide".

        With a `width`, it is stretched to suit a DPD that falls like exp(-y²/(4 width)).
        """
        h = None if width is None else number("width", width)
        return cls._of(_named_grid("y", word("name", name), h))

    @property
    def nodes(self) -> Floats:
        """The nodes, ascending."""
        return np.array(self._data["nodes"])

    def _as_in_card(self) -> Any:
        data = self._data
        if len(data["nodes"]) == 1:
            return data["nodes"][0]
        return {key: data[key] for key in ["bounds", "points", "maps"][: 2 + (data["axis"] == "y")]}

    def __repr__(self) -> str:
        given = self._as_in_card()
        if not isinstance(given, dict):
            return f"Grid.single_y({given!r})"
        return f"Grid.{self._data['axis']}({', '.join(f'{k}={v}' for k, v in given.items())})"


def x_grid(grid: Grid | str) -> Grid:
    grid = decoded(grid)
    return Grid.named_x(grid) if isinstance(grid, str) else instance("an x grid", grid, Grid)


def _y_grid(grid: Grid | str | float) -> Grid:
    grid = decoded(grid)
    if isinstance(grid, Grid):
        return grid
    return Grid.named_y(grid) if isinstance(grid, str) else Grid.single_y(grid)


def _both(name: str, value: Any) -> Sequence[Any]:
    value = value.tolist() if isinstance(value, np.ndarray) else value
    pair = value if isinstance(value, (list, tuple)) else [value, value]
    if len(pair) != 2:
        raise ArgumentError(f"{name} takes one for both partons, or two, not {reprlib.repr(value)}")
    return pair


class Setup(_Data):
    """The theory, grids and polarisations of a DPD.

    For `x` and `polarizations`, give one value for both partons or a list of two. A polarisation is
    "unpolarized", "longitudinal" or "transverse". A `colour` other than "singlet" cuts wide subgrids
    up, and has the rapidity parameter `zeta` in GeV², by default (13 TeV)².
    """

    def __init__(
        self,
        theory: Theory,
        x: Grid | str | Sequence[Grid | str] = "default",
        y: Grid | str | float = "default",
        polarizations: str | Sequence[str] = "unpolarized",
        *,
        colour: str = "singlet",
        zeta: float | None = None,
    ) -> None:
        spins = [word("a polarisation", spin) for spin in _both("polarizations", polarizations)]
        settings = {
            "theory": instance("theory", theory, Theory)._data,
            "x": [x_grid(grid)._data for grid in _both("x", x)],
            "y": _y_grid(y)._data,
            "polarizations": spins,
            "colour": word("colour", colour),
            **({} if zeta is None else {"zeta": number("zeta", zeta)}),
        }
        self._data = _core.checked_setup(settings)

    @property
    def theory(self) -> Theory:
        """The theory with which the DPD evolves."""
        return Theory._of(self._data["theory"])

    @property
    def x(self) -> tuple[Grid, ...]:
        """The grids in x1 and x2."""
        return tuple(map(Grid._of, self._data["x"]))

    @property
    def y(self) -> Grid:
        """The grid in y."""
        return Grid._of(self._data["y"])

    @property
    def polarizations(self) -> tuple[str, ...]:
        """The polarisations of partons 1 and 2."""
        return tuple(self._data["polarizations"])

    @property
    def colour(self) -> str:
        """The colour representation: "singlet", "octet", "decuplet" or "27"."""
        return str(self._data.get("colour", "singlet"))

    def memory(self, nf1: int = 5, nf2: int = 5) -> int:
        """The bytes that the values of a DPD with these flavours will take."""
        return _core.memory(self._data, (count("nf1", nf1), count("nf2", nf2)))

    def __repr__(self) -> str:
        colour = (key for key in ("colour", "zeta", "collins_soper") if key in self._data)
        more = "".join(f", {key}={self._data[key]!r}" for key in colour)
        spins = f"polarizations={self.polarizations}"
        return f"Setup({self.theory}, x={self.x}, y={self.y}, {spins}{more})"
