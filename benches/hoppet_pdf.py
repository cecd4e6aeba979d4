"""The job of speed/pdf.rs in HOPPET (arXiv:0804.3755), at several grid spacings."""

import csv
import functools
import importlib
import math
import multiprocessing
import os
import statistics
import time
import timeit
from pathlib import Path

REFERENCE = Path(__file__).parent.parent / "tests/data/pdf-evolution.csv"
MU0, MU, ALPHAS = math.sqrt(2), 100.0, 0.35
SLOTS = {str(pid or 21): 6 + pid for pid in range(-6, 7)}


def measure(spacing: float) -> str:
    for stream in (1, 2):  # HOPPET prints a banner
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    hoppet = importlib.import_module("hoppet")
    # The input is looked up, and the time for that taken off, so that Python's share is small.
    known = functools.cache(hoppet.BenchmarkPDFunpol)

    start = time.perf_counter()
    hoppet.SetExactDGLAP(True, False)
    hoppet.SetPoleMassVFN(MU0 * (1 + 1e-10), 4.5, 175.0)
    hoppet.StartExtended(16.2, spacing, MU0, MU, spacing / 4, 3, -6, hoppet.factscheme_MSbar)
    hoppet.SetYLnlnQInterpOrders(6, 4)
    hoppet.PreEvolve(ALPHAS, MU0, 3, 1.0, MU0)
    hoppet.CachedEvolve(known)
    set_up = time.perf_counter() - start

    with REFERENCE.open() as file:
        rows = [r for r in csv.DictReader(file) if r["case"] == "unpol-nnlo-vfn"]
    deviations = [
        abs(hoppet.Eval(x, MU)[SLOTS[r["a"]]] / float(r["value"]) - 1)
        for r in rows
        if (x := float(r["x"])) <= 0.7
    ]
    evolution = min(timeit.repeat(lambda: hoppet.CachedEvolve(known), number=1, repeat=50))
    calls = known.cache_info().currsize
    evolution -= min(timeit.repeat(lambda: known(0.1, MU0), number=calls, repeat=5))
    median, worst = statistics.median(deviations), max(deviations)
    return f"  {spacing:7} {set_up:9.2f} {1e3 * evolution:13.2f} {median:8.1e} {worst:8.1e}"


def main() -> None:
    print("\nHOPPET\n  spacing  set-up/s  evolution/ms   median    worst", flush=True)
    # HOPPET keeps its state in globals, so each spacing gets a process of its own.
    with multiprocessing.Pool(1, maxtasksperchild=1) as pool:
        for line in pool.imap(measure, [0.2, 0.1, 0.06]):
            print(line, flush=True)


if __name__ == "__main__":
    main()
