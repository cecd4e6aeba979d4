"""Opening cards, given as a file, text, a dict or keywords."""

from __future__ import annotations

import os
import pathlib
import reprlib
import tempfile
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple, Union

from . import _core
from ._arguments import T, decoded, optional_count
from ._errors import ArgumentError, warn
from ._setup import plain

if TYPE_CHECKING:
    from typing_extensions import Self

Path = Union[str, "os.PathLike[str]"]


class Input(NamedTuple):
    """The path of a card or saved file, or else the text of a card; and a member of its PDF set."""

    path: str | None = None
    text: str = ""
    from_keys: bool = False
    member: int | None = None


def path_text(path: Path) -> str:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise ArgumentError(f"{reprlib.repr(path)} is no path")
    return os.path.expanduser(os.fsdecode(path))


def saved_bytes(save: Callable[[str], None]) -> bytes:
    """What would be saved to a file, for a pickle."""
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "pickled.dpd")
        save(str(path))
        return path.read_bytes()


def opened_from(content: bytes, open_file: Callable[[str], T]) -> T:
    # The values stay mapped after the file has lost its name.
    with tempfile.NamedTemporaryFile(suffix=".dpd") as file:
        file.write(content)
        file.flush()
        return open_file(file.name)


class Wrapper:
    """The Python side of an object of the extension."""

    _inner: Any

    def _hold(self, inner: Any) -> None:
        self._inner = inner

    @classmethod
    def _of(cls, inner: Any) -> Self:
        made = cls.__new__(cls)
        made._hold(inner)
        return made

    @classmethod
    def _new(cls, inner: Any) -> Self:
        """As `_of`, for one whose notes, if it has any, the user has not seen."""
        made = cls._of(inner)
        warn(*getattr(made, "notes", []))
        return made


class Openable(Wrapper):
    """What can be made from a run card."""

    # The extension's class of `_inner`.
    _inner_class: Any

    @classmethod
    def _open(cls, source: Input) -> Self:
        return cls._new(cls._inner_class.open(source))

    @classmethod
    def open(
        cls,
        source: Path | Mapping[str, Any] | None = None,
        /,
        *,
        member: int | None = None,
        **keys: Any,
    ) -> Self:
        """Opens a run card, or a saved DPD, table or collision. A `Pdf` can open only a card.

        A card may also be a dict or keywords, with a dict for each section:
        `open(pdf="CT18NNLO", model={"r": 4})`. Keywords override a dict's entries. With nothing
        given, all keys have their defaults and the input is the built-in one.

        `member` chooses that member of the card's unpolarised PDF set.
        """
        if source is None or isinstance(source, Mapping):
            return cls.open_text(source or {}, member=member, **keys)
        _refuse(keys, "a file")
        return cls._open(Input(path_text(source), member=optional_count("member", member)))

    @classmethod
    def open_text(
        cls, card: str | Mapping[str, Any] = "", /, *, member: int | None = None, **keys: Any
    ) -> Self:
        """As `open`, for a card given as text. Its paths are relative to the working directory."""
        member = optional_count("member", member)
        card = decoded(card)
        if isinstance(card, str) and card:
            _refuse(keys, "a card's text")
            return cls._open(Input(text=card, member=member))
        if not isinstance(card, (str, Mapping)):
            raise ArgumentError(f"{reprlib.repr(card)} is not the text of a card: give it to open")
        entries = plain(card or {})
        entries.update({key: _merged(entries.get(key), new) for key, new in plain(keys).items()})
        return cls._open(Input(text=_core.card_text(entries), from_keys=True, member=member))


def _refuse(keys: Mapping[str, Any], source: str) -> None:
    if keys:
        raise ArgumentError(
            f"keywords ({', '.join(keys)}) go alone or with a dict, not {source}: "
            "set them in the card, or give the whole card as a dict"
        )


def _merged(card: Any, changes: Any) -> Any:
    """Sections are merged key by key, and anything within them is replaced."""
    both = isinstance(card, dict) and isinstance(changes, dict)
    return {**card, **changes} if both else changes
