"""The least fuel with which the example kiln still burns its clinker, found by scipy.optimize.

Run it with a Python that has kilnflow. In a checkout, that is: PYTHONPATH=build/python /usr/bin/python3
"""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from scipy.optimize import minimize

import kilnflow

MOST_FREE_LIME = 0.015
LEAST_OXYGEN = 0.015  # in the dry flue gas

case = kilnflow.load(Path(__file__).parents[1] / "kiln.yaml", set={"mesh.refine": 0.4})  # enough for the trend


@cache  # the optimiser asks for each limit by itself
def solve(megawatts: float, percent_air: float) -> kilnflow.Result:
    """Each run starts from the last one, so the optimiser's small steps are cheap."""
    result = case.run(set={"boundaries.fuel.firing-rate": f"{megawatts} MW",
                           "boundaries.secondary-air.excess-air": f"{percent_air} %"})
    print(f"{megawatts:6.2f} MW, {percent_air:5.2f} % excess air: free lime {result['units.kiln.free_lime']:6.2%}, "
          f"O2 {result['flue.total.O2']:5.2%}", flush=True)
    return result


def margins(inputs: Sequence[float]) -> list[float]:
    """Each is positive while its limit is kept."""
    result = solve(*inputs)
    return [1 - result["units.kiln.free_lime"] / MOST_FREE_LIME, result["flue.total.O2"] / LEAST_OXYGEN - 1]


# COBYLA takes no small differences, which the solver's tolerance would spoil.
best = minimize(lambda inputs: inputs[0], [40, 10], method="COBYLA", constraints={"type": "ineq", "fun": margins},
                options={"rhobeg": 1, "tol": 0.02, "catol": 0.02})
if not best.success:
    raise SystemExit(best.message)
found = solve(*best.x)
print(f"Least fuel: {best.x[0]:.2f} MW at {best.x[1]:.2f} % excess air, "
      f"which is {found['units.kiln.heat_use'] / 1e3:.0f} kJ for each kg of clinker")
