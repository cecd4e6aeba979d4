"""Broadcasting arguments, and sending their points to the library in batches."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Sequence
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from ._arguments import Argument, Floats, common_shape, doubles, is_masked_array, is_narrow
from ._errors import Error, at_index, warn
from ._progress import report

# An array, or a number if all arguments are numbers. Any spares users a cast in the second case.
Values = Union[Floats, Any]
Batch = tuple[list[Floats], Floats]

# Points in the first batch, for calls that take microseconds and for those that take milliseconds.
QUICK, SLOW = 1024, 8
# Later batches grow to this time or size. Progress is reported between them.
BATCH_SECONDS, BATCH_NUMBERS = 1.0, 1 << 23


def flat(argument: Argument, shape: tuple[int, ...]) -> NDArray[Any]:
    """A row for each point, without a mask. What is the same for all points is not copied."""
    array, each = np.asarray(argument.array), argument.each
    if argument.points != shape:
        array = np.broadcast_to(array, shape + each)
    return array.reshape(math.prod(shape), math.prod(each))


def evaluate(
    call: Callable[[Batch], list[str] | None],
    *arguments: Argument,
    each: tuple[int, ...] = (),
    first: int = QUICK,
    bounds: Callable[[], Sequence[float]] = list,
    shared: Sequence[Floats] = (),
) -> Values:
    """The results of `call` at all points, with last axes of shape `each`.

    A point with a masked number is not evaluated, and its results are masked. `bounds` gives those
    of the grids, for `doubles`. Every batch ends in the `shared` arrays. Each note that `call`
    returns becomes one warning.
    """
    shape = common_shape(*arguments)
    if 0 < math.prod(shape) <= first and all(map(_is_plain, arguments)):
        return _evaluate_at_once(call, arguments, shape, each, shared)
    rows = [flat(argument, shape) for argument in arguments]
    masked = [argument for argument in arguments if is_masked_array(argument.array)]
    places = _unmasked_places(masked, shape) if masked else None
    total = math.prod(shape) if places is None else len(places)
    found = np.empty((total, math.prod(each)))
    grid_bounds = bounds() if any(map(is_narrow, rows)) else []
    most = max(first, BATCH_NUMBERS // sum(array.shape[1] for array in [*rows, found]))
    done, size = 0, first
    notes: list[str] = []
    while done < total:
        if total > first:
            report("evaluating", done / total)
        batch, start = slice(done, done + size), time.perf_counter()
        chosen = batch if places is None else places[batch]
        columns = [doubles(array[chosen], grid_bounds) for array in rows]
        try:
            notes += call(([*columns, *shared], found[batch].ravel())) or []
        except Error as error:
            if error.index is not None:
                # The library counts points within a batch, but users index their arrays.
                point = done + error.index[0]
                at_index(error, _index(point if places is None else places[point], shape))
            raise
        growth = BATCH_SECONDS / max(time.perf_counter() - start, BATCH_SECONDS / 16)
        done, size = done + size, min(max(first, int(size * growth)), most)
    if total > first:
        report("evaluating", 1.0)
    if notes:
        warn(*dict.fromkeys(notes))
    if places is not None:
        nothing = np.full((math.prod(shape), math.prod(each)), np.nan)
        spread = np.ma.array(nothing, mask=True)
        spread[places] = found
        found = spread
    return _unwrapped(found.reshape(shape + each))


def _is_plain(argument: Argument) -> bool:
    return not (is_masked_array(argument.array) or is_narrow(argument.array))


def _evaluate_at_once(
    call: Callable[[Batch], list[str] | None],
    arguments: Sequence[Argument],
    shape: tuple[int, ...],
    each: tuple[int, ...],
    shared: Sequence[Floats],
) -> Values:
    """For a few points, the work on batches would take longer than the call."""
    columns, found = [], np.empty(shape + each)
    for argument in arguments:
        column = np.empty(shape + argument.each)
        column[...] = argument.array
        columns.append(column.ravel())
    try:
        notes = call(([*columns, *shared], found.ravel()))
    except Error as error:
        if error.index is not None:
            at_index(error, _index(error.index[0], shape))
        raise
    if notes:
        warn(*dict.fromkeys(notes))
    return found if found.ndim else found.item()


def _index(point: int, shape: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(map(int, np.unravel_index(point, shape)))


def apart(results: Floats) -> list[Values]:
    """The entries along the last axis."""
    return [_unwrapped(results[..., k]) for k in range(results.shape[-1])]


def _unwrapped(array: NDArray[Any]) -> Values:
    if array.ndim:
        return array
    return np.ma.masked if np.ma.is_masked(array) else array.item()


def _unmasked_places(arguments: list[Argument], shape: tuple[int, ...]) -> NDArray[np.intp]:
    hidden = np.zeros(shape, bool)
    for argument in arguments:
        own_axes = tuple(range(-len(argument.each), 0))
        hidden |= np.ma.getmaskarray(argument.array).any(axis=own_axes)
    return np.flatnonzero(~hidden)
