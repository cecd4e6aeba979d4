"""Checking arguments, and reading them as arrays."""

from __future__ import annotations

import reprlib
from collections.abc import Collection, Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError, at_index

T = TypeVar("T")
Floats = NDArray[np.float64]


class Argument(NamedTuple):
    """An array, perhaps a masked one, whose last axes of shape `each` belong to one point."""

    name: str
    array: NDArray[Any]
    each: tuple[int, ...]

    @property
    def points(self) -> tuple[int, ...]:
        return self.array.shape[: self.array.ndim - len(self.each)]

    def unmasked(self) -> NDArray[Any]:
        """For what is no list of points, so that no entry can be left out."""
        if np.ma.is_masked(self.array):
            raise ArgumentError(f"{self.name} has masked entries, but all are needed here")
        return np.asarray(self.array)


def is_masked_array(value: object) -> bool:
    return isinstance(value, np.ma.MaskedArray)


def _holds_mask(value: object) -> bool:
    if not isinstance(value, (list, tuple)):
        return is_masked_array(value)
    # Looking at the types first keeps a long list of numbers quick.
    kinds = set(map(type, value))
    is_nested = any(issubclass(kind, (list, tuple, np.ma.MaskedArray)) for kind in kinds)
    return is_nested and any(map(_holds_mask, value))


def _holds_rows(array: NDArray[Any]) -> bool:
    kinds = set(map(type, np.asarray(array).flat)) if array.dtype.kind == "O" else set()
    return any(issubclass(kind, (list, tuple, np.ndarray)) for kind in kinds)


def as_array(name: str, value: Any) -> NDArray[Any]:
    """Unlike `np.asarray`, it keeps masks, also those within a list, and joins an array of rows."""
    if type(value) in (float, int, np.float64):
        return np.asarray(value)
    if type(value) is np.ndarray and value.dtype.kind != "O":
        return value
    try:
        if is_masked_array(value) or not _holds_mask(value):
            array: NDArray[Any] = value if is_masked_array(value) else np.asarray(value)
            if not _holds_rows(array):
                return array
            value = list(array)
        rows = [as_array(name, row) for row in value]
        return np.ma.stack(rows) if any(map(is_masked_array, rows)) else np.stack(rows)
    except (TypeError, ValueError) as error:
        raise ArgumentError(
            f"{name} has rows of different lengths or missing entries, and is no regular array. "
            "Flatten it, or pad it and mask the padding"
        ) from error


def converted(array: NDArray[Any], convert: Any) -> NDArray[Any]:
    """The floats that `convert` makes of all entries but the masked ones."""
    shown, floats = ~np.ma.getmaskarray(array), np.zeros(array.shape)
    floats[shown] = [convert(entry) for entry in np.asarray(array)[shown].tolist()]
    return np.ma.array(floats, mask=~shown) if is_masked_array(array) else floats


def _real(name: str, entry: Any) -> float:
    try:
        return float(entry)
    except (TypeError, ValueError, OverflowError):
        raise ArgumentError(f"{name} must be real numbers, not {reprlib.repr(entry)}") from None


def numbers(name: str, value: ArrayLike, *each: int) -> Argument:
    array = as_array(name, value)
    if array.dtype.kind == "O":
        array = converted(array, partial(_real, name))
    if array.dtype.kind not in "fiu":
        raise ArgumentError(f"{name} must be real numbers, not {reprlib.repr(value)}")
    if each and array.shape[-len(each) :] != each:
        wanted = ", ".join(map(str, each))
        raise ArgumentError(f"{name} has the shape {array.shape}, but needs (..., {wanted})")
    return Argument(name, array, each)


def whole_numbers(name: str, value: ArrayLike, lowest: int, highest: int, *each: int) -> Argument:
    found = numbers(name, value, *each)
    given = np.ma.filled(found.array, lowest)
    is_bad = (given < lowest) | (given > highest)
    if given.dtype.kind == "f":
        is_bad |= given != np.rint(given)
    if is_bad.any():
        place = tuple(np.argwhere(is_bad)[0].tolist())
        error = ArgumentError(f"{name} = {given[place]}: allowed are {lowest} to {highest}")
        raise at_index(error, place[: len(found.points)])
    return found


def named(**values: ArrayLike) -> list[Argument]:
    """Arguments with one number for each point."""
    return [numbers(name, value) for name, value in values.items()]


def is_narrow(array: NDArray[Any]) -> bool:
    return array.dtype.kind == "f" and array.itemsize < 8


def doubles(array: NDArray[Any], bounds: Iterable[float] = ()) -> Floats:
    """A flat array for the extension.

    A float32 or float16 cannot hold most bounds of a grid, and its nearest value may lie off the
    grid. That value therefore stands for the bound.
    """
    wide = np.ascontiguousarray(array, np.float64).reshape(-1)
    if is_narrow(array):
        limits = np.finfo(array.dtype)
        for bound in bounds:
            if float(limits.tiny) * float(limits.eps) <= bound <= float(limits.max):
                wide[wide == float(array.dtype.type(bound))] = bound
    return wide if wide.flags.aligned else wide.copy()


def number(name: str, value: float, bounds: Iterable[float] = ()) -> float:
    if type(value) is float:
        return value
    array = numbers(name, value).unmasked()
    if array.ndim:
        raise ArgumentError(f"{name} must be one number here, not {reprlib.repr(value)}")
    return float(doubles(array, bounds)[0])


def numbers_by_name(
    kind: str, values: Mapping[str, Any], known: Collection[str], bounds: Iterable[float] = ()
) -> list[tuple[str, float]]:
    """Keywords. An unknown name is the cause to report, whatever its value is."""
    for name in values:
        if name.strip().lower() not in known:
            raise ArgumentError(f'there is no {kind} "{name}", only {", ".join(known)}')
    return [(name, number(name, value, bounds)) for name, value in values.items()]


def count(name: str, value: float) -> int:
    found = number(name, value)
    if not (found.is_integer() and 0 <= found < 2**63):
        raise ArgumentError(f"{name} = {value}, but must be a whole number from 0 to 2^63")
    return int(found)


def optional_count(name: str, value: int | None) -> int | None:
    return None if value is None else count(name, value)


def at(mu: float, nf: int | None, suffix: str = "") -> tuple[float, int | None]:
    """A scale and its flavour number, whose names end in `suffix`."""
    return number(f"mu{suffix}", mu), optional_count(f"nf{suffix}", nf)


def instance(name: str, value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        is_path = isinstance(value, str) and hasattr(kind, "open")
        hint = "; a file is read by the method open" if is_path else ""
        raise ArgumentError(f"{name} must be a {kind.__name__}, not {reprlib.repr(value)}{hint}")
    return value


def decoded(value: Any) -> Any:
    """Any kind of string as a `str`, and all else as it is. HDF5 and ROOT files give bytes."""
    if isinstance(value, np.ndarray) and value.dtype.kind in "USOT" and not value.ndim:
        value = value.item()
    return value.decode(errors="replace") if isinstance(value, bytes) else value


def word(name: str, value: str) -> str:
    return instance(name, decoded(value), str).strip().lower()


def common_shape(*arguments: Argument) -> tuple[int, ...]:
    distinct = {argument.points for argument in arguments}
    if len(distinct) > 1:
        distinct.discard(())
    try:
        return distinct.pop() if len(distinct) == 1 else np.broadcast_shapes(*distinct)
    except ValueError:
        shapes = ", ".join(f"{a.name} {a.array.shape}" for a in arguments if a.points)
        raise ArgumentError(f"these shapes do not broadcast: {shapes}") from None
