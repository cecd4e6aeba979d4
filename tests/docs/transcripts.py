"""Runs the commands of the README, the tutorial and farms.md, and compares what they print.

    python tests/docs/transcripts.py FOLDER

This Python must have chebdpd installed. FOLDER holds the files that a reader would download.

Each `sh` block is run, unless the line above it is `<!-- not run -->`. A `text` block right after
it is its output. A `python` block that starts with `# NAME.py` is saved under that name.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from decimal import Decimal
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["README.md", "docs/tutorial.md", "docs/farms.md"]
BLOCK = re.compile(
    r"^(?P<skip><!-- not run -->\n)?```(?P<language>\w*)\n(?P<code>.*?)^```\n"
    r"(?:\n```text\n(?P<output>.*?)^```\n)?",
    re.DOTALL | re.MULTILINE,
)
NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?(?:e[-+]?\d+)?")
# Room for another processor's rounding, and for a table's tolerance.
TOLERANCE = Decimal("1e-4")
OFFLINE_CURL = 'curl() { cp "$DOWNLOADS/$(basename "${@: -1}")" .; }\n'


def agrees(shown, printed):
    """A count must be exact. Any other number may also be off by one in its last digit."""
    if shown.isdigit() and len(shown) < 5:
        return shown == printed
    shown, printed = Decimal(shown), Decimal(printed)
    last_digit = Decimal(1).scaleb(shown.as_tuple().exponent) if shown else 0
    return abs(printed - shown) <= max(last_digit, TOLERANCE * shown)


def matches(shown, printed):
    words = [NUMBER.sub("0", text).split() for text in (shown, printed)]
    return words[0] == words[1] and all(map(agrees, NUMBER.findall(shown), NUMBER.findall(printed)))


def check(page, folder, environment):
    """Gives the number of outputs that were compared, and exits at the first failure."""
    compared = 0
    for block in BLOCK.finditer((ROOT / page).read_text(encoding="utf-8")):
        code, shown = block["code"], block["output"]
        if block["language"] == "python" and (name := re.match(r"# (\w+\.py)\n", code)):
            (folder / name[1]).write_text(code, encoding="utf-8")
        elif block["language"] == "sh" and not block["skip"]:
            run = subprocess.run(
                ["bash", "-e", "-o", "pipefail", "-c", OFFLINE_CURL + code],
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                check=False,
            )
            if run.returncode or (shown and not matches(shown, run.stdout)):
                sys.exit(f"{page}:\n{code}\nThe page shows:\n{shown or ''}\nPrinted:\n{run.stdout}")
            compared += bool(shown)
    return compared or sys.exit(f"{page} shows no output")


def main(data):
    with tempfile.TemporaryDirectory() as scratch:
        downloads = Path(scratch)
        shutil.make_archive(
            f"{downloads}/MSHT20qed_nnlo", "gztar", data / "lhapdf", "MSHT20qed_nnlo"
        )
        grid = data / "grids" / "lhcb-wplus-7tev.pineappl.lz4"
        shutil.copy(grid, downloads / "LHCB_WP_7TEV_opt.pineappl.lz4")
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        environment = {**os.environ, "PATH": path, "DOWNLOADS": scratch}
        compared = [check(page, Path(tempfile.mkdtemp(dir=scratch)), environment) for page in PAGES]
    print(f"{sum(compared)} passed, 0 failed")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
