"""The PDF uncertainty of same-sign W pairs, with the members of a set spread over Dask's workers.

python members_dask.py SET CARD

SET is the card's PDF set. To use a cluster, make a `dask.distributed.Client` before `compute`.
"""

import sys

from dask.delayed import delayed

import chebdpd


def cross_section(card: str, member: int, process: chebdpd.Process) -> float:
    chebdpd.set_threads(1)  # The workers already fill the cores.
    return float(chebdpd.Collision.open(card, member=member).cross_section(process).sum())


def main(set_name: str, card: str) -> None:
    pdf = chebdpd.Pdf.from_lhapdf(set_name)
    w = chebdpd.Process.boson("W+", sqrt_s=13000, pt_min=20, edges=[-2.4, 2.4])
    tasks = [delayed(cross_section)(card, member, w) for member in range(pdf.members)]
    sigma, plus, minus = pdf.uncertainty(delayed(tasks).compute())
    print(f"sigma = {sigma:.5e} pb +{plus / sigma:.1%} -{minus / sigma:.1%}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
