"""cases/coal-benchmark.yaml in Code_Saturne 6: a wedge of kilnflow's own cells, and the same flame of size classes."""

import csv
import math
import os
import shutil
import statistics
import subprocess
import sys
from dataclasses import dataclass
from importlib import import_module
from itertools import product
from pathlib import Path
from typing import Any, Sequence

from benchmarks.runs import BenchmarkError

PROGRAMS = Path("/usr/lib/code_saturne")
THERMOCHEMISTRY = Path("/usr/share/code_saturne/data/thch/JANAF")
WEDGE = math.radians(2)
NOZZLE = 0.15  # m
INLETS = {"coal": (5.0, 350.0, 2.1), "air": (18.5, 1273.0, 0.0)}  # kg/s of air, K, kg/s of coal
COURANT = 2.0  # at 5 its flame keeps swinging
SIDES = ["coal", "air", "lining", "exit", "wedge"]


@dataclass(frozen=True)
class History:
    cpu: float  # s, of the solver alone
    temperatures: list[list[float]]  # of the gas, by iteration and probe

    def mean(self, first: int, last: int) -> list[float]:
        return [statistics.fmean(probe) for probe in zip(*self.temperatures[first:last])]

    def final(self) -> list[float]:
        """The mean of the last sixth, which must be that of the sixth before it."""
        count = len(self.temperatures)
        last, before = self.mean(5 * count // 6, count), self.mean(4 * count // 6, 5 * count // 6)
        if not all(math.isclose(one, other, rel_tol=5e-4) for one, other in zip(last, before)):
            raise BenchmarkError(f"Code_Saturne has not settled after {count} iterations: {before}, then {last}")
        return last

    def iterations_needed(self) -> int:
        """Until every probe stays within 0.5 % of its final value."""
        final = self.final()
        return 1 + max(number for number, row in enumerate(self.temperatures, start=1)
                       if not all(math.isclose(now, last, rel_tol=5e-3) for now, last in zip(row, final)))


def model(name: str, module: str = "") -> Any:
    """One of the classes with which Code_Saturne's own interface writes a set-up."""
    return getattr(import_module(f"code_saturne.model.{module or name}"), name)


def write_mesh(path: Path, z: Sequence[float], r: Sequence[float]) -> None:
    """In Gmsh's format 2. The cells at the axis are prisms. A face's tag is its place in SIDES, from one."""
    def node(i: int, j: int, side: int) -> int:
        return 1 + 2 * (i * len(r) + j) + (side if j else 0)

    elements: list[tuple[int, list[int]]] = []
    for i, j in product(range(len(z) - 1), range(len(r) - 1)):
        def across(layer: int) -> list[int]:
            ring = [node(layer, j, 0), node(layer, j + 1, 0), node(layer, j + 1, 1), node(layer, j, 1)]
            return ring if j else ring[:3]

        faces = [("wedge", [node(i, j, s), node(i + 1, j, s), node(i + 1, j + 1, s), node(i, j + 1, s)])
                 for s in (0, 1)]
        if i == 0:
            faces.append(("coal" if r[j] < 0.999 * NOZZLE else "air", across(0)))
        if i == len(z) - 2:
            faces.append(("exit", across(i + 1)))
        if j == len(r) - 2:
            faces.append(("lining", [node(a, j + 1, s) for a, s in ((i, 0), (i + 1, 0), (i + 1, 1), (i, 1))]))
        elements += [(1 + SIDES.index(name), corners) for name, corners in faces] + [(9, across(i) + across(i + 1))]
    nodes = [f"{node(i, j, side)} {r[j] * math.cos(WEDGE / 2)} {r[j] * math.sin((side - 0.5) * WEDGE)} {z[i]}"
             for i, j in product(range(len(z)), range(len(r))) for side in ((0, 1) if j else (0,))]
    kinds = {3: 2, 4: 3, 6: 6, 8: 5}  # by the number of corners
    cells = [f"{number} {kinds[len(corners)]} 2 {tag} {tag} {' '.join(map(str, corners))}"
             for number, (tag, corners) in enumerate(elements, start=1)]
    path.write_text("\n".join(["$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$Nodes", str(len(nodes)), *nodes,
                               "$EndNodes", "$Elements", str(len(cells)), *cells, "$EndElements", ""]))


def describe_coal(case: Any, diameters: Sequence[float]) -> None:
    coal = model("CoalCombustionModel")(case)
    coal.setCoalCombustionModel("homogeneous_fuel")
    coal.getKineticModel()
    coal.getOxidantType()
    for species, moles in {"O2": 21.0, "N2": 79.0, "H2O": 0.0, "CO2": 0.0}.items():
        coal.setElementComposition(1, species, moles)
    for number, diameter in enumerate(diameters, start=1):
        if number > 1:
            coal.createClass(1)
            coal.createClassModelScalarsAndProperties(1)
        coal.setDiameter(1, number, diameter)
    for element, share in {"C": 72.5, "H": 4.8, "O": 10.7, "N": 0.0, "S": 0.0}.items():
        coal.setComposition(1, element, share)
        coal.getCokeComposition(1, element)
    coal.setPCIChoice(1, "LHV")
    coal.setPCIType(1, "dry_basis")
    coal.setPCIValue(1, 28.5e6)
    for name, value in {"density": 1300.0, "rate_of_ashes_on_mass": 12.0, "volatile_matter": 35.0, "moisture": 0.0,
                        "specific_heat_average": 1800.0, "thermal_conductivity": 0.25, "ashes_enthalpy": 0.0,
                        "ashes_thermal_capacity": 1800.0}.items():
        coal.setProperty(1, name, value)
    coal.getY1Y2(1)
    coal.setY1StoichiometricCoefficient(1, 0.5)
    coal.setY2StoichiometricCoefficient(1, 0.5)
    for rate in "12":  # each has half of kilnflow's one rate
        coal.setDevolatilisationParameter(1, f"A{rate}_pre-exponential_factor", 1.85e5)
        coal.setDevolatilisationParameter(1, f"E{rate}_energy_of_activation", 73.6e3)
    coal.setPreExponentialConstant(1, "O2", 2e-3 * 101325)  # kg/(m2 s atm)
    coal.setEnergyOfActivation(1, "O2", 79 / 4.184)  # kcal/mol
    coal.setOrderOfReaction(1, "O2", "1")
    coal.setNOxFormationStatus("off")


def describe_boundaries(case: Any, shares: Sequence[float], radius: float) -> None:
    boundary, zones = model("Boundary"), model("LocalizationModel")("BoundaryZone", case)
    for tag, (name, nature) in enumerate(zip(SIDES, ("inlet", "inlet", "wall", "outlet", "symmetry")), start=1):
        zones.addZone(model("Zone", "LocalizationModel")("BoundaryZone", case, name, tag, str(tag), nature))
    part = math.sin(WEDGE) / (2 * math.pi)
    for name, (air, temperature, coal) in INLETS.items():
        inlet = boundary("coal_inlet", name, case)
        inlet.setInletType("coalFlow" if coal else "oxydantFlow")
        inlet.setVelocityChoice("flow1")
        inlet.setVelocity(part * air)
        inlet.setDirectionChoice("normal")
        inlet.setTurbulenceChoice("turbulent_intensity")
        inlet.setHydraulicDiameter(2 * (NOZZLE if coal else radius - NOZZLE))
        inlet.setTurbulentIntensity(5.0)
        inlet.setOxydantNumber(1)
        inlet.setOxydantTemperature(temperature)
        if coal:
            inlet.setCoalFlow(part * coal, 0)
            inlet.setCoalTemperature(temperature, 0)
            inlet.setCoalRatios(0, [100 * share for share in shares])
    wall = boundary("radiative_wall", "lining", case)
    wall.setRadiativeChoice("itpimp")
    wall.setEmissivity(0.8)
    wall.setInternalTemperatureProfile(1600.0)


def write_set_up(path: Path, sizes: Sequence[dict[str, float]], radius: float, probes: Sequence[tuple[float, float]],
                 iterations: int) -> None:
    sys.path.extend(import_module("code_saturne").__path__)  # its modules import each other by their bare names
    case = model("Case", "XMLengine")(package=import_module("code_saturne.cs_package").package())
    case["xmlfile"] = str(path)
    model("XMLinit", "XMLinitialize")(case).initialize()
    model("TurbulenceModel")(case).setTurbulenceModel("k-epsilon-PL")
    describe_coal(case, [size["diameter"] for size in sizes])
    radiation = model("ThermalRadiationModel")(case)
    radiation.setRadiativeModel("p-1")
    radiation.setTypeCoeff("constant")
    radiation.setAbsorCoeff(0.2)
    fluid = model("FluidCharacteristicsModel")(case)
    fluid.setTemperature(1600.0)  # of the start, so that the coal lights
    fluid.setInitialValueViscosity(5e-5)
    fluid.setInitialValueDyn(7e-5)
    describe_boundaries(case, [size["share"] for size in sizes], radius)

    # The mesh is orthogonal and the state steady, so the cheapest gradients and rough linear solutions will do.
    numerics, equations = model("NumericalParamGlobalModel")(case), model("NumericalParamEquationModel")(case)
    numerics.setDensityRelaxation(0.95)
    numerics.setGradientReconstruction(1)
    for name in equations.getSolverList():
        equations.setSolverPrecision(name, 1e-5 if name == "pressure" else 1e-4)
    steps = model("TimeStepModel")(case)
    steps.setTimePassing(2)  # local time steps
    steps.setTimeStep(2e-3)
    steps.setMaxCourant(COURANT)
    steps.setMaxFourier(1000.0)
    steps.setTimeStepMinFactor(1e-3)
    steps.setTimeStepMaxFactor(25.0)  # radiation is explicit, and longer steps swing
    steps.setStopCriterion("iterations", iterations)
    output = model("OutputControlModel")(case)
    output.setListingFrequency(100)
    output.setMonitoringPointFormat("CSV")
    for z, r in probes:
        output.addMonitoringPoint(r, 0.0, z)
    case.xmlSaveDocument()


def numbers_in(path: Path) -> list[list[float]]:
    with path.open(newline="") as table:
        return [[float(cell) for cell in row] for row in list(csv.reader(table))[1:]]


def run_saturne(folder: Path, z: Sequence[float], r: Sequence[float], sizes: Sequence[dict[str, float]],
                probes: Sequence[tuple[float, float]], iterations: int) -> History:
    """The faces of the mesh are at `z` and `r`, and each probe is a pair of these."""
    folder.mkdir(exist_ok=True)
    write_mesh(folder / "wedge.msh", z, r)
    write_set_up(folder / "setup.xml", sizes, r[-1], probes, iterations)
    shutil.copy(THERMOCHEMISTRY, folder)
    for program, *words in (["cs_preprocess", "--out", "mesh_input", "wedge.msh"], ["cs_solver"]):
        before = sum(os.times()[2:4])
        process = subprocess.run([PROGRAMS / program, *words], cwd=folder, capture_output=True, text=True,
                                 env={**os.environ, "OMP_NUM_THREADS": "1"})
        if process.returncode != 0:
            raise BenchmarkError(f"Code_Saturne's {program} failed:\n{process.stdout[-2000:]}{process.stderr}")
    temperatures = [row[1:] for row in numbers_in(folder / "monitoring" / "probes_t_gas.csv")]
    return History(sum(os.times()[2:4]) - before, temperatures)
