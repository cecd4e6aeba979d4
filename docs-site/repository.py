"""Puts the README on the site, and every file or folder outside docs/ that a page links to."""

# Only `make docs` installs MkDocs.
# mypy: disable-error-code="import-not-found"

import os
import re
import subprocess
from functools import cache
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
# Code is matched too, so that what looks like a link inside it is passed over.
CODE_OR_LINK = re.compile(r"```.*?```|`[^`\n]*`|(?<=\]\()(?P<target>[^\s()#:]+)(?=[#)])", re.DOTALL)


@cache
def tracked() -> set[Path]:
    """What a clone has. A link to anything else is broken, even if it works on this machine."""
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(command, cwd=ROOT, text=True).split("\0")
    files = {ROOT / name for name in names if (ROOT / name).is_file()}
    return files | {folder for file in files for folder in file.parents if ROOT in folder.parents}


def address(path: Path) -> str:
    """Where the site has this file or folder."""
    if path == ROOT / "README.md":
        return "index.md"
    if DOCS in path.parents:
        return path.relative_to(DOCS).as_posix()
    # MkDocs leaves out hidden files, and takes a README for its folder's page.
    name = re.sub(r"(^|/)\.", r"\1dot-", path.relative_to(ROOT).as_posix())
    return f"repository/{name.removesuffix('.md').replace('README', 'readme')}.md"


def markdown(path: Path) -> str:
    """A page's own text, the listing of a folder, or a file as highlighted code."""
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    top = f"---\nsearch:\n  exclude: true\n---\n# {path.relative_to(ROOT)}\n\n"
    if path.is_dir():
        inside = sorted(entry for entry in tracked() if entry.parent == path)
        return top + "".join(f"- [`{entry.name}`]({entry.name})\n" for entry in inside)
    code = path.read_text(encoding="utf-8", errors="replace")
    return f"{top}`````{path.suffix[1:] or 'text'}\n{code}\n`````\n"


def relinked(path: Path, linked: list[Path]) -> str:
    """Its page with links that work on the site. Their targets are added to `linked`."""

    def relink(match: re.Match[str]) -> str:
        folder = path if path.is_dir() else path.parent
        target = (folder / (match["target"] or "")).resolve()
        # MkDocs reports a broken link that is left as it is.
        if not match["target"] or target not in tracked():
            return match[0]
        linked.append(target)
        return os.path.relpath(address(target), Path(address(path)).parent)

    return CODE_OR_LINK.sub(relink, markdown(path))


def on_files(files: Files, config: MkDocsConfig) -> Files:
    waiting = [ROOT / "README.md", *DOCS.glob("*.md")]
    done = set()
    while waiting:
        path = waiting.pop()
        if path in done or (DOCS in path.parents and path.suffix != ".md"):
            continue
        done.add(path)
        text = relinked(path, waiting)
        if page := files.get_file_from_path(address(path)):
            page.content_string = text
        else:
            files.append(File.generated(config, address(path), content=text))
    return files
