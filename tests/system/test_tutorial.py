"""Follows the manual: saves its examples, runs its commands, and looks for the output that it quotes.

A YAML example is complete if its first line is `# NAME.yaml`. With `# add to NAME.yaml` it extends that template.
"""

import csv
import os
import re
from pathlib import Path

from support import KILNFLOW, ROOT, Result, SystemTest, launch

NUMBER = re.compile(r"(?<![\w.])-?\d+(?:\.\d+)?")
EXAMPLE = re.compile(r"^```yaml\n# (add to )?([\w-]+)\.yaml\n(.*?)^```$", re.MULTILINE | re.DOTALL)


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

    def save_examples(self, page):
        """Returns the names of the files."""
        examples = EXAMPLE.findall(page)
        for extends, name, text in examples:
            template = self.kilnflow("init", name).stdout if extends else ""
            (self.folder / f"{name}.yaml").write_text(template + text)
        return [f"{name}.yaml" for _, name, _ in examples]

    def follow(self, name):
        page = (ROOT / name).read_text()
        self.save_examples(page)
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

    def test_the_complete_examples_are_valid(self):
        checked = 0
        for page in [ROOT / "README.md", *sorted((ROOT / "doc").glob("*.md"))]:
            for name in self.save_examples(page.read_text()):
                with self.subTest(page=page.name, example=name):
                    self.kilnflow("check", name)
                    checked += 1
        self.assertGreaterEqual(checked, 10)

    def test_the_lime_kiln_gives_what_its_page_says(self):
        self.follow("doc/lime-kiln.md")

    def test_the_first_kiln_gives_what_its_page_says(self):
        self.follow("doc/first-kiln.md")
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
