"""Prints what a million points cost from Python, beside one call of the C library's `_many`.

    python benches/python_cost.py target/release/libchebdpd.so [THREADS]

Times are the processor's, summed over threads, and the best of five runs taken in turn.
"""

import ctypes
import sys
import tempfile
import time
from collections.abc import Callable
from typing import Any

import numpy as np

import chebdpd

POINTS, RUNS = 1_000_000, 5


def main() -> None:
    library, threads = ctypes.CDLL(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 1

    def c(name: str, *arguments: Any) -> None:
        given = [
            a.ctypes.data_as(ctypes.c_void_p) if isinstance(a, np.ndarray) else a for a in arguments
        ]
        if getattr(library, f"cdpd_{name}")(*given):
            sys.exit(f"cdpd_{name} failed")

    def compare(name: str, python: Callable[[], Any], *arguments: Any) -> None:
        best, out = [np.inf, np.inf], np.zeros(POINTS)
        for _ in range(RUNS):
            start = time.process_time()
            c(f"{name}_many", *arguments, out)
            middle = time.process_time()
            found = python()
            best = [min(best[0], middle - start), min(best[1], time.process_time() - middle)]
        np.testing.assert_allclose(found, out, 1e-4)
        print(
            f"{name:17} C {best[0]:6.2f} s, Python {best[1]:6.2f} s, ratio {best[1] / best[0]:.3f}"
        )

    chebdpd.set_threads(threads)
    c("set_threads", threads)
    random, n = np.random.default_rng(0), ctypes.c_size_t(POINTS)
    x = np.exp(random.uniform(np.log(1e-4), np.log(0.3), (POINTS, 4)))
    x1, x2, y = x[:, 0].copy(), x[:, 1].copy(), random.uniform(0.05, 5, POINTS)
    mu1, mu2 = random.uniform(10, 170, (2, POINTS))
    pids = random.choice([21, 2], (POINTS, 4))

    table = chebdpd.Table.open(table={"mu_range": [10, 170]})
    table.prepare([21, 2], [21, 2])
    # Both sides map one file, and so look up the same numbers in the same memory.
    with tempfile.NamedTemporaryFile() as file:
        table.save(file.name)
        table = chebdpd.Table.open(file.name)
        c_dpd, c_table, c_collision = (ctypes.c_void_p() for _ in range(3))
        c("table_open", file.name.encode(), ctypes.byref(c_table))
    c("table_dpd", c_table, ctypes.byref(c_dpd))
    c("collision_new", c_table, c_table, ctypes.byref(c_collision))
    dpd, collision = table.dpd, chebdpd.Collision(table)

    compare("dpd_xxf", lambda: dpd.xxf(21, 2, x1, x2, y), c_dpd, 21, 2, n, x1, x2, y)
    points = x1, x2, y, mu1, mu2
    compare("table_xxf", lambda: table.xxf(21, 2, *points), c_table, 21, 2, n, *points)
    events = pids.astype(np.intc), x, mu1, mu2
    compare(
        "collision_weight", lambda: collision.weight(pids, x, mu1, mu2), c_collision, n, *events
    )


if __name__ == "__main__":
    main()
