"""Makes a list of a docstring's lines "name: meaning", which Markdown would run together."""

# Only `make docs` installs MkDocs.
# mypy: disable-error-code="import-not-found, misc"

import re
from typing import Any

from griffe import Extension, Object

ITEM = re.compile(r"^(\w+(?:, \w+)*): ", re.MULTILINE)


def as_list(paragraph: str) -> str:
    if not ITEM.match(paragraph):
        return paragraph
    return ITEM.sub(lambda item: "- `" + item[1].replace(", ", "`, `") + "`: ", paragraph)


class Lists(Extension):
    def on_instance(self, *, obj: Object, **kwargs: Any) -> None:
        if obj.docstring:
            summary, *paragraphs = obj.docstring.value.split("\n\n")
            obj.docstring.value = "\n\n".join([summary, *map(as_list, paragraphs)])
