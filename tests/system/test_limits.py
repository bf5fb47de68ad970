"""Input past the stated limits, names that look like markup, and the locale."""

import csv
import json
import subprocess
from xml.etree import ElementTree

from memory_cap import memory_cap
from support import ROOT, Result, SystemTest, set_options

PIPE = """domain: {length: 2 m, radius: 0.1 m}
fluid: {density: 1000, viscosity: 1 cP}
boundaries:
  feed: {type: inlet, side: z-min, velocity: 2 m/s}
  exit: {type: outlet, side: z-max}
"""
WITH_PROFILE = PIPE.replace("velocity: 2 m/s", "profile: inlet.csv")
CAP = 2**30  # bytes


def with_mesh(z, r):
    return PIPE + f"mesh: {{z: [{{to: 2, cells: {z}}}], r: [{{to: 0.1, cells: {r}}}]}}\n"


class Limits(SystemTest):
    def assert_refused(self, words, case, table=""):
        with self.subTest(words):
            (self.folder / "case.yaml").write_text(case)
            (self.folder / "inlet.csv").write_text(table)
            self.assertIn(words, self.kilnflow("run", "case.yaml", code=2, preexec_fn=memory_cap(CAP)).stderr)
            self.assert_folder_holds("case.yaml", "inlet.csv")

    def test_of_a_case_file(self):
        aliases = "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}, *a{n}]\n" for n in range(25))
        walls = "".join(f"  w{n}: {{type: wall, side: r-max}}\n" for n in range(1000))
        self.assert_refused("larger than 1048576 bytes", PIPE + "#" * 2**20)
        self.assert_refused("nested more than 32 deep", "- " * 400_000)
        self.assert_refused("more than 50000 values", "a0: &a0 x\n" + aliases)
        self.assert_refused("the limit is 1000", PIPE + walls)
        self.assertIn("too large", self.kilnflow("check", "/dev/zero", code=2, preexec_fn=memory_cap(CAP)).stderr)

    def test_of_a_table(self):
        self.assert_refused("larger than 4194304 bytes", WITH_PROFILE, "r,u\n" + "#" * 2**22)
        self.assert_refused("more than 1000 columns", WITH_PROFILE, "r,u" + ",x" * 1000 + "\n0,1\n")
        self.assert_refused("more than 200000 cells", WITH_PROFILE, "r,u" + ",x" * 998 + "\n" + "0,1\n" * 201)

    def test_of_a_mesh(self):
        self.assert_refused("the limit is 2^31", with_mesh(100_000, 100_000))
        self.assert_refused("the limit is 100000", with_mesh(10**9, 2))
        solid = "solids: {dam: {type: ring, z: [1, 1.5], r: [0.05, 0.1]}}\n"
        self.assert_refused("of memory", with_mesh(100_000, 20_000) + solid)

    def test_of_a_mesh_that_only_the_cap_forbids(self):
        if memory_cap(CAP) is None:
            self.skipTest("the sanitizers allow no cap")
        self.assert_refused("this machine has 1.07", with_mesh(4000, 1000))


class Names(SystemTest):
    def test_they_stay_text(self):
        wall, unit, gas = '</VTKFile>&"\\ ../{0}%s', "=1+1,\"<b> $(id) 'é*", "@a: [b] #c"
        case = self.kilnflow("init", "furnace").stdout.replace("  load:", f"  {json.dumps(wall)}:")
        case = case.replace("natural-gas", json.dumps(gas))
        cooler = (ROOT / "cases/cooler.yaml").read_text().partition("\nunits:")[2]
        cooler = cooler.replace("  cooler:", f"  {json.dumps(unit, ensure_ascii=False)}:")
        name = "a b&<c>'é"
        (self.folder / f"{name}.yaml").write_text(f"{case}units:{cooler}")
        self.kilnflow("run", f"{name}.yaml", "--set", "mesh.refine=0.25")

        self.assert_folder_holds(f"{name}.yaml", "results")
        result = Result(self.folder / "results" / name)
        self.assertIn(wall, result.summary["boundaries"])
        self.assertEqual(list(result.summary["units"]), [unit])
        self.assertTrue(any(file.startswith(f"{unit}-") for file in result.files()))
        for index in result.folder.glob("*.pvt?"):
            self.assertEqual(ElementTree.parse(index).getroot().tag, "VTKFile")
        for table in result.folder.glob("*.csv"):
            header, *rows = csv.reader(table.read_text().splitlines())
            self.assertEqual({len(row) for row in rows}, {len(header)}, table)
            self.assertTrue(all(heading[0].isalpha() for heading in header), table)

    def test_a_unit_cannot_name_a_file_elsewhere_or_too_long(self):
        for name, words in [("../up", "without dots and slashes"), ("窑" * 90, "shorten it")]:
            case = (ROOT / "cases/cooler.yaml").read_text().replace("  cooler:", f"  {name}:")
            (self.folder / "case.yaml").write_text(case)
            self.assertIn(words, self.kilnflow("run", "case.yaml", code=2).stderr)
            self.assert_folder_holds("case.yaml")


class Locale(SystemTest):
    def test_a_decimal_comma_changes_nothing(self):
        german = self.folder / "de_DE.ISO-8859-1"
        subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", german], check=True)
        foreign = {"LOCPATH": str(self.folder), "LC_ALL": german.name}
        self.assertEqual(subprocess.check_output(["/usr/bin/printf", "%.1f", "1"], env=foreign), b"1,0")

        (self.folder / "case.yaml").write_text(WITH_PROFILE)
        (self.folder / "inlet.csv").write_text("r,u\n0,2.5\n0.1,1.25\n")
        for out, environment in [("plain", {"LC_ALL": "C"}), ("foreign", foreign)]:
            self.kilnflow("run", "case.yaml", "--out", out, *set_options("mesh.refine=0.25"), environment=environment)
        plain, other = Result(self.folder / "plain"), Result(self.folder / "foreign")
        self.assertEqual(plain.summary["boundaries"], other.summary["boundaries"])
        for name in ["axial.csv", "residuals.csv", "fields.pvts"]:
            self.assertEqual(plain.files()[name], other.files()[name], name)
