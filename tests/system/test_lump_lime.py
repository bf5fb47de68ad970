"""Lumps of several sizes in a rotary kiln, and the balance of a shaft kiln."""

import numpy

from problems import VerificationTest, cylinder, inlet, keys, outlet
from support import ROOT, SystemTest, set_options

LUMPS = ROOT / "cases/lump-lime.yaml"
SHAFT = ROOT / "cases/shaft-kiln.yaml"
LIME = ROOT / "cases/lime-kiln.yaml"
SIZES = "units.kiln.material.lumps.sizes"
PLAIN = "set-points=null"


class RotaryKiln(SystemTest):
    def test_the_large_lumps_keep_their_cores(self) -> None:
        result = self.solve(LUMPS)
        kiln, sizes = result.summary["units"]["kiln"], result.table("kiln-sizes.csv")
        self.assertAlmostEqual(kiln["residual_carbon_dioxide"], 0.02, delta=1e-6)
        self.assertAlmostEqual(sizes["share"] @ sizes["calcination"], kiln["calcination"], delta=1e-4)
        self.assertGreater(sizes["calcination"][0], 0.999)
        self.assertLess(sizes["calcination"][-1], 0.9)

    def test_one_size_in_two_classes_is_that_size(self) -> None:
        small = ("mesh.refine=0.25", "boundaries.fuel.firing-rate=21 MW")
        halves = "units.kiln.material.lumps={sizes: [{diameter: 30 mm, share: 0.4}, {diameter: 30 mm, share: 0.6}]}"
        one, two = (self.solve(LIME, *small, *more).summary["units"]["kiln"]["calcination"] for more in ((), (halves,)))
        self.assertLess(one, 0.98)
        self.assertAlmostEqual(two, one, delta=1e-4)

    def test_fines_are_found_to_blow_away(self) -> None:
        warnings = self.solve(LUMPS, PLAIN, f"{SIZES}.0.between=[0.05 mm, 2 mm]").summary["warnings"]
        self.assertIn("the gas would blow the bed out", " ".join(warnings))
        self.assertNotIn("blow", " ".join(self.solve(LUMPS, PLAIN).summary["warnings"]))


class ShaftKiln(SystemTest):
    def test_the_flue_gas_gives_the_measured_lime(self) -> None:
        """Fedorov and others (2010)."""
        kiln = self.solve(SHAFT).summary["units"]["kiln"]
        self.assertAlmostEqual(kiln["calcination"] / 0.726, 1, delta=0.03)
        self.assertAlmostEqual(kiln["output"] * 86.4 / 207, 1, delta=0.03)
        self.assertLess(max(kiln["balance"]["mass"], kiln["balance"]["energy"]), 1e-9)

    def test_the_resolved_case_reads_back(self) -> None:
        first = self.solve(SHAFT)
        again = self.solve(first.folder / "resolved-case.yaml", out="again")
        self.assertEqual(again.summary["units"], first.summary["units"])

    def test_bad_input_is_refused_where_it_stands(self) -> None:
        unmeasured = ("flue-analysis=null", "flue-temperature=null")
        for settings, words in (
            (("flue-analysis.N2=60 %",), "flue-analysis: these add up to 90.6 %"),
            (("feed.mass-flow=100 t/d",), "flue-analysis: by this, 22"),
            (("shell-loss=1 MW",), "shell-loss: with the calcination and the flue's temperature known"),
            (("unburnt=5 %",), "unburnt: the analysis of the flue gas gives this"),
            (("flue-temperature=10 degC",), "flue-temperature: the flue gas leaves hotter than the feed"),
            (("burning-zone.height=20 m",), "burning-zone: it is higher than the bed"),
            (("burning-zone.temperature=800 degC",), "burning-zone: nothing calcines below 900 degC"),
            (("material.lumps=null",), "burning-zone: this is for the time that lumps need"),
            (("material.lumps.sizes.0.share=50 %",), "sizes: the shares add up to 50 %"),
            (("material.lumps.sizes.0.between=[0.1, 0.04]",), "between: this runs backwards"),
            ((*unmeasured, "air.normal-volume-flow=8000 Nm3/h"), "air: the fuel that burns needs"),
            ((*unmeasured, "fuel.normal-volume-flow=50 Nm3/h"), "fuel: this fuel and air cannot bring the stone"),
            ((*unmeasured, "calcination=1", "fuel.normal-volume-flow=400 Nm3/h"), "calcination: the fuel is"),
        ):
            with self.subTest(settings):
                options = set_options(*(f"units.kiln.{setting}" for setting in settings))
                self.assertIn(words, self.kilnflow("check", SHAFT, *options, code=2).stderr)


class RadialMixing(VerificationTest):
    def test_a_core_spreads_in_plug_flow_as_the_bessel_series_does(self) -> None:
        """The shaft of Fedorov and others (2010), with a diffusivity of 7 mm times the speed. Heat is the scalar."""
        fluid = keys(density=1, viscosity=1e-3, heat_capacity=1000, conductivity=7)
        boundaries = {
            "core": inlet(r=[0, 0.5], velocity=1, temperature=400),
            "ring": inlet(r=[0.5, 2.15], velocity=1, temperature=300),
            "lining": {"type": "slip", "side": "r-max"},
            "exit": outlet(),
        }
        result = self.converge(cylinder(18, 2.15, boundaries, (120, 86), fluid=fluid, models={"turbulence": "laminar"}))
        z, r = (0.5 * (faces[1:] + faces[:-1]) for faces in (result.faces["z"], result.faces["r"]))
        share = (result.fields["temperature"][:, 0, :] - 300) / 100
        for height, radius, exact in ((4, 0, 0.8927), (16, 0, 0.4277), (16, 1, 0.0775)):
            found = numpy.interp(height, z, [numpy.interp(radius, r, layer) for layer in share])
            self.assertAlmostEqual(found, exact, delta=max(0.01 * exact, 0.001))
