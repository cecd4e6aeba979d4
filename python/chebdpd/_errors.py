"""Errors, and notes as warnings."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_given: ContextVar[list[str]] = ContextVar("notes")


class Error(Exception):
    """Any failure in chebdpd. Its message names the cause.

    If one point of the broadcast arrays caused it, `index` says which. If a line of a card caused
    it, `line` says which. Otherwise they are None.
    """

    index: tuple[int, ...] | None = None
    line: int | None = None


class ArgumentError(Error, ValueError):
    """An argument makes no sense, or does not fit the others."""


class RangeError(Error, ValueError):
    """A point or scale is off the grid, or outside the perturbative range."""


class FileError(Error, OSError):
    """A file cannot be found, read or written."""


class FormatError(Error, ValueError):
    """A card or file is damaged or not understood."""


class OutOfMemoryError(Error, MemoryError):
    """A request is past a size limit, or the system has no memory for it."""


class CallbackError(Error, ValueError):
    """A user's function gave something that cannot be used."""


class InternalError(Error):
    """A fault in the library. Please report it."""


class Note(UserWarning):
    """A warning about a result that was computed all the same."""


def at_index(error: Error, index: tuple[int, ...]) -> Error:
    """Makes the error name the point that failed, unless there was only one."""
    error.index = index or None
    if index:
        error.args = (f"at index {list(index)}: {error}",)
    return error


def warn(*notes: str) -> None:
    """Warns at the line from which the user called the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    _given.get([]).extend(notes)
    for note in notes:
        warnings.warn(note, Note, stacklevel=level)


@contextmanager
def notes_given() -> Iterator[list[str]]:
    """Lists the warnings that are given within it."""
    token = _given.set([])
    try:
        yield _given.get()
    finally:
        _given.reset(token)
