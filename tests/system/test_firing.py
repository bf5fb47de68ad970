"""Ways of firing, against the trends that their sources report."""

from problems import VerificationTest, heat
from support import ROOT

COARSE = "mesh.refine=0.35"


class Firing(VerificationTest):
    def test_staged_air_and_returned_flue_gas_each_lower_no(self):
        """As Zhikhar, Bogdanovich and Keda (1986) report, at their air ratios of 0.8 and 1.05."""
        def oxide(staged: float, returned: float) -> float:
            summary = self.converge(ROOT / "cases/low-nox.yaml", COARSE, f"units.stages.branches.second.share={staged}",
                                    f"units.stack.branches.back.share={returned}", out=f"{staged}-{returned}").summary
            self.assertLess(summary["flame"]["unburnt"], 1e-3)
            return summary["flue"]["total"]["NO"]["ppm_at_reference"]

        plain, staged, returned, both = oxide(0.001, 0), oxide(0.238, 0), oxide(0.001, 0.12), oxide(0.238, 0.12)
        print(f"NO in ppm: {plain:.3g} plain, {staged:.3g} staged, {returned:.3g} returned, {both:.3g} both")
        self.assertLess(max(staged, returned), 0.9 * plain)
        self.assertLess(both, 0.9 * min(staged, returned))

    def test_regenerators_save_what_the_stack_no_longer_carries(self):
        def solved(depth: float) -> dict:
            return self.converge(ROOT / "cases/regenerative-furnace.yaml", COARSE, "models.nox=none",
                                 f"units.beds.checker.0.balls.depth={depth}", out=str(depth)).summary

        shallow, deep = solved(0.05), solved(0.6)
        self.assertGreater(deep["flame"]["utilisation"], shallow["flame"]["utilisation"] + 0.1)
        for summary in (shallow, deep):
            beds = summary["units"]["beds"]
            kept = sum(heat(boundary) for boundary in summary["boundaries"].values()) + beds["heat_lost"]
            brought = beds["inlets"]["air"]["heat_sensible"] - summary["boundaries"]["fuel"]["heat_sensible"]
            difference = summary["flame"]["utilisation"] - (kept - brought) / 1e6
            self.assert_small("utilisation less the heat kept", difference, 2e-4)
