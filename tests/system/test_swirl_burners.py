"""Burners whose ring of swirling air flaps around the fuel's jet, so that their steady state is an unstable one."""

from problems import VerificationTest, cylinder, inlet, outlet, wall


def burner(length, radius, power, nozzle, ring, air: dict, lining: dict, quarl=None, flue=1.0, **domain) -> dict:
    """`quarl` is its depth and the radius of its mouth."""
    depth, mouth = quarl or (0, 0)
    boundaries = {
        "fuel": inlet(r=[0, nozzle], gas="CH4", firing_rate=power, temperature=293),
        "air": inlet(r=ring, **air),
        "lining": wall(z=[depth, length], **lining),
        "exit": outlet(r=[0, flue * radius]),
    }
    case = cylinder(length, radius, boundaries, mesh={"refine": 0.5})
    case["domain"] |= domain
    if quarl:
        throat = 1.05 * ring[1]
        case["solids"] = {"quarl": {"type": "ring", "z": [0, depth], "r": [throat, radius], "r-end": [mouth, radius]}}
    return case


def at_pressure() -> dict:
    air = {"gas": "enriched", "temperature": 600, "air_ratio": 1.35, "swirl_number": 0.65}
    case = burner(0.85, 0.11, 95e3, 0.0011, [0.0012, 0.0103], air, {"temperature": 500}, flue=0.5, pressure=7e5)
    return case | {"gases": {"enriched": {"mole-fractions": {"O2": 0.3, "N2": 0.7}}}}


def with_oxygen() -> dict:
    air = {"gas": "O2", "temperature": 293, "air_ratio": 0.8, "swirl_number": 1.05}
    return burner(12, 1.7, 26e6, 0.064, [0.07, 0.15], air, {"temperature": 1050}, quarl=(0.25, 0.25),
                  gravity=9.81, slope="90 deg")


def firing_down() -> dict:
    air = {"gas": "air", "temperature": 293, "air_ratio": 0.72, "swirl_number": 0.75}
    return burner(1.8, 0.25, 300e3, 0.005, [0.006, 0.03], air, {"temperature": 420}, quarl=(0.075, 0.054), flue=0.6,
                  gravity=9.81, slope="-90 deg")


class SwirlBurners(VerificationTest):
    def settles(self, case: dict, *settings: str) -> None:
        result = self.converge(case, "solver.max-iterations=1000", *settings)
        print(f"{result.summary['iterations']} iterations", flush=True)

    def test_enriched_air_at_seven_bar(self):
        self.settles(at_pressure())

    def test_oxygen_in_a_quarl(self):
        self.settles(with_oxygen(), "mesh.refine=1")  # on half that mesh it finds no steady state

    def test_a_rich_flame_that_fires_downwards(self):
        self.settles(firing_down())

    def test_the_realizable_model(self):
        self.settles(firing_down(), "models.turbulence=realizable-k-epsilon")
