"""Double parton distributions: creation, DGLAP evolution and fast look-up.

```pycon
>>> import chebdpd
>>> table = chebdpd.Table.open(order="NLO")
>>> table.xxf("g", "u", 0.01, [0.02, 0.2], y=0.5, mu1=10, mu2=80.4).shape
(2,)

```

Scales and masses are in GeV, and the distance y is in 1/GeV. `xf` is x f(x), `xxf` is x1 x2 F, and
names that end in `_f` have no factor of x. Partons are given by PDG id or by name. Arguments
broadcast as in numpy.
"""

from . import _core
from ._collision import Collision, Sample
from ._dpd import Dpd, SumRule
from ._errors import (
    ArgumentError,
    CallbackError,
    Error,
    FileError,
    FormatError,
    InternalError,
    Note,
    OutOfMemoryError,
    RangeError,
)
from ._general import citation, get_threads, set_threads
from ._partons import PARTONS, slot
from ._pdf import Convolution, Pdf, Uncertainty, evolution_matrix
from ._process import Prediction, Process
from ._progress import progress
from ._setup import Grid, Setup, Theory
from ._shared import Estimate
from ._study import Study
from ._table import Table

__version__: str = _core.VERSION
GEV2_MB: float = _core.GEV2_MB
"""1/GeV² in millibarn."""

__all__ = [
    "GEV2_MB",
    "PARTONS",
    "ArgumentError",
    "CallbackError",
    "Collision",
    "Convolution",
    "Dpd",
    "Error",
    "Estimate",
    "FileError",
    "FormatError",
    "Grid",
    "InternalError",
    "Note",
    "OutOfMemoryError",
    "Pdf",
    "Prediction",
    "Process",
    "RangeError",
    "Sample",
    "Setup",
    "Study",
    "SumRule",
    "Table",
    "Theory",
    "Uncertainty",
    "citation",
    "evolution_matrix",
    "get_threads",
    "progress",
    "set_threads",
    "slot",
]

# Pickles and tracebacks then name no private module.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
