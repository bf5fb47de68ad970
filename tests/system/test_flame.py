"""The analytical flame, alone and beside a field run; the flue report; soot; and the fire-tube boiler."""

import math

import numpy

from problems import VerificationTest, cylinder, furnace, heat, inlet, outlet, wall
from support import COARSE, JET, KILN, ROOT, Result, set_options

LAYERS = [{"thickness": 0.2, "conductivity": 2.0}]
SHELL = {"convection": 20, "emissivity": 0, "ambient-temperature": 300}


def kiln(side: str = "z-min", **boundaries) -> dict:
    own = {
        "fuel": inlet(side, r=[0, 0.06], gas="CH4", mass_flow=1.5, temperature=300),
        "air": inlet(side, r=[0.06, 2], gas="air", excess_air="10 %", temperature=800),
        "lining": wall(temperature=1400),
        "exit": outlet("z-max" if side == "z-min" else "z-min"),
    }
    return cylinder(60, 2, own | boundaries)


class AnalyticalFlame(VerificationTest):
    def flame(self, case, *settings: str, out: str = "out", ranks: int = 1) -> Result:
        path = self.write(case) if isinstance(case, dict) else case
        self.kilnflow("flame", path, "--out", out, *set_options(*settings), ranks=ranks)
        result = Result(self.folder / out)
        self.assertLess(result.summary["balance"]["energy"], 1e-6)
        self.assertTrue(all(numpy.isfinite(column).all() for column in result.table("axial.csv").values()))
        return result

    def test_the_field_solution_burns_out_like_it(self):
        field = self.converge(KILN, "models.combustion=flame-sheet", out="field")
        alone = self.flame(KILN)
        axial = field.table("axial.csv")
        difference = axial["unburnt"] - axial["unburnt_analytical"]
        self.assert_small("unburnt share, field less analytical", difference, 0.15)
        comparison = field.summary["analytical"]
        self.assertEqual(abs(comparison["largest_difference"]["unburnt"]), abs(difference).max())
        self.assertEqual(comparison["length"], alone.summary["flame"]["length"])
        for name, column in alone.table("axial.csv").items():
            numpy.testing.assert_array_equal(column, axial["z" if name == "z" else name + "_analytical"])
        for name in ("adiabatic_temperature", "firing_rate"):
            self.assert_close(name, alone.summary["flame"][name], field.summary["flame"][name], 1e-9)

    def test_it_leaves_a_field_run_alone(self):
        output = self.kilnflow("run", KILN, "--set", COARSE).stdout
        self.assertIn("Against the analytical flame", output)
        results = Result(self.folder / "results/kiln-benchmark")
        before = results.files()
        self.assertIn("holds a field run", self.kilnflow("flame", KILN, "--out", results.folder, code=2).stderr)
        self.assert_once("Flame length", self.kilnflow("flame", KILN, ranks=2).stdout)
        after = results.files()
        self.assertEqual(sorted(after.keys() - before.keys()), ["flame/axial.csv", "flame/summary.json"])
        self.assertEqual({name: after[name] for name in before}, before)

    def test_each_kind_of_wall_keeps_its_condition(self):
        case = kiln(
            lining=wall(z=[0, 20], temperature=[[0, 1200], [20, 1600]]),
            brick=wall(z=[20, 30], layers=LAYERS, shell=SHELL),
            cooled=wall(z=[40, 60], heat_flux=[[40, 1e4], [60, 3e4]]),
        )
        result = self.flame(case)
        axial = result.table("axial.csv")
        z, face, flux = axial["z"], axial["T_wall"], axial["q_wall"]
        self.assert_close("given temperature", face[z < 20], 1200 + 20 * z[z < 20], 1e-9)
        brick, bare = (z > 20) & (z < 30), (z > 30) & (z < 40)
        resistance = 2 * math.log(2.2 / 2) / 2.0 + 2 / 2.2 / 20
        self.assert_close("flux through the brick", flux[brick], (face[brick] - 300) / resistance, 1e-5)
        self.assert_small("flux into the bare wall", flux[bare], 1e-6)
        self.assert_close("given flux", heat(result.summary["boundaries"]["cooled"]), 2e4 * 4 * math.pi * 20, 1e-6)

    def test_a_flux_beyond_the_jets_radiation_is_told(self):
        result = self.flame(kiln(lining=wall(heat_flux=3e4)))
        self.assertEqual(len(self.warnings_about("cannot radiate", result)), 1)
        self.assert_close("heat", heat(result.summary["boundaries"]["lining"]), 3e4 * 4 * math.pi * 60, 1e-6)

    def test_a_pipe_or_the_far_end_only_moves_the_flame(self):
        length = self.flame(kiln()).summary["flame"]["length"]
        self.assert_close("from the far end", self.flame(kiln("z-max")).summary["flame"]["length"], length, 1e-3)
        around = inlet(r=[0.2, 2], gas="air", excess_air="10 %", temperature=800)
        on_tip = inlet("z-max", solid="pipe", r=[0, 0.06], gas="CH4", mass_flow=1.5, temperature=300)
        for bore, case in ((0, kiln(air=around, fuel=on_tip)), (0.06, kiln(air=around))):
            case["solids"] = {"pipe": {"type": "ring", "z": [0, 3], "r": [bore, 0.2]}}
            self.assert_close("behind a pipe", self.flame(case).summary["flame"]["length"], length + 3, 1e-3)

    def test_primary_air_and_the_pole_factor_shorten_the_flame(self):
        adiabatic = "models.radiation=none"
        length = self.flame(kiln(), adiabatic).summary["flame"]["length"]
        shortened = self.flame(kiln(), adiabatic, "analytical-flame.pole-factor=0.7").summary["flame"]["length"]
        self.assert_close("with the pole factor", shortened, 0.7 * length, 1e-3)
        case = kiln(
            primary=inlet(r=[0.06, 0.16], gas="air", velocity=60, temperature=800),
            air=inlet(r=[0.16, 2], gas="air", excess_air="10 %", temperature=800),
        )
        summary = self.flame(case, adiabatic).summary
        fuel, primary = 1.5 * summary["analytical"]["nozzle_speed"], -60 * summary["boundaries"]["primary"]["mass_flow"]
        self.assert_close("with primary air", summary["flame"]["length"], length / math.sqrt(1 + primary / fuel), 1e-3)

    def test_it_says_why_it_does_not_apply(self):
        def air(**values) -> dict:
            return inlet(**{"r": [0.06, 2], "gas": "air", "air_ratio": 1.1, "temperature": 800} | values)

        pilot = inlet(r=[0.06, 0.1], gas="H2", mass_flow=0.01, temperature=300)
        dam = {"solids": {"dam": {"type": "ring", "z": [30, 31], "r": [1.5, 2]}}}
        cases = [
            ("products recirculate", kiln(air=air(r=[0.06, 4])) | {"domain": {"length": 60, "radius": 4}}),
            ("a jet of its own", kiln(air=air(r=[0.06, 0.5]))),
            ("swirl", kiln(air=air(swirl_number=0.5))),
            ("too little air", kiln(air=air(air_ratio=0.9))),
            ("several inlets bring fuel", kiln(pilot=pilot, air=air(r=[0.1, 2]))),
            ("from the side", kiln(air=inlet("r-max", z=[0, 1], gas="air", air_ratio=1.1, temperature=800),
                                   lining=wall(z=[1, 60]))),
            ("reaches past the nozzle", kiln() | dam),
            ("laminar", kiln() | {"models": {"turbulence": "laminar"}}),
            ("more heat than", kiln(lining=wall(heat_flux=1e6))),
            ("no inlet brings fuel", JET),
        ]
        for reason, case in cases:
            with self.subTest(reason):
                outcome = self.kilnflow("flame", self.write(case) if isinstance(case, dict) else case, code=2)
                self.assertIn("does not apply", outcome.stderr)
                self.assertIn(reason, outcome.stderr)
                self.assert_folder_holds("case.yaml")


