"""Several ranks give the answers and the messages of one."""

import os
import re

import numpy

from support import COARSE, JET, KILN, ROOT, Result, SystemTest, launch, set_options

FAILING_RANKS = os.environ.get("KILNFLOW_FAILING_RANKS", ROOT / "build/tests/io/failing_ranks")
AGREEMENT = 1e-3


def kiln_figures(summary):
    lining = summary["boundaries"]["lining"]
    return [
        summary["flame"]["peak_temperature"],
        summary["flame"]["length"],
        summary["boundaries"]["exit"]["temperature"],
        lining["heat_convective"],
        lining["heat_radiative"],
    ]


def jet_figures(summary):
    return [summary["boundaries"][name]["pressure"] for name in ("nozzle", "coflow")]


class Agreement(SystemTest):
    def assert_ranks_agree(self, case, figures, field_names):
        serial = self.solve(case, COARSE, out="serial")
        for ranks, along_r in ((2, 1), (2, 2), (3, 1), (3, 3)):
            with self.subTest(ranks=ranks, along_r=along_r):
                result = self.solve(case, COARSE, f"mesh.ranks.r={along_r}", ranks=ranks)
                self.assertEqual(result.summary["ranks"], ranks)
                radial_starts = re.findall(r'<Piece Extent="(\d+)', (result.folder / "fields.pvts").read_text())
                self.assertEqual(len(set(radial_starts)), along_r)
                numpy.testing.assert_allclose(figures(result.summary), figures(serial.summary), rtol=AGREEMENT)
                for name in field_names:
                    expected = serial.fields[name]
                    self.assertLess(abs(result.fields[name] - expected).max(), AGREEMENT * abs(expected).max(), name)

    def test_kiln(self):
        self.assert_ranks_agree(KILN, kiln_figures, ["temperature", "velocity_z"])

    def test_jet(self):
        self.assert_ranks_agree(JET, jet_figures, ["pressure", "velocity_z"])

    def test_more_ranks_than_the_mesh_can_take(self):
        tiny = ["mesh.z=[{to: 10 m, cells: 4}]", "mesh.r=[{to: 0.05 m, cells: 1}, {to: 0.5 m, cells: 2}]"]
        outcome = self.kilnflow("run", JET, "--out", "many", *set_options(*tiny), ranks=5)
        self.assert_once("of the 5 ranks", outcome.output)
        summary = Result(self.folder / "many").summary
        self.assertLess(summary["ranks"], 5)
        self.assertTrue(any("of the 5 ranks" in warning for warning in summary["warnings"]))
        numpy.testing.assert_allclose(jet_figures(summary), jet_figures(self.solve(JET, *tiny).summary), rtol=AGREEMENT)


class Messages(SystemTest):
    def test_information_is_printed_once(self):
        self.assertEqual(self.kilnflow("--version", ranks=3).stdout, self.kilnflow("--version").stdout)
        self.assertEqual(self.kilnflow("check", KILN, ranks=3).stdout, self.kilnflow("check", KILN).stdout)

    def test_a_run_reports_once(self):
        outcome = self.kilnflow("run", KILN, *set_options(COARSE, "solver.max-iterations=2"), ranks=3, code=3)
        for text in ("on 3 ranks", "NOT CONVERGED", "Total in", "ParaView"):
            self.assert_once(text, outcome.output)

    def test_bad_input_is_printed_once_and_nothing_is_written(self):
        (self.folder / "bad.yaml").write_text(KILN.read_text().replace("emissivity", "emisivity"))
        for message, words in (
            ('"emisivity"', ["run", "bad.yaml"]),
            ('"emisivity"', ["check", "bad.yaml"]),
            ("absent.yaml", ["run", "absent.yaml"]),
            ("--fast", ["run", JET, "--fast"]),
            ("mesh.ranks.r", ["run", JET, "--set", "mesh.ranks.r=4"]),
            ("nonsense", ["run", JET, "--", "-pc_type", "nonsense"]),
        ):
            with self.subTest(words=words):
                self.assert_once(message, self.kilnflow(*words, ranks=3, code=2).stderr)
                self.assert_folder_holds("bad.yaml")

    def test_a_failed_write_is_printed_once_and_keeps_the_earlier_results(self):
        result = self.solve(JET, COARSE)
        (result.folder / "pieces/fields-2.vts").mkdir()
        before = result.files()
        outcome = self.kilnflow("run", JET, "--set", COARSE, "--out", "out", ranks=3, code=1)
        self.assert_once("cannot write", outcome.stderr)
        after = result.files()
        self.assertEqual(after.pop("checkpoint-previous.h5"), before["checkpoint.h5"])
        self.assertEqual(after | {"checkpoint.h5": b""}, before | {"checkpoint.h5": b""})

    def test_an_error_on_one_rank_ends_them_all(self):
        outcome = launch([FAILING_RANKS, 1], ranks=3)
        self.assertEqual(outcome.code, 1, outcome.output)
        self.assert_once("a lone failure", outcome.stderr)
