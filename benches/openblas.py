"""Prints the seconds that one thread of OpenBLAS needs for the matrix products of an evolution.

That is 121 flavour pairs on 54 x 54 x 48 points, 4.3 GFLOP, with dense operators that are ready,
no change of flavour basis and no allocation.
"""

import itertools
import os
import time

os.environ["OPENBLAS_NUM_THREADS"] = "1"
# Some machines hold OpenBLAS to the kernels of an older processor.
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)

import numpy as np  # reads the variables above

X_NODES, Y_NODES, CHANNELS = 54, 48, 11


def main() -> None:
    random = np.random.default_rng(0).random
    size = CHANNELS * X_NODES
    # The singlet and the gluon mix; each other channel evolves alone.
    edges = [0, *range(2 * X_NODES, size + 1, X_NODES)]
    channels = [(slice(a, b), random((b - a, b - a))) for a, b in itertools.pairwise(edges)]
    source, target = random((Y_NODES, size, size)), random((Y_NODES, size, size))
    halfway = random((size, size))
    times = []
    for _ in range(7):
        start = time.perf_counter()
        for y in range(Y_NODES):
            for part, matrix in channels:
                np.matmul(matrix, source[y, part], out=halfway[part])
            for part, matrix in channels:
                np.matmul(halfway[:, part], matrix, out=target[y, :, part])
        times.append(time.perf_counter() - start)
    print(f"{min(times):.4f}")


if __name__ == "__main__":
    main()
