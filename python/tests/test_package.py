"""What the package says about itself."""

import contextlib
import doctest
import inspect
import os
import pty
import re
import subprocess
import sys

import pytest

import chebdpd
from chebdpd import Grid, Setup, Theory


def test_the_types_are_true(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "chebdpd._core"]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


def test_every_public_name_has_a_docstring():
    for name in chebdpd.__all__:
        value = getattr(chebdpd, name)
        assert not callable(value) or value.__doc__, name
        if isinstance(value, type) and not issubclass(value, (tuple, Exception)):
            for member, attribute in inspect.getmembers(value):
                assert member.startswith("_") or attribute.__doc__, f"{name}.{member}"


def test_the_version_is_the_librarys(root):
    assert f'\nversion = "{chebdpd.__version__}"\n' in (root / "Cargo.toml").read_text()
    paper, library = chebdpd.citation().split("\n\n")
    assert "2305.04845" in paper
    assert library.startswith("@misc{chebdpd,") and f"Version {chebdpd.__version__}" in library


def test_reprs(table, dpd, collision):
    assert (
        repr(table)
        == "<Table of the proton from Les Houches, LO, 21×21×20 nodes, from 10 to 170 GeV>"
    )
    assert "at 20 GeV (nf=5) and 80 GeV (nf=5)" in repr(dpd)
    assert "nu_factor=1.0" in repr(collision) and "Les Houches" in repr(table.pdf)
    assert "h_gg" in str(table)
    names = {"Grid": Grid, "Setup": Setup, "Theory": Theory, "inf": float("inf")}
    for setup in [
        table.setup,
        Setup(table.setup.theory.replace(masses=[1.5, 5, names["inf"]]), y=2),
    ]:
        assert eval(repr(setup), names) == setup


def test_the_docstrings_example():
    assert doctest.testmod(chebdpd) == (0, 3)


@pytest.mark.filterwarnings("ignore::chebdpd.Note")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples_run(root, page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "dpd.toml").write_text("order = 'LO'\ngrid = { x = 'coarse', y = 'coarse' }")
    blocks = re.findall(
        r"```python\n(.*?)```", (root / page).read_text(encoding="utf-8"), re.DOTALL
    )
    assert blocks or page == "README.md"
    exec("\n".join(blocks), {})  # noqa: S102


def test_a_terminal_gets_a_progress_bar_that_is_erased(tmp_path):
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "chebdpd", "build", "--order", "LO", "-o", tmp_path / "a.dpd"]
    environment = {**os.environ, "TERM": "xterm"}
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=terminal, env=environment
    ) as run:
        os.close(terminal)
        shown = b""
        # Reading fails once the command has closed its end.
        with contextlib.suppress(OSError):
            while more := os.read(screen, 4096):
                shown += more
    os.close(screen)
    assert run.returncode == 0
    _, *lines, last = shown.split(b"\r\x1b[2K")
    assert b"building a DPD [" + b"." * 30 + b"]  0%" in lines[0] and b"%" not in last
