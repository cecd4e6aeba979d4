"""The chebdpd command, also as `python -m chebdpd`."""

import signal
import sys

from . import _core


def main() -> int:
    """Runs the command line of this process, and gives its exit status."""
    # Python's own handler would wait until the command has finished.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.command(["chebdpd", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