class FlueGas(VerificationTest):
    def test_methane_leaves_the_oxygen_of_its_excess_air(self):
        air = inlet(r=[0.012, 0.3], gas="oxidiser", air_ratio=1.5, temperature=600)
        case = furnace(air=air, exit=outlet(r=[0, 0.15]), rim=outlet(r=[0.15, 0.3]))
        case["gases"] = {"oxidiser": {"mole-fractions": {"O2": 0.21, "N2": 0.79}}}
        flue = self.converge(case, "models.combustion=eddy-dissipation").summary["flue"]
        dry = 3 / 0.21 - 1  # moles for each of methane
        total = flue["total"]
        self.assert_close("O2", total["O2"], 1 / dry, 1e-3)
        self.assert_close("CO2", total["CO2"], 1 / dry, 1e-3)
        self.assert_close("H2O", total["H2O"], 2 / (dry + 2), 1e-3)
        self.assert_close("flow", total["dry_flow"], 0.01 / 16.043 * dry * 22.414, 1e-3)
        self.assert_close("outlets", sum(gas["dry_flow"] for gas in flue["outlets"].values()), total["dry_flow"], 1e-9)
        self.assertFalse({"CO", "NO"} & total.keys())
        self.assertEqual([note[:19] for note in flue["notes"]], ["CO is not predicted", "NO is not predicted"])

    def test_emissions_are_referred_to_the_reference_oxygen(self):
        settings = ("models.combustion=equilibrium-pdf", "models.nox=thermal", "flue.reference-oxygen=10 %")
        summary = self.converge(furnace(), *settings).summary
        total, leaving = summary["flue"]["total"], summary["boundaries"]["exit"]
        dilution = (0.21 - 0.10) / (0.21 - total["O2"])
        for name, species, density in (("CO", "CO", 1.2497), ("NO", "NO", 1.3387), ("NO_as_NO2", "NO", 2.0525)):
            moles = leaving["mass_flow"] * leaving["mass_fractions"][species] / {"CO": 28.010, "NO": 30.006}[species]
            ppm = 1e6 * moles * 22.414 / total["dry_flow"]
            self.assertAlmostEqual(total[name]["ppm"], ppm, delta=1e-4 * ppm)
            self.assertAlmostEqual(total[name]["mg_per_Nm3_at_reference"], ppm * dilution * density, delta=3e-4 * ppm)
        self.assertGreater(total["NO"]["ppm"], 0.1)

    def test_a_rich_exit_and_dust_have_their_cautions(self):
        case = furnace(air=inlet(r=[0.012, 0.3], gas="air", air_ratio=0.6, temperature=600))
        summary = self.converge(case, "models.nox=thermal").summary
        self.assertIn("NO is too high", " ".join(summary["flue"]["notes"]))
        dusty = self.converge(kiln(), "mesh.refine=0.4", "models.radiation.dust=1").summary
        self.assertIn("leaves out the radiation of dust", str(dusty["analytical"]))


