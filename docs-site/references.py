"""The reference pages: that of C from the header, and that of Python by mkdocstrings."""

# Only `make docs` installs MkDocs.
# mypy: disable-error-code="import-not-found"

import re
from collections import defaultdict
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File, Files

HEADER = Path(__file__).resolve().parents[1] / "include" / "chebdpd.h"
DECLARATION = re.compile(r"/\*\*\n(.*?)\*/\n(#define [^\n]*|[^;]*;)", re.DOTALL)
NAME = re.compile(r"\b(?:cdpd|CDPD)_\w+")
# A callback type, a function, or else a handle or constant: the first pattern that fits names it.
DECLARED_NAME = [r"\(\*(\w+)\)", r"(\w+)\(", r"((?:cdpd|CDPD)_\w+)"]

C_INTRODUCTION = """# C reference

This page lists all that `chebdpd.h` declares, with the header's own comments. [The C page](c.md)
shows how the calls work together, and [the Fortran module](fortran.md) has the same names.

"""
PYTHON_PAGE = """# Python reference

This page lists all that the package exports, with its docstrings. [The Python page](python.md)
shows how the classes work together.

::: chebdpd
"""
# A search should lead to the manual first.
RANKED_LOW = "---\nsearch:\n  boost: 0.1\n---\n\n"


def declared_name(code: str) -> str:
    return next(found[1] for pattern in DECLARED_NAME if (found := re.search(pattern, code)))


def prose(comment: str, names: set[str]) -> str:
    """A comment as Markdown, with a link for each declared name."""
    text = re.sub(r"^ \* ?", "", comment, flags=re.MULTILINE).strip()
    # Every second piece is code.
    pieces = text.split("`")
    for n in range(0, len(pieces), 2):
        plain = re.sub(r"[*\[\]]|\b_", r"\\\g<0>", pieces[n]).replace("<", "&lt;")
        pieces[n] = NAME.sub(
            lambda name: f"[`{name[0]}`](#{name[0].lower()})" if name[0] in names else name[0],
            plain,
        )
    return "`".join(pieces)


def section(name: str, code: str, handles: list[str]) -> str:
    if code.startswith("#define"):
        return "Constants"
    if code.startswith("typedef int"):
        return "Callback types"
    owners = [handle for handle in handles if f"{name}_".startswith(f"{handle}_")]
    return owners[0] if owners else "General calls"


def c_reference(header: str) -> str:
    entries = {declared_name(code): (text, code) for text, code in DECLARATION.findall(header)}
    names = set(entries)
    if missed := set(NAME.findall(re.sub(r"/\*.*?\*/", "", header, flags=re.DOTALL))) - names:
        raise PluginError(f"the C reference lacks {', '.join(sorted(missed))}")
    handles = re.findall(r"^typedef struct (\w+)", header, re.MULTILINE)

    sections: dict[str, str] = defaultdict(str)
    for name, (text, code) in entries.items():
        heading = "" if name in handles else f"### {name}\n\n"
        entry = f"{heading}```c\n{code}\n```\n\n{prose(text, names)}\n\n"
        sections[section(name, code, handles)] += entry

    rules = header[header.index(" * - ") : header.index("*/")]
    page = f"{C_INTRODUCTION}## Rules for all calls\n\n{prose(rules, names)}\n\n"
    for title in ["General calls", *handles, "Callback types", "Constants"]:
        page += f"## {title}\n\n{sections[title]}"
    return page


def on_files(files: Files, config: MkDocsConfig) -> Files:
    c_page = c_reference(HEADER.read_text(encoding="utf-8"))
    files.append(File.generated(config, "c-reference.md", content=RANKED_LOW + c_page))
    files.append(File.generated(config, "python-reference.md", content=RANKED_LOW + PYTHON_PAGE))
    return files
