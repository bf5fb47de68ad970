"""Prints the tables of scripts/flamelets."""

import sys
import warnings
from typing import Any

import cantera  # type: ignore[import]
import numpy
from scipy.stats import beta

from .flamelet import AIR, Array, Flamelet, Gases

# Each with the rates, in 1/s, at which the variance dies.
FLAMES = {
    "methane": (Gases("CH4: 1"), [3, 300, 3000]),
    "methane, hot air": (Gases("CH4: 1", preheat=1100), [300, 3000]),
    "methane, 5 atm": (Gases("CH4: 1", atmospheres=5), [300]),
    "methane, oxygen": (Gases("CH4: 1", "O2: 95, N2: 5"), [3000]),
    "propane": (Gases("C3H8: 1"), [300]),
    "methane and hydrogen": (Gases("CH4: 1, H2: 1"), [300]),
    "hydrogen": (Gases("H2: 1"), [30, 3000]),
    "hydrogen and nitrogen": (Gases("H2: 1, N2: 1"), [300]),
    "synthesis gas": (Gases("CO: 4, H2: 3, N2: 3"), [300]),
    "blast-furnace gas": (Gases("CO: 23, H2: 3, CO2: 21, N2: 50, H2O: 3", preheat=800), [3, 100]),
    "damp carbon monoxide": (Gases("CO: 98, H2O: 2"), [30]),
    "ammonia and hydrogen": (Gases("NH3: 7, H2: 3"), [3]),
}
SPREAD = 0.3  # the rms of the mixture fraction, over the distance from the front to the nearer end


def thermal_rate(gas: Any) -> float:
    """The 1/s at which N2 + O and the routes through N2O and NNH would raise the mass fraction of NO, if there were
    none. Each gives NO and an N or NH, which counts as a second NO."""
    forward = dict(zip(gas.reaction_equations(), gas.forward_rates_of_progress))
    reverse = dict(zip(gas.reaction_equations(), gas.reverse_rates_of_progress))
    splits = (reverse["N + NO <=> N2 + O"] + forward["N2O + O <=> 2 NO"] + reverse["NH + NO <=> H + N2O"]
              + forward["NNH + O <=> NH + NO"])
    return float(2 * splits * gas["NO"].molecular_weights[0] / gas.density)


def flamelets(gas: Any) -> None:
    print("Means over a beta distribution about the stoichiometric mixture")
    print(f"{'':24}{'decay, 1/s':>11}{'T, K':>7}{'Y_CO':>9}{'thermal NO, 1/s':>17}")
    fine = (numpy.arange(20000) + 0.5) / 20000
    for name, (gases, decays) in FLAMES.items():
        flamelet = Flamelet(gas, gases)
        front = flamelet.front
        variance = (SPREAD * min(front, 1 - front)) ** 2
        exponents = front * (1 - front) / variance - 1
        weights = beta.pdf(fine, front * exponents, (1 - front) * exponents)
        shape = numpy.average((fine * (1 - fine)) ** 2, weights=weights)
        for decay in reversed(decays):
            flamelet.solve(decay * variance * (front * (1 - front)) ** 2 / shape)
            states = numpy.array([(state.T, state["CO"].Y[0], thermal_rate(state))
                                  for state in map(flamelet.at, range(len(flamelet.z)))])
            t, monoxide, oxide = (numpy.average(numpy.interp(fine, flamelet.z, row), weights=weights)
                                  for row in states.T)
            print(f"{name:24}{decay:11g}{t:7.0f}{monoxide:9.4f}{oxide:17.3g}", flush=True)


def isothermal(gas: Any) -> Any:
    return cantera.ReactorNet([cantera.IdealGasConstPressureReactor(gas, energy="off", clone=False)])


