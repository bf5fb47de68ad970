"""The iterations grow with neither the cells nor the ranks, and --profile accounts for a run. Nothing here is timed."""

import re

from problems import VerificationTest, headline_figures
from support import COARSE, JET, KILN, KILNFLOW, launch


class Scaling(VerificationTest):
    def test_sixteen_times_the_cells_take_at_most_half_as_many_iterations_again(self):
        coarse, fine = (self.converge(JET, f"mesh.refine={refine}").summary["iterations"] for refine in (0.5, 2))
        self.assertLessEqual(fine, 1.5 * coarse)

    def test_five_ranks_take_at_most_a_fifth_more_iterations(self):
        one, five = (self.solve(KILN, ranks=ranks).summary for ranks in (1, 5))
        self.assertLessEqual(five["iterations"], 1.2 * one["iterations"])
        for name, figure in headline_figures(one).items():
            self.assert_close(name, headline_figures(five)[name], figure, 0.001)

    def test_the_profile_counts_tasks_and_messages(self):
        outcome = launch([KILNFLOW, "run", KILN, "--set", COARSE, "--out", self.folder / "profiled", "--profile"], 2)
        self.assertEqual(outcome.code, 0, outcome.output)
        rows = re.findall(r"^  (\S.*?) +[\d.]+ +([\d.]+) % +(\d+)", outcome.stdout.split("\nProfile")[1], re.M)
        self.assertAlmostEqual(sum(float(share) for _, share, _ in rows), 100, delta=1)
        calls = {name: int(count) for name, _, count in rows}
        for task in ("turbulence", "radiation", "line solvers", "halo exchanges", "reductions"):
            self.assertGreater(calls[task], 0)
