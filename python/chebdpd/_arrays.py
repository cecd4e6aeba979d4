"""Checking arguments, broadcasting them, and sending them to the library in batches."""

from __future__ import annotations

import math
import re
import reprlib
import time
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError, Error
from ._progress import report

T = TypeVar("T")
Floats = NDArray[np.float64]
# An array, or a number if all arguments are numbers. Any spares users a cast in the second case.
Values = Union[Floats, Any]
Batch = tuple[list[Floats], Floats]

# Points in the first batch, for calls that take microseconds and for those that take milliseconds.
QUICK, SLOW = 1024, 8
# Later batches grow to this time or size. Python sees Ctrl-C between them.
BATCH_SECONDS, BATCH_NUMBERS = 1.0, 1 << 23


class Argument(NamedTuple):
    """An array whose last axes, of shape `each`, belong to one point."""

    name: str
    array: NDArray[Any]
    each: tuple[int, ...]

    @property
    def points(self) -> tuple[int, ...]:
        return self.array.shape[: self.array.ndim - len(self.each)]


def numbers(name: str, value: ArrayLike, *each: int) -> Argument:
    try:
        array = np.asarray(value)
        if array.dtype.kind == "O":
            array = np.vectorize(float, otypes=[float])(array)
    except (TypeError, ValueError, OverflowError):
        array = None
    if array is None or array.dtype.kind not in "fiu":
        raise ArgumentError(f"{name} must be real numbers, not {reprlib.repr(value)}")
    if each and array.shape[-len(each) :] != each:
        wanted = ", ".join(map(str, each))
        raise ArgumentError(f"{name} has the shape {array.shape}, but needs (..., {wanted})")
    return Argument(name, array, each)


def named(**values: ArrayLike) -> list[Argument]:
    """Arguments with one number for each point."""
    return [numbers(name, value) for name, value in values.items()]


def number(name: str, value: float) -> float:
    array = numbers(name, value).array
    if array.ndim:
        raise ArgumentError(f"{name} must be one number here, not {reprlib.repr(value)}")
    return float(array)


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
        raise ArgumentError(f"{name} must be a {kind.__name__}, not {reprlib.repr(value)}")
    return value


def common_shape(*arguments: Argument) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*{argument.points for argument in arguments})
    except ValueError:
        shapes = ", ".join(f"{a.name} {a.array.shape}" for a in arguments if a.points)
        raise ArgumentError(f"these shapes do not broadcast: {shapes}") from None


def flat(argument: Argument, shape: tuple[int, ...]) -> NDArray[Any]:
    """A row for each point. What is the same for all points is not copied."""
    array, each = argument.array, argument.each
    if argument.points != shape:
        array = np.broadcast_to(array, shape + each)
    return array.reshape(math.prod(shape), math.prod(each))


def column(rows: NDArray[Any]) -> Floats:
    array = np.ascontiguousarray(rows, np.float64).reshape(-1)
    return array if array.flags.aligned else array.copy()


def evaluate(
    call: Callable[[Batch], None],
    *arguments: Argument,
    each: tuple[int, ...] = (),
    first: int = QUICK,
) -> Values:
    """The results of `call` at all points, with last axes of shape `each`."""
    shape = common_shape(*arguments)
    results = np.empty(shape + each)
    total, rows = math.prod(shape), [flat(argument, shape) for argument in arguments]
    out = results.reshape(total, math.prod(each))
    most = max(first, BATCH_NUMBERS // sum(array.shape[1] for array in [*rows, out]))
    done, size = 0, first
    while done < total:
        if total > first:
            report("evaluating", done / total)
        batch, start = slice(done, done + size), time.perf_counter()
        try:
            call(([column(array[batch]) for array in rows], out[batch].reshape(-1)))
        except Error as error:
            error.args = (_with_index(str(error), done, shape),)
            raise
        growth = BATCH_SECONDS / max(time.perf_counter() - start, BATCH_SECONDS / 16)
        done, size = done + size, min(max(first, int(size * growth)), most)
    if total > first:
        report("evaluating", 1.0)
    return unwrapped(results)


def unwrapped(array: NDArray[Any]) -> Values:
    return array if array.ndim else array.item()


def apart(results: Floats) -> list[Values]:
    """The entries along the last axis."""
    return [unwrapped(results[..., k]) for k in range(results.shape[-1])]


def _with_index(message: str, done: int, shape: tuple[int, ...]) -> str:
    """The library counts points within a batch; users index their arrays."""

    def index(match: re.Match[str]) -> str:
        place = np.unravel_index(done + int(match[1]), shape) if shape else ()
        return f"at index [{', '.join(map(str, place))}]: " if place else ""

    return re.sub(
        r"(?:point (\d+) \(counting from 0\): )(?:point 0 \(counting from 0\): )?", index, message
    )
