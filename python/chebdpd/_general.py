"""Calls that belong to no object."""

from . import _core
from ._arguments import count


def set_threads(threads: int) -> None:
    """Sets the number of threads for later calls. With 1, the library starts no thread.

    0 restores the default: CHEBDPD_NUM_THREADS, else OMP_NUM_THREADS, else SLURM_CPUS_PER_TASK,
    else the processors that this process may run on.
    """
    _core.set_threads(count("threads", threads))


def get_threads() -> int:
    """The number of threads that a long call uses."""
    return _core.threads()


def citation() -> str:
    """What to cite, as two BibTeX entries: the paper of the method, and this library."""
    return _core.CITATION
