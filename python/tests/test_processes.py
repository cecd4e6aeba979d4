"""Threads, Ctrl-C, progress, pickles and the command."""

import concurrent.futures
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import sysconfig
import threading
import time

import numpy as np
import pytest
from dask.base import tokenize
from numpy.testing import assert_allclose

import chebdpd
from chebdpd import Collision, Convolution, Dpd, Pdf, Table

POINT, EVENT = (2, 21, 0.01, 0.02, 0.5, 20, 80), ([2, 21, -1, 1], [0.01, 0.02, 0.03, 0.04], 20, 80)


def copied(value):
    return pickle.loads(pickle.dumps(value))


def test_progress_is_reported_and_can_stop_a_call(card, table, capsys):
    reports = []
    with chebdpd.progress(lambda *report: reports.append(report)):
        Dpd.open(card).xxf(21, 21, np.full(5000, 0.01), 0.01, 1)
    assert {("building a DPD", 1), ("evaluating", 0), ("evaluating", 1)} <= set(reports)
    with pytest.raises(ZeroDivisionError), chebdpd.progress(lambda task, fraction: 1 / 0):
        table.with_tolerance(0.01).prepare()
    assert capsys.readouterr().err == ""
    with chebdpd.progress():
        Dpd.open(card)
    assert "building a DPD: " in capsys.readouterr().err


@pytest.mark.parametrize("task", ["preparing", "evaluating"])
def test_ctrl_c_stops_a_long_call(table, task):
    fresh, x = table.with_tolerance(1e-6), np.broadcast_to(0.01, 10**6)
    calls = {"preparing": fresh.prepare, "evaluating": lambda: fresh.xxf(1, 1, x, *POINT[3:])}
    fractions = []

    def press_ctrl_c(task, fraction):
        fractions.append(fraction)
        signal.raise_signal(signal.SIGINT)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt), chebdpd.progress(press_ctrl_c):
        calls[task]()
    signal.signal(signal.SIGINT, before)
    assert len(fractions) == 1 and fractions[0] < 0.5
    assert_allclose(fresh.xxf(*POINT), table.xxf(*POINT), 1e-4)


def test_ctrl_c_needs_no_progress_callback(table):
    x = np.broadcast_to(0.01, 10**6)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT]).start()
        # A million of these would take minutes.
        table.xxf_direct(1, 1, x, *POINT[3:])
    signal.signal(signal.SIGINT, before)


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_a_batch_of_direct_points(table, threads):
    """The points are one batch, so only the library itself can leave some of them undone."""
    collision = Collision(table.with_boundary("direct"))
    x = np.broadcast_to([0.45, 0.5, 0.45, 0.5], (collision._first, 4))

    def press_ctrl_c():
        while collision.counts["points"] < 2:
            time.sleep(0.001)
        os.kill(os.getpid(), signal.SIGINT)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    chebdpd.set_threads(threads)
    with pytest.raises(KeyboardInterrupt):
        threading.Thread(target=press_ctrl_c, daemon=True).start()
        collision.weight(EVENT[0], x, 20, 80)
    chebdpd.set_threads(0)
    signal.signal(signal.SIGINT, before)
    assert 2 <= collision.counts["points"] < len(x)
    assert_allclose(collision.weight(*EVENT), Collision(table).weight(*EVENT), 1e-12)


def test_other_threads_run_during_a_call(default_table):
    ticks, done = [0], threading.Event()

    def tick():
        while not done.wait(1e-4):
            ticks[0] += 1

    dpd, interval, thread = (
        default_table.dpd,
        sys.getswitchinterval(),
        threading.Thread(target=tick),
    )
    # Threads now switch only where the GIL is given up.
    sys.setswitchinterval(1000)
    try:
        thread.start()
        before = ticks[0]
        dpd.evolve(100, 100)
        assert ticks[0] > before
    finally:
        done.set()
        sys.setswitchinterval(interval)


def test_threads_share_a_fresh_table(table):
    fresh = table.with_tolerance(1e-5)
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda pid: fresh.xxf(pid, *POINT[1:]), range(-5, 6)))
    assert_allclose(found, table.xxf(range(-5, 6), *POINT[1:]), 1e-4)


def test_the_number_of_threads():
    default = chebdpd.get_threads()
    chebdpd.set_threads(default + 1)
    assert chebdpd.get_threads() == default + 1
    chebdpd.set_threads(0)
    assert chebdpd.get_threads() == default