class Soot(VerificationTest):
    def test_it_forms_in_the_rich_core_burns_out_and_cools_the_flame(self):
        for model in ("flame-sheet", "eddy-dissipation", "equilibrium-pdf"):
            with self.subTest(model):
                clear = self.converge(furnace(), f"models.combustion={model}", out="clear")
                sooty = self.converge(furnace(), f"models.combustion={model}", "models.soot=khan-greeves")
                self.assertNotIn("soot_volume_fraction", clear.fields)
                fields = sooty.fields
                soot = fields["Y_soot"]
                volume = fields["soot_volume_fraction"]
                self.assert_small("volume fraction", volume - soot * fields["density"] / 1800, 1e-12)
                self.assertGreater(fields["mixture_fraction"].flat[soot.argmax()], 0.055)
                self.assertTrue((soot <= 0.1 * 0.75 * fields["mixture_fraction"]).all())
                self.assertLess(soot[-1].max(), 1e-3 * soot.max())
                heats = [heat(result.summary["boundaries"]["lining"]) for result in (clear, sooty)]
                self.assertGreater(heats[1], heats[0])

    def test_it_is_refused_where_it_cannot_work(self):
        for setting, fault in (("turbulence=laminar", "laminar"), ("combustion=none", "nothing burns"),
                               ("soot.leanest=4", "must be below")):
            options = set_options("models.soot.model=khan-greeves", f"models.{setting}")
            self.assertIn(fault, self.kilnflow("check", self.write(furnace()), *options, code=2).stderr)


class FireTube(VerificationTest):
    def test_it_converges_on_defaults(self):
        summary = self.converge(ROOT / "cases/fire-tube.yaml").summary
        self.assertEqual(summary["warnings"], [])
        self.assertLess(summary["flame"]["unburnt"], 1e-3)
        self.assertFalse(summary["analytical"]["applies"])
