"""Flow, combustion and heat transfer in rotary kilns and furnaces.

    case = kilnflow.load("cases/kiln.yaml")
    result = case.run(set={"boundaries.secondary-air.excess-air": "15 %"})
    result.status, result["flame.length"], result.axial, result.fields
    earlier = kilnflow.open("results/kiln")

Numbers are in SI units, with temperatures in kelvin. doc/reference/python.md describes the package.
"""

from ._core import version as __version__
from .case import Case, load
from .errors import ConvergenceWarning, InputError, UnknownResult
from .result import Result, open as open  # noqa: F401; in __all__ it would hide the built-in function

__all__ = ["Case", "ConvergenceWarning", "InputError", "Result", "UnknownResult", "__version__", "load"]
