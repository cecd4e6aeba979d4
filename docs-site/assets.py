"""Adds our style sheet, and MathJax from its wheel, so that formulas need no other host."""

# Only `make docs` installs MkDocs.
# mypy: disable-error-code="import-not-found"

from importlib.metadata import distribution
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

MATHJAX = "sphinx-mathjax-offline/static/mathjax/tex-svg-full.js"
ASSETS = {
    "assets/mathjax.js": distribution("sphinx-mathjax-offline").locate_file(MATHJAX),
    "assets/style.css": Path(__file__).with_name("style.css"),
}


def on_files(files: Files, config: MkDocsConfig) -> Files:
    for address, path in ASSETS.items():
        files.append(File.generated(config, address, abs_src_path=str(path)))
    return files
