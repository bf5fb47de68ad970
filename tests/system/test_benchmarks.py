"""The two benchmark cases against OpenFOAM v1912 on the same mesh of 200 by 40 cells, and against a tighter run.

OpenFOAM's figures are from simpleFoam and reactingFoam with the same models;
doc/reference/verification.md has the settings.
"""

from problems import VerificationTest, headline_figures, profile_at
from support import JET, KILN, ROOT

TIGHT = "solver.tolerance=1e-6"


def jet_figures(result) -> dict[str, float]:
    return {"pressure rise": -result.table("axial.csv")["p_mean"][0], "speed at 8 m": profile_at(result, "u_axis", 8)}


class Benchmarks(VerificationTest):
    def assert_settled(self, figures: dict, tighter: dict) -> None:
        for name, figure in figures.items():
            self.assert_close(f"{name} against a tighter run", figure, tighter[name], 0.002)

    def test_jet(self):
        figures = jet_figures(self.converge(JET))
        self.assert_close("pressure rise", figures["pressure rise"], 8.192, 0.015)
        self.assert_close("speed at 8 m", figures["speed at 8 m"], 1.363, 0.01)
        self.assert_settled(figures, jet_figures(self.converge(JET, TIGHT)))

    def test_kiln(self):
        result = self.converge(KILN)
        figures = headline_figures(result.summary)
        self.assert_close("wall heat", figures["wall heat"], 48.28e6, 0.01)
        self.assert_small("exit temperature, error in K", figures["exit temperature"] - 1409.9, 5)
        self.assert_close("flame length", figures["flame length"], 26.92, 0.08)
        for z, expected in {5: 1571, 10: 1900, 20: 1814, 30: 1593, 45: 1443}.items():
            self.assert_close(f"axis temperature at {z} m", profile_at(result, "T_axis", z), expected, 0.03)
        self.assert_settled(figures, headline_figures(self.converge(KILN, TIGHT).summary))

    def test_the_first_example_has_settled_and_balances(self):
        example = ROOT / "cases/kiln.yaml"
        summary = self.converge(example).summary
        parts = summary["boundaries"].values()
        heats = [value for part in parts for name, value in part.items() if name.startswith("heat_")]
        flows = [part["mass_flow"] for part in parts]
        self.assert_small("mass left over", sum(flows) / max(flows), 1e-6)
        self.assert_small("heat left over", sum(heats) / 40e6, 1e-4)
        self.assertEqual(summary["warnings"], [])
        self.assert_settled(headline_figures(summary), headline_figures(self.converge(example, TIGHT).summary))
