"""What a run prints."""

import os
import pty
import re
import subprocess

from support import COARSE, JET, KILN, KILNFLOW, Result, SystemTest

ERASE_LINE = "\r\x1b[K"


def read_to_end(terminal):
    text = b""
    try:
        while block := os.read(terminal, 4096):
            text += block
    except OSError:  # how Linux says that the other side has closed
        pass
    return text.decode()


class Progress(SystemTest):
    def test_a_terminal_gets_one_live_line(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        command = [KILNFLOW, "run", KILN, "--set", COARSE]
        with subprocess.Popen(command, stdout=theirs, cwd=self.folder, env={**os.environ, "TERM": "xterm"}) as process:
            os.close(theirs)
            text = read_to_end(ours)
        self.assertEqual(process.returncode, 0, text)
        self.assertRegex(text, r"iteration 1 +residual")
        left_on_screen = [line.split(ERASE_LINE)[-1] for line in text.split("\r\n")]
        self.assertFalse([line for line in left_on_screen if re.search(r"iteration \d+ +residual", line)])
        self.assertTrue(any(line.startswith("Converged") for line in left_on_screen), text)

    def test_a_log_gets_plain_lines(self):
        for ranks in (1, 2):
            text = self.kilnflow("run", KILN, "--set", COARSE, ranks=ranks).stdout
            self.assertNotRegex(text, "[\r\x1b]")
            self.assertEqual(len(re.findall(r" 500 cells +iteration 1 +residual \S+ \(.+\)\n", text)), 1, text)


class Ending(SystemTest):
    def test_the_heat_balance_adds_up(self):
        text = self.kilnflow("run", KILN, "--set", COARSE, "--out", "out").stdout
        self.assertRegex(text, r"Heat balance.* MW +%\n")
        balance = text[text.index("Heat balance"):]
        rows = re.findall(r"^ *(\S.*?) +(-?\d+\.\d{3}) +(-?\d+\.\d{2})$", balance, re.MULTILINE)
        heat = {label: float(value) for label, value, _ in rows}
        labels, values = list(heat), list(heat.values())
        total_in, total_out = labels.index("Total in"), labels.index("Total out")
        rounding = 0.0005 * len(rows)

        self.assertAlmostEqual(sum(values[:total_in]), heat["Total in"], delta=rounding)
        self.assertAlmostEqual(sum(values[total_in + 1:total_out]), heat["Total out"], delta=rounding)
        self.assertAlmostEqual(heat["Total in"] - heat["Total out"], heat["Remainder (in - out)"], delta=0.0015)
        self.assertLess(abs(heat["Remainder (in - out)"]), 1e-4 * heat["fuel: chemical heat"] + 0.0005)
        for _, value, share in rows:
            self.assertAlmostEqual(float(share), 100 * float(value) / heat["Total in"], delta=0.007)

        self.assertAlmostEqual(heat["fuel: chemical heat"], 1.5 * 50.025, delta=0.05)
        lining = Result(self.folder / "out").summary["boundaries"]["lining"]
        self.assertAlmostEqual(heat["lining: radiation"], 1e-6 * lining["heat_radiative"], delta=0.0005)
        self.assertAlmostEqual(heat["lining: convection"], 1e-6 * lining["heat_convective"], delta=0.0005)

    def test_a_cold_flow_ends_with_flows_and_pressures(self):
        text = self.kilnflow("run", JET, "--set", COARSE).stdout
        self.assertNotIn("Heat balance", text)
        self.assertRegex(text, r"nozzle +in +0\.2356 +-\d")
        self.assertRegex(text, r"exit +out +1\.013 ")
