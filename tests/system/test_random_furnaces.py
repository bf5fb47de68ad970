"""A few of the seeded furnaces of scripts/random-furnaces, on defaults and with a tighter tolerance."""

import sys
import unittest

from support import KILNFLOW, ROOT, launch


class RandomFurnaces(unittest.TestCase):
    def test_the_first_four_converge_and_have_settled(self):
        script = ROOT / "scripts/random-furnaces"
        outcome = launch([sys.executable, script, "--count", 4, "--tighten", "--program", KILNFLOW])
        print(outcome.output)
        self.assertEqual(outcome.code, 0)
        self.assertIn("4 passed, 0 failed", outcome.stdout)
