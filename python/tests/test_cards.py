"""Cards, files and notes."""

import pickle

import numpy as np
import pytest

import chebdpd
from chebdpd import Collision, Dpd, Grid, Pdf, Table

TEXT = "order = 'LO'\nmodel.r = 4\n[grid]\nx = {bounds = [0.01, 1], points = [20]}\ny = 0.5"
GRID = {"x": Grid.x([0.01, 1], [20]), "y": Grid.single_y(0.5)}


def test_a_card_in_all_its_forms(tmp_path):
    path = tmp_path / "dpd.toml"
    path.write_text(TEXT, encoding="utf-16")
    keys = {"order": "LO", "model": {"r": np.float32(4), "mu0": None}, "grid": GRID}
    dpds = [
        Dpd.open(path),
        Dpd.open(str(path)),
        Dpd.open_text(TEXT),
        Dpd.open(keys),
        Dpd.open(**keys),
        Dpd.open_text(keys),
        Dpd.open({**keys, "order": "NLO", "grid": {**GRID, "y": 2}}, order="lo", grid={"y": 0.5}),
        Table.open_text(**keys).dpd,
    ]
    assert {(dpd.setup, dpd.model["r"], dpd.xxf(1, 2, 0.1, 0.1, 0.5)) for dpd in dpds} == {
        (
            chebdpd.Setup(chebdpd.Theory.les_houches("LO"), **GRID),
            4,
            dpds[0].xxf(1, 2, 0.1, 0.1, 0.5),
        )
    }
    assert Pdf.open(path).xf("g", 0.1, 10) == pytest.approx(dpds[0].pdf.xf("g", 0.1, 10))


def test_text_in_a_dict_stays_text():
    with pytest.raises(chebdpd.FileError, match="nowhere"):
        Table.open(pdf='nowhere"\norder = "LO')


def test_each_failure_has_its_class(tmp_path):
    with pytest.raises(chebdpd.FormatError, match=r'^the card: unknown key "ordre"; did you mean'):
        Table.open(ordre="LO")
    with pytest.raises(chebdpd.Error, match=r"^the card: model\.r: "):
        Table.open(model={"r": -1})
    with pytest.raises(chebdpd.FormatError, match="line 2"):
        Collision.open_text("\nordre = 'LO'")
    with pytest.raises(OSError, match=r"missing\.toml"):
        Table.open(tmp_path / "missing.toml")
    x, y = Grid.x(np.logspace(-8, 0, 9), [128] * 8), Grid.y([1, 2, 3, 4], [128] * 3, ["log"] * 3)
    with pytest.raises(chebdpd.OutOfMemoryError):
        Dpd.zero(chebdpd.Setup(chebdpd.Theory.les_houches(), x, y), 200, 200)


def test_saved_files(table, root, tmp_path):
    point = 21, 2, 0.01, 0.02, 0.5, 20, 80
    table.save(tmp_path / "ü.dpd")
    assert Table.open(tmp_path / "ü.dpd").xxf(*point) == pytest.approx(table.xxf(*point), 1e-5)
    assert Collision.open(tmp_path / "ü.dpd").tables[1].mu_range == (10, 170)
    old = Dpd.open(root / "tests" / "data" / "format-1.dpd")
    assert (old.model, old.source, old.scales, old.nf) == (None, None, (2, 2), (3, 3))


def test_a_tables_settings(table):
    loose = table.with_tolerance(1e-3)
    assert (loose.tolerance, loose.memory, loose.nf(20)) == (1e-3, 0, 5)
    loose.prepare("g", ["g", "u"])
    assert 0 < loose.memory < loose.budget
    loose.budget = loose.memory
    with pytest.raises(MemoryError, match="budget"):
        loose.prepare()
    assert table.setup.memory(*table.dpd.nf) == table.dpd.memory


def test_notes_are_warnings_at_the_users_line(toy_set):
    with pytest.warns(chebdpd.Note) as caught:
        table = Table.open(pdf=toy_set, grid=GRID)
    assert [str(warning.message) for warning in caught] == table.notes
    assert caught[0].filename == __file__


@pytest.mark.filterwarnings("ignore::chebdpd.Note")
def test_another_member(toy_set, tmp_path):
    card = {"pdf": toy_set, "grid": GRID, "model": {"parts": "intrinsic"}}
    central, first = (Dpd.open(card, member=n).xxf(2, 21, 0.1, 0.02, 0.5) for n in [None, 1])
    assert first == pytest.approx(1.02**2 * central)
    (tmp_path / "dpd.toml").write_text(f"pdf = '{toy_set}'\n{TEXT}")
    assert Pdf.open(tmp_path / "dpd.toml", member=2).name == "toy/2"


def test_a_compact_table(table):
    fresh, point = table.with_tolerance(1e-3), (0.01, 0.02, 0.5, 20, 80)
    fresh.prepare("g", "u")
    pickled = pickle.dumps(fresh.compact())
    compact = pickle.loads(pickled)
    assert compact.is_compact and not fresh.is_compact and len(pickled) < table.dpd.memory / 4
    assert compact.xxf("g", "u", *point) == fresh.xxf("g", "u", *point)
    with pytest.raises(chebdpd.ArgumentError, match="compact"):
        compact.xxf("d", "d", *point)
    with pytest.raises(chebdpd.ArgumentError, match="compact"):
        compact.dpd.node_values("g", "u")
