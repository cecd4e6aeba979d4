"""Opening cards, given as a file, text, a dict or keywords."""

from __future__ import annotations

import os
import re
import reprlib
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar, Union

from . import _core
from ._errors import ArgumentError, Error
from ._setup import plain

if TYPE_CHECKING:
    from typing_extensions import Self

C = TypeVar("C")
Path = Union[str, "os.PathLike[str]"]


def path_text(path: Path) -> str:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise ArgumentError(f"{reprlib.repr(path)} is no path")
    return os.path.expanduser(os.fsdecode(path))


class Openable:
    """What can be made from a run card."""

    @classmethod
    def _open(cls, source: tuple[str | None, str]) -> Self:
        """From a path, or else from text."""
        raise NotImplementedError

    @classmethod
    def open(cls, source: Path | Mapping[str, Any] | None = None, /, **keys: Any) -> Self:
        """Opens a run card or, except for a Pdf, a saved DPD or table, whichever the file is.

        A card may also be a dict or keywords, with a dict for each section:
        `open(pdf="CT18NNLO", model={"r": 4})`. Keywords override a dict's entries. With nothing
        given, all keys have their defaults and the input is the built-in one.
        """
        if source is None or isinstance(source, Mapping):
            return _from_keys(cls._open, source or {}, keys)
        _refuse(keys, "a file")
        return cls._open((path_text(source), ""))

    @classmethod
    def open_text(cls, card: str | Mapping[str, Any] = "", /, **keys: Any) -> Self:
        """As `open`, for a card given as text. Its paths start from the working directory."""
        if isinstance(card, Mapping) or card == "":
            return _from_keys(cls._open, card if isinstance(card, Mapping) else {}, keys)
        if not isinstance(card, str):
            raise ArgumentError(f"{reprlib.repr(card)} is not the text of a card: give it to open")
        _refuse(keys, "a card's text")
        return cls._open((None, card))


def _refuse(keys: Mapping[str, Any], source: str) -> None:
    if keys:
        raise ArgumentError(f"keywords ({', '.join(keys)}) go alone or with a dict, not {source}")


def _merged(card: Any, changes: Any) -> Any:
    """Sections are merged key by key, and anything within them is replaced."""
    both = isinstance(card, dict) and isinstance(changes, dict)
    return {**card, **changes} if both else changes


def _from_keys(
    opener: Callable[[tuple[None, str]], C], card: Mapping[str, Any], keys: Mapping[str, Any]
) -> C:
    entries = plain(card)
    entries.update({key: _merged(entries.get(key), value) for key, value in plain(keys).items()})
    try:
        return opener((None, _core.card_text(entries)))
    except Error as error:
        # The user never saw these lines.
        error.args = (re.sub(r"line \d+(?:: | \((.*?)\))", r"\1", str(error)),)
        raise
