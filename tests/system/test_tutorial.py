"""Runs the commands of doc/tutorial.md in order, and looks for the output that it quotes."""

import csv
import os
import re
from pathlib import Path

from support import KILNFLOW, ROOT, Result, SystemTest, launch

NUMBER = re.compile(r"(?<![\w.])-?\d+(?:\.\d+)?")


def wording(line):
    return NUMBER.sub("#", line).split()


class Tutorial(SystemTest):
    def assert_quoted(self, quoted, output):
        """Figures may move by 2 % before the page must be renewed, and a position by a few cells."""
        figures = [float(number) for number in NUMBER.findall(quoted)]
        share = 0.1 if "position" in quoted else 0.02
        alike = [map(float, NUMBER.findall(line)) for line in output.splitlines() if wording(line) == wording(quoted)]
        close = [all(abs(a - b) <= share * abs(a) for a, b in zip(figures, found)) for found in alike]
        self.assertTrue(any(close), f"{quoted!r} is not in:\n{output}")

    def test_its_commands_give_what_it_says(self):
        page = (ROOT / "doc/tutorial.md").read_text()
        environment = {"PATH": f"{Path(KILNFLOW).parent}{os.pathsep}{os.environ['PATH']}"}
        output = ""
        for kind, block in re.findall(r"^```(sh|text)\n(.*?)^```$", page, re.MULTILINE | re.DOTALL):
            if kind == "sh":
                outcome = launch(["bash", "-euo", "pipefail", "-c", block], environment=environment, cwd=self.folder)
                self.assertEqual(outcome.code, 0, block + outcome.output)
                output = outcome.stdout
            else:
                for line in block.splitlines():
                    self.assert_quoted(line, output)

        for path in re.findall(r"`(results/[^`]+)`", page):
            self.assertTrue((self.folder / path).exists(), path)
        kiln = Result(self.folder / "results/kiln")
        figures, axial = kiln.summary["units"]["kiln"], kiln.table("axial.csv")
        self.assertAlmostEqual(kiln.summary["flame"]["firing_rate"], 50e6, delta=1)
        self.assertAlmostEqual(axial["T_shell"].max(), figures["shell_temperature"], delta=0.5)
        self.assertAlmostEqual(axial["z"][axial["T_shell"].argmax()], figures["shell_peak_position"], delta=1)
        with (self.folder / "results/study/study.csv").open(newline="") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual([row["status"] for row in rows], ["converged"] * 4)
        for column in ["flame.length", "units.kiln.shell_temperature"]:  # more air shortens the flame and cools
            values = [float(row[column]) for row in rows]
            self.assertEqual(values, sorted(values, reverse=True), column)
