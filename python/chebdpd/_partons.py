"""Partons by PDG id or name, and arrays of all flavours."""

from __future__ import annotations

import reprlib
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import (
    Argument,
    Floats,
    as_array,
    common_shape,
    converted,
    decoded,
    is_masked_array,
    numbers,
)
from ._errors import ArgumentError, CallbackError

Parton = Union[int, str]
Partons = Union[ArrayLike, Sequence[Parton], Sequence[Sequence[Parton]]]
# By parton or by pair of partons, or else an array with the slots on its last axes.
ByFlavor = Union[Mapping[Any, ArrayLike], ArrayLike]

PARTONS = ("tbar", "bbar", "cbar", "sbar", "ubar", "dbar", "g", "d", "u", "s", "c", "b", "t")
"""The names of the partons, in the order of an axis of 13 flavours."""


def pid(parton: Parton) -> int:
    """One parton's id."""
    ids = partons("parton", parton).unmasked()
    if ids.ndim:
        raise ArgumentError(f"one parton is needed here, not {reprlib.repr(parton)}")
    return _core.pid(str(int(ids)))


def slot(parton: Parton) -> int:
    """A parton's place on an axis of 13 flavours: its PDG id + 6, and 6 for the gluon."""
    return _slot(pid(parton), 13)


def _slot(pid: int, size: int) -> int:
    """An octet's axis has 14 places: gS in that of the gluon, and gA last."""
    if pid > 21 and size == 13:
        raise ArgumentError("gS and gA have no place among 13 flavours")
    return {21: 6, _core.pid("gS"): 6, _core.pid("gA"): 13}.get(pid, pid + 6)


def partons(name: str, value: Partons, *each: int) -> Argument:
    """PDG ids. The library tells which numbers are none."""
    # A single name needs none of the checks below, which would take longer than most calls.
    if type(value) is str and type(known := _pid_of_text(value)) is int:
        return numbers(name, known, *each)
    array = as_array(name, value)
    if array.dtype.kind in "USOT":
        array = converted(array, _pid)
    ids = numbers(name, array, *each)
    if array.dtype.kind == "f":
        given = np.ma.filled(array, 0)
        if not np.all(np.isfinite(given) & (given == np.rint(given))):
            raise ArgumentError(f"{name} must be PDG ids or names, not {reprlib.repr(value)}")
    return ids


def _pid(entry: object) -> float:
    return _pid_of_text(str(decoded(entry)))


@lru_cache(maxsize=256)
def _pid_of_text(text: str) -> float:
    # Among names, numbers have become text too, and may be those of a photon.
    try:
        return float(text)
    except ValueError:
        return _core.pid(text)


def selection(name: str, value: Partons | None) -> list[float]:
    """Some partons, or else all."""
    ids = partons(name, PARTONS if value is None else value)
    return [float(pid) for pid in ids.unmasked().flat]


def pids(key: object, axes: int) -> tuple[int, ...]:
    """Of a parton, or for two axes of a pair."""
    listed: Any = (key,) if axes == 1 else key
    if not (isinstance(listed, tuple) and len(listed) == axes):
        raise ArgumentError(f"{key!r} is no pair of partons, such as ('u', 'dbar') or (2, -1)")
    return tuple(map(pid, listed))


def by_slot(name: str, value: ByFlavor, axes: int, size: int = 13) -> Argument:
    """An array with one or two last axes of flavours. What a mapping leaves out is 0."""
    each = (size,) * axes
    if not isinstance(value, Mapping):
        return numbers(name, value, *each)
    entries: dict[tuple[int, ...], Argument] = {}
    for key, values in value.items():
        entry = numbers(f"{name}[{key!r}]", values)
        earlier = entries.setdefault(tuple(_slot(one, size) for one in pids(key, axes)), entry)
        if earlier is not entry:
            raise ArgumentError(f"{earlier.name} and {entry.name} are the same flavours")
    array = np.zeros(common_shape(*entries.values()) + each)
    if any(is_masked_array(entry.array) for entry in entries.values()):
        array = np.ma.array(array)
    for place, entry in entries.items():
        index: Any = (..., *place)
        array[index] = entry.array
    return Argument(name, array, each)


def returned(value: ByFlavor, points: int, axes: int, size: int = 13) -> Floats:
    """What a user's function gave for so many points, with `axes` axes of flavours."""
    name = "the function's result"
    try:
        found = by_slot(name, value, axes, size) if axes else numbers(name, as_array(name, value))
        array = found.unmasked()
    except ArgumentError as error:
        raise CallbackError(str(error)) from None
    if found.points not in [(), (1,), (points,)]:
        raise CallbackError(f"{name} is for {found.points} points, but it was given {points}")
    return np.array(np.broadcast_to(array, (points, *found.each)), np.float64)