def burnout(gas: Any) -> None:
    temperatures = [800, 900, 1000, 1100, 1200, 1400]
    print("The rate in 1/s at which CO falls from a half to a quarter of its first mole fraction, beside 10 % CO2")
    print(f"{'atm':>4}{'O2':>7}{'H2O':>6}{'CO':>8}" + "".join(f"{t:8} K" for t in temperatures))
    for atmospheres, oxygen, water, first in [(1, 0.03, 0.15, 2e-3), (1, 0.03, 0.15, 1e-4), (1, 0.002, 0.15, 1e-3),
                                              (1, 0.15, 0.02, 2e-3), (1, 0.05, 0.1, 2e-2), (5, 0.03, 0.15, 2e-3)]:
        rates = []
        for t in temperatures:
            rest = 0.9 - oxygen - water - first
            gas.TPX = t, atmospheres * cantera.one_atm, f"O2:{oxygen}, CO2:0.1, H2O:{water}, CO:{first}, N2:{rest}"
            reactor, times, burnt = isothermal(gas), [0.0], [0.0]
            while burnt[-1] < 0.75:
                times.append(reactor.step())
                burnt.append(1 - gas["CO"].X[0] / first)
            rates.append(numpy.log(2) / numpy.ptp(numpy.interp([0.5, 0.75], burnt, times)))
        print(f"{atmospheres:4}{oxygen:7}{water:6}{first:8}" + "".join(f"{rate:10.3g}" for rate in rates))


def reburning(gas: Any) -> None:
    shares = [0.015, 0.02, 0.028]
    print("The share of NO that is left if flue gas with 2 % O2 gets methane for 0.5 s, and then air at 1400 K")
    print(f"{'T, K':>5}{'NO, ppm':>9}" + "".join(f"{100 * share:7.1f} % CH4" for share in shares))
    for t in (1300, 1500, 1700):
        for ppm in (200, 800):
            left = []
            for share in shares:
                gas.TPX = t, cantera.one_atm, f"O2: 0.02, CO2: 0.1, H2O: 0.15, N2: 0.73, NO: {ppm}e-6, CH4: {share}"
                before = gas["NO"].Y[0] / gas["N2"].Y[0]
                isothermal(gas).advance(0.5)
                moles = gas.X
                diluted = 1 + 0.19 / moles[gas.species_index("N2")]
                moles[gas.species_index("O2")] += 0.05
                moles[gas.species_index("N2")] += 0.19
                gas.TPX = 1400, cantera.one_atm, moles
                isothermal(gas).advance(0.5)
                left.append(gas["NO"].Y[0] / gas["N2"].Y[0] * diluted / before)
            print(f"{t:5}{ppm:9}" + "".join(f"{share:13.2f}" for share in left))


def premixed(gas: Any) -> None:
    print("The mass fraction of thermal NO that the front of a premixed flame adds to that of its burnt gas")
    for fuel, ratio, preheat in [("H2", 0.5, 300), ("H2", 0.7, 300), ("CH4", 0.7, 300), ("CH4", 0.5, 700)]:
        gas.set_equivalence_ratio(ratio, fuel, AIR)
        gas.TP = preheat, cantera.one_atm
        flame = cantera.FreeFlame(gas, width=0.05)
        flame.set_refine_criteria(ratio=3, slope=0.1, curve=0.2)
        flame.solve(loglevel=0, auto=True)
        surplus = []
        for t, y in zip(flame.T, flame.Y.T):
            gas.TPY = t, cantera.one_atm, y
            surplus.append(thermal_rate(gas))
        # The burnt gas's own rate is that of equilibrium at the temperature of the flame's end.
        gas.equilibrate("TP")
        rates: Array = numpy.maximum(numpy.array(surplus) - thermal_rate(gas), 0) / flame.velocity
        added = numpy.diff(flame.grid) @ (rates[1:] + rates[:-1]) / 2
        print(f"{fuel:4} at an equivalence ratio of {ratio}, from {preheat} K: {added:.2e}", flush=True)


def main() -> None:
    tables = {table.__name__: table for table in (flamelets, burnout, reburning, premixed)}
    names = sys.argv[1:] or list(tables)
    if not set(names) <= set(tables):
        sys.exit(f"Name some of these tables, or none for all: {', '.join(tables)}")
    warnings.filterwarnings("ignore", "ChemEquil::equilibrate: Temperature")  # an oxygen flame passes 3000 K
    gas = cantera.Solution("gri30.yaml")
    for name in names:
        tables[name](gas)
        print()


if __name__ == "__main__":
    main()
