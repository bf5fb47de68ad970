"""A steady flamelet in the mixture fraction, with Lewis numbers of 1 (Peters 1984)."""

from dataclasses import dataclass
from typing import Any

import cantera  # type: ignore[import]
import numpy
from numpy.typing import NDArray
from scipy.special import erfcinv

Array = NDArray[numpy.float64]
AIR = "O2: 1, N2: 3.76"


@dataclass(frozen=True)
class Gases:
    fuel: str  # by moles, at 300 K
    oxidiser: str = AIR
    preheat: float = 300.0  # K, of the oxidiser
    atmospheres: float = 1.0


class Flamelet:
    """It starts from equilibrium, and each solve from the last."""

    def __init__(self, gas: Any, gases: Gases) -> None:
        self.gas = gas
        self.pressure = gases.atmospheres * cantera.one_atm
        self.front = front = self.stoichiometric(gases)
        gas.TPX = 300.0, self.pressure, gases.fuel
        fuel, of_fuel = gas.Y, gas.h
        gas.TPX = gases.preheat, self.pressure, gases.oxidiser
        rich = min(2 * front, (1 + front) / 2)
        self.z: Array = numpy.concatenate([front * (1 - numpy.linspace(1, 0, 20)[:-1] ** 1.4),
                                           front + (rich - front) * numpy.linspace(0, 1, 26)[:-1] ** 1.2,
                                           rich + (1 - rich) * numpy.linspace(0, 1, 12) ** 2.2])
        self.enthalpy: Array = gas.h + self.z * (of_fuel - gas.h)
        self.y: Array = gas.Y + self.z[:, None] * (fuel - gas.Y)
        self.temperature: Array = numpy.full_like(self.z, 1500.0)
        last = int(numpy.flatnonzero(self.z <= 1.3 * front)[-1])
        for node in range(1, last + 1):
            gas.HPY = self.enthalpy[node], self.pressure, self.y[node]
            gas.equilibrate("HP")
            self.y[node] = gas.Y
        fresh = (self.z[last:] - self.z[last]) / (1 - self.z[last])
        self.y[last:] = self.y[last] + fresh[:, None] * (fuel - self.y[last])

    def stoichiometric(self, gases: Gases) -> float:
        self.gas.set_equivalence_ratio(1.0, gases.fuel, gases.oxidiser)
        return float(self.gas.mixture_fraction(gases.fuel, gases.oxidiser))

    def at(self, node: int) -> Any:
        """The gas, in the state of that node."""
        self.gas.set_unnormalized_mass_fractions(self.y[node])
        self.gas.TP = self.temperature[node], self.pressure
        self.gas.HP = self.enthalpy[node], self.pressure
        self.temperature[node] = self.gas.T
        return self.gas

    def reaction(self, node: int) -> tuple[Array, Array]:
        """The rates of the mass fractions, and their slopes by those at constant enthalpy and pressure."""
        gas = self.at(node)
        masses, rates, slopes = gas.molecular_weights, gas.net_production_rates, gas.net_production_rates_ddCi
        warming = -gas.partial_molar_enthalpies / masses / gas.cp
        packing = -gas.mean_molecular_weight / masses - warming / gas.T
        jacobian = (slopes * (gas.density / masses) + numpy.outer(slopes @ gas.concentrations - rates, packing)
                    + numpy.outer(gas.net_production_rates_ddT, warming))
        return rates * masses / gas.density, jacobian * (masses / gas.density)[:, None]

    def solve(self, dissipation: float) -> None:
        """For this scalar dissipation at the front, with the profile of opposed jets, by implicit steps in time."""
        z = self.z
        diffusion = dissipation * numpy.exp(2 * (erfcinv(2 * self.front) ** 2 - erfcinv(2 * z[1:-1]) ** 2))
        lower = diffusion / ((z[1:-1] - z[:-2]) * (z[2:] - z[:-2]))
        upper = diffusion / ((z[2:] - z[1:-1]) * (z[2:] - z[:-2]))
        time_step = 1e-6
        for _ in range(300):
            inner = self.y[1:-1]
            rates, jacobians = (numpy.array(part) for part in zip(*map(self.reaction, range(1, len(z) - 1))))
            residual = rates + lower[:, None] * (self.y[:-2] - inner) + upper[:, None] * (self.y[2:] - inner)
            while True:
                diagonal = (1 / time_step + lower + upper)[:, None, None] * numpy.eye(inner.shape[1]) - jacobians
                change = solve_blocks(lower, diagonal, upper, residual)
                size = numpy.abs(change).max()
                if size < 0.03 and (inner + change).min() > -5e-4:
                    break
                time_step /= 4
            self.y[1:-1] = numpy.maximum(inner + change, 0)
            time_step *= 4 if size < 0.005 else 1.5
            if time_step * dissipation > 30 and size < 1e-6:
                return
        raise RuntimeError(f"no steady flamelet at a dissipation of {dissipation:g}/s")


def solve_blocks(lower: Array, diagonal: Array, upper: Array, right: Array) -> Array:
    """Thomas's algorithm, where the links to the neighbours are minus these multiples of the identity."""
    inverses = numpy.zeros_like(diagonal)
    result = numpy.zeros_like(right)
    for row in range(len(right)):
        inverses[row] = numpy.linalg.inv(diagonal[row] - lower[row] * upper[row - 1] * inverses[row - 1])
        result[row] = inverses[row] @ (right[row] + lower[row] * result[row - 1])
    for row in reversed(range(len(right) - 1)):
        result[row] += upper[row] * inverses[row] @ result[row + 1]
    return result
