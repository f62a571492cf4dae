"""Names, Chevalley bases and split maximal toral subalgebras of Lie algebras over finite fields.

>>> algebra = Algebra.chevalley("F4", "2^6").on_random_basis(1)
>>> algebra.search(seed=1).dim
4
>>> algebra.recognise(seed=1).root_datum
'F4'

Every answer has been accepted by an independent verifier. A call releases the GIL while it works,
and Ctrl-C stops a call that the main thread has made.
"""

from ._algebra import Algebra
from ._answers import ChevalleyBasis, Isomorphism, NotFound, Torus, WeightSpace
from ._display import Figure, Table
from ._errors import Error, InputError, Mismatch, Rejection, ToralWarning, Unmatched
from ._field import Field
from ._native import __version__ as __version__
from ._progress import Progress
from ._results import Results, RunSummary, merge, run_config
from ._structure import ChiefFactor, Ideal, Section, Structure

__all__ = [
    "Algebra",
    "ChevalleyBasis",
    "ChiefFactor",
    "Error",
    "Field",
    "Figure",
    "Ideal",
    "InputError",
    "Isomorphism",
    "Mismatch",
    "NotFound",
    "Progress",
    "Rejection",
    "Results",
    "RunSummary",
    "Section",
    "Structure",
    "Table",
    "ToralWarning",
    "Torus",
    "Unmatched",
    "WeightSpace",
    "merge",
    "run_config",
]
