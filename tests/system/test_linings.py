"""Named materials, wind, the warnings of a lining, and the coating from a shell scan."""

import numpy

from problems import VerificationTest, furnace, keys, wall
from support import ROOT, set_options

SCAN = ROOT / "cases/shell-scan.yaml"
BRICKS = [{"material": "magnesia-chrome", "thickness": 0.2}]


def kiln(lining: dict) -> dict:
    unit = keys(type="kiln-bed", length=40, diameter=3, slope="3 %", rotation="2 rpm", lining=lining,
                feed=keys(mass_flow=6, temperature=900), material={"inert": {}},
                gas=keys(gas="air", mass_flow=15, temperature=1900))
    return {"units": {"kiln": unit}}


class Walls(VerificationTest):
    def test_a_named_material_has_its_conductivity_and_wind_cools_the_shell(self):
        def shell_of(layer: dict, **shell) -> float:
            result = self.converge(furnace(lining=wall(layers=[{"thickness": 0.2, **layer}], shell=shell)))
            self.assertFalse(self.warnings_about("shell", result))
            return result.summary["boundaries"]["lining"]["shell_temperature"]

        named = shell_of({"material": "fireclay"})
        self.assert_close("shell", named, shell_of({"conductivity": [["0 degC", 0.84], ["2000 degC", 2.0]]}), 1e-6)
        self.assertLess(shell_of({"material": "fireclay"}, wind=10), named - 30)

    def test_a_gap_a_hot_shell_and_a_melting_coating_are_warnings(self):
        thin = wall(z=[0, 3], layers=[{"material": "coating", "thickness": 0.01}], limits={"coating-temperature": 700})
        rest = wall(z=[4, 6], layers=[{"material": "ceramic-fibre", "thickness": 0.2}])
        case = self.write(furnace(lining=thin, rest=rest))
        output = self.kilnflow("run", case, "--out", "out").output
        self.assertRegex(output, r"boundaries.rest.z: .*gap from 3 m to 4 m")
        self.assertRegex(output, r'the shell is overheated: \d+ degC on wall "lining"')
        self.assertRegex(output, r'the coating melts: .* on wall "lining"')
        self.assertNotIn('on wall "rest"', output)


class Scans(VerificationTest):
    def test_a_kiln_finds_the_coating_that_gave_its_scan(self):
        def lining(coating: float) -> dict:
            return {"zones": [{"z": [0, 40], "coating": coating, "layers": BRICKS}], "shell": {"wind": 4}}

        forward = self.converge(kiln(lining(0.12)))
        profile = forward.table("kiln-profile.csv")
        rows = "".join(f"{z},{shell}\n" for z, shell in zip(profile["z"], profile["T_shell"]))
        (self.folder / "scan.csv").write_text("z,temperature [K]\n" + rows)
        inverse = self.converge(kiln(lining(0.12) | {"scan": "scan.csv"}), out="inverse")
        self.assert_small("coating", inverse.table("kiln-coating.csv")["coating"] - 0.12, 5e-4)

        shells = [f"{shell} K" for shell in numpy.pad(profile["T_shell"], 1, "edge")]
        scan = {"readings": {"z": [0, *profile["z"], 40], "temperature": shells}}
        wrong = {"layers": [{"material": "steel", "thickness": 0.32}], "shell": {"wind": 4}, "scan": scan}
        loss = self.converge(kiln(wrong), out="wrong").summary["units"]["kiln"]["shell_loss"]
        self.assert_close("the scan sets the loss", loss, forward.summary["units"]["kiln"]["shell_loss"], 1e-3)

    def test_a_scan_alone_skips_its_masks_and_reads_back(self):
        result = self.converge(SCAN)
        table = result.table("scan-coating.csv")
        self.assertNotIn(12, table["z"])
        self.assertEqual(result.summary["units"]["scan"]["thickest_coating_position"], 28)
        self.assertEqual(result.summary["warnings"], [])
        again = self.converge(result.folder / "resolved-case.yaml", out="again")
        numpy.testing.assert_array_equal(again.table("scan-coating.csv")["coating"], table["coating"])

    def test_a_hot_spot_is_worn_and_overheated(self):
        result = self.converge(SCAN, "units.scan.lining.scan.readings={z: [5, 6], temperature: [250 degC, 450 degC]}")
        self.assertTrue(self.warnings_about("seems worn: at 1 of 2 readings", result))
        self.assertTrue(self.warnings_about("overheated: 450 degC at z = 6 m", result))

    def test_a_curve_can_stand_for_the_wall(self):
        curve = ("units.scan.wall-temperature=null", "units.scan.wall-curve={a0: 224, a1: -0.00106, a2: 1.73}")
        refusal = self.kilnflow("run", SCAN, *set_options(*curve), code=2).stderr
        self.assertIn("this curve is colder than the shell, as it holds only around its peak at 31.83 m", refusal)
        table = self.converge(SCAN, *curve, "units.scan.lining.scan.masks=[[0, 15]]").table("scan-coating.csv")
        self.assert_close("peak", table["T_wall"].max() - 273.15, 1837, 1e-3)

    def test_bad_readings_are_located(self):
        for rows, words in [
            ("z,temperature\n1,300\n2,310\n", r"bad.csv:2:3: .*a bare number is ambiguous"),
            ("z,temperature [K]\n1,250\n2,310\n", r"bad.csv:2:3: .*no warmer than its surroundings"),
            ("z,temperature [degC]\n2,250\n1,310\n", r"bad.csv:3:1: .*does not increase"),
            ("z,temperature [degC]\n2,250\n60,310\n", r"bad.csv:3:1: .*the lining ends at 48 m"),
            ("z,temperature [degC]\n2,250\n12,310\n", "fewer than two readings"),
            ("z,temperature [degC]\n2,250\n3,1900\n", "wall-temperature: at z = 3 m"),
        ]:
            with self.subTest(rows):
                (self.folder / "bad.csv").write_text(rows)
                setting = f"units.scan.lining.scan.readings={self.folder / 'bad.csv'}"
                self.assertRegex(self.kilnflow("run", SCAN, *set_options(setting), code=2).stderr, words)
