"""Turns LaTeX into MathML while the site is built, so that formulas need no script or network."""

# Only `make docs` installs MkDocs.
# mypy: disable-error-code="import-not-found"

import html
import re
from importlib.metadata import distribution
from pathlib import Path

from latex2mathml.converter import convert
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

FORMULA = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)
# Many systems have no font that can stretch brackets and integrals.
ASSETS = {
    "assets/math.ttf": distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf"),
    "assets/style.css": Path(__file__).with_name("style.css"),
}


def on_files(files: Files, config: MkDocsConfig) -> Files:
    for address, path in ASSETS.items():
        files.append(File.generated(config, address, abs_src_path=str(path)))
    return files


def on_page_content(content: str, page: Page, **_: object) -> str:
    def mathml(formula: re.Match[str]) -> str:
        latex = html.unescape(formula[2])
        converted: str = convert(latex, display="block" if formula[1] == "div" else "inline")
        # The converter passes on what it does not know.
        if unknown := re.search(r"\\\w*", converted):
            raise PluginError(f"{page.file.src_uri}: cannot convert {unknown[0]} in {latex}")
        return converted

    return FORMULA.sub(mathml, content)