def test_everything_pickles(table, dpd, toy_set, les_houches, monkeypatch):
    setup = table.setup
    assert copied([setup, setup.theory, setup.y]) == [setup, setup.theory, setup.y]
    assert copied(dpd).xxf(*POINT[:5]) == dpd.xxf(*POINT[:5])
    other = table.in_hadron("neutron").with_boundary("direct")
    assert str(copied(other).dpd) == str(other.dpd) and copied(other).boundary == "direct"

    monkeypatch.chdir(toy_set.parent)
    pdfs = [table.pdf, Pdf.from_function(setup.theory, les_houches, 2), Pdf.from_lhapdf("./toy", 1)]
    pdfs.append(pdfs[-1].member(2))
    monkeypatch.undo()
    kernel = Convolution(setup.x[0], lambda z, zb: z, [1, 2], 3)
    for pdf in pdfs:
        found = copied(copied(pdf)).convolved_xf(copied(kernel), 2, 0.1, 30)
        assert found == pdf.convolved_xf(kernel, 2, 0.1, 30)

    for b in [other, table.with_tolerance(1e-3)]:
        collision = Collision(table, b, nu_factor=2, odd_events="edge").with_pdfs(*pdfs[2:])
        assert repr(copied(collision)) == repr(collision)
        assert_allclose(copied(collision).weight(*EVENT), collision.weight(*EVENT), 1e-6)
    assert len(pickle.dumps(Collision(table, other))) < 1.1 * len(pickle.dumps(table))


def test_an_older_pickle_of_a_collision_opens(table):
    collision = Collision.__new__(Collision)
    collision.__setstate__((table, ("neutron", "direct"), {"nu_factor": 2}, None))
    for found in collision, copied(collision):
        assert [beam.boundary for beam in found.tables] == ["grid", "direct"]
        assert "with the neutron; nu_factor=2.0" in repr(found)


def test_dask_tokens_are_stable_and_tell_objects_apart(card, toy_set):
    table = Table.open(card)
    dpd, setup, pdf = table.dpd, table.setup, Pdf.from_lhapdf(toy_set)
    used = table.with_tolerance(1e-3)
    used.xxf(*POINT)
    collision = Collision(table)
    objects = [
        *[table, used, used.compact(), table.conjugate(), table.with_boundary("direct")],
        *[Table(dpd, 10, 100), Table(dpd, 10, 100, nf=4), dpd, dpd.conjugate(), 2 * dpd],
        *[dpd.evolve(20, 20, pids1="g"), collision, collision.with_settings(nu_factor=2)],
        *[collision.with_pdfs(pdf), Collision(table, second_beam="neutron")],
        *[pdf, pdf.member(1), table.pdf, setup, setup.theory, setup.y, setup.x[0]],
        *[Convolution(setup.x[0], lambda z, zb, n=n: z**n) for n in [1, 2]],
    ]
    tokens = [tokenize(each) for each in objects]
    assert len(set(tokens)) == len(objects)
    collision.weight(*EVENT)
    used.xxf(1, 1, *POINT[2:])
    table.xxf_direct(*POINT)
    assert [tokenize(each) for each in objects] == tokens
    assert [tokenize(copied(each)) for each in objects] == tokens
    assert tokenize(Table.open(card)) == tokens[0]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(table, method):
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert_allclose(pool.apply(Table.xxf, (table, *POINT)), table.xxf(*POINT), 1e-6)
        with pytest.raises(chebdpd.RangeError, match="mu2"):
            pool.apply(table.xxf, (*POINT[:-1], 1e9))


def test_the_command(table, tmp_path):
    def run(line):
        command = os.path.join(sysconfig.get_path("scripts"), "chebdpd")
        return subprocess.run(
            [command, *line.split()], capture_output=True, text=True, cwd=tmp_path, check=False
        )

    table.save(tmp_path / "t.dpd")
    done = run("eval t.dpd --partons u,g --x1 0.01 --x2 0.02 -y 0.5 --mu1 20 --mu2 80 --csv")
    header, row = (line.split(",") for line in done.stdout.splitlines() if line[0] != "#")
    assert_allclose(float(row[header.index("xxf")]), table.xxf(*POINT), 1e-4)
    assert run("--version").stdout.split() == ["chebdpd", chebdpd.__version__]
    failed = run("info missing.toml")
    assert (done.returncode, failed.returncode, run("--nonsense").returncode) == (0, 1, 2)
    assert "missing.toml" in failed.stderr
