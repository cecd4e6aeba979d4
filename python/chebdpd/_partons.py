"""Partons by PDG id or name, and arrays of all flavours."""

from __future__ import annotations

import reprlib
from collections.abc import Mapping, Sequence
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Argument, Floats, common_shape, numbers
from ._errors import ArgumentError, CallbackError

Parton = Union[int, str]
Partons = Union[ArrayLike, Sequence[Parton], Sequence[Sequence[Parton]]]
# By parton or by pair of partons, or else an array with the slots on its last axes.
ByFlavor = Union[Mapping[Any, ArrayLike], ArrayLike]

PARTONS = ("tbar", "bbar", "cbar", "sbar", "ubar", "dbar", "g", "d", "u", "s", "c", "b", "t")
"""The names of the partons, in the order of an axis of 13 flavours."""


def slot(parton: Parton) -> int:
    """A parton's place on an axis of 13 flavours: its PDG id + 6, and 6 for the gluon."""
    ids = partons("parton", parton).array
    if ids.ndim:
        raise ArgumentError(f"one parton is needed here, not {reprlib.repr(parton)}")
    pid = _core.pid(str(int(ids)))
    return 6 if pid == 21 else pid + 6


def partons(name: str, value: Partons, *each: int) -> Argument:
    """PDG ids. The library tells which numbers are none."""
    try:
        array = np.asarray(value)
    except ValueError:
        raise ArgumentError(f"{name} has rows of different lengths") from None
    if array.dtype.kind in "USO":
        names, places = np.unique(array.astype(str), return_inverse=True)
        array = np.array([_core.pid(name) for name in names], int)[places].reshape(array.shape)
    ids = numbers(name, array, *each)
    if array.dtype.kind == "f" and not np.all(np.isfinite(array) & (array == np.rint(array))):
        raise ArgumentError(f"{name} must be PDG ids or names, not {reprlib.repr(value)}")
    return ids


def selection(name: str, value: Partons | None) -> list[float]:
    """Some partons, or else all."""
    return [float(pid) for pid in partons(name, PARTONS if value is None else value).array.flat]


def slots(key: object, axes: int) -> tuple[int, ...]:
    """Of a parton, or for two axes of a pair."""
    listed: Any = (key,) if axes == 1 else key
    if not (isinstance(listed, tuple) and len(listed) == axes):
        raise ArgumentError(f"{key!r} is no pair of partons, such as ('u', 'dbar') or (2, -1)")
    return tuple(map(slot, listed))


def by_slot(name: str, value: ByFlavor, axes: int) -> Argument:
    """An array with one or two last axes of 13. What a mapping leaves out is 0."""
    each = (13,) * axes
    if not isinstance(value, Mapping):
        return numbers(name, value, *each)
    entries: dict[tuple[int, ...], Argument] = {}
    for key, values in value.items():
        entry = numbers(f"{name}[{key!r}]", values)
        earlier = entries.setdefault(slots(key, axes), entry)
        if earlier is not entry:
            raise ArgumentError(f"{earlier.name} and {entry.name} are the same flavours")
    array = np.zeros(common_shape(*entries.values()) + each)
    for place, entry in entries.items():
        index: Any = (..., *place)
        array[index] = entry.array
    return Argument(name, array, each)


def returned(value: ByFlavor, points: int, axes: int) -> Floats:
    """What a user's function gave for so many points, with `axes` axes of flavours."""
    name = "the function's result"
    try:
        found = by_slot(name, value, axes) if axes else numbers(name, np.asarray(value))
    except ArgumentError as error:
        raise CallbackError(str(error)) from None
    if found.points not in [(), (1,), (points,)]:
        raise CallbackError(f"{name} is for {found.points} points, but it was given {points}")
    return np.array(np.broadcast_to(found.array, (points, *found.each)), np.float64)
