"""kilnflow init: its templates, and the JSON Schema as a real validator sees it."""

import copy
import json
import re

import jsonschema
import yaml
from support import KILNFLOW, ROOT, SystemTest, launch

CASES = ["kiln", "dry-line", "cement-line", "coal-kiln", "lime-kiln", "furnace", "cooler", "recuperator", "stove"]


class Templates(SystemTest):
    def save(self, name):
        path = self.folder / f"{name}.yaml"
        path.write_text(self.kilnflow("init", name).stdout)
        return path

    def test_they_are_listed(self):
        listed = re.findall(r"^  (\S+) +[A-Z].*\.$", self.kilnflow("init").stdout, re.MULTILINE)
        self.assertEqual(listed, [*CASES, "study", "fit", "optimise"])
        self.assertEqual(sorted(listed), sorted(path.stem for path in (ROOT / "cases/templates").iterdir()))
        self.assertIn("use kiln, dry-line", self.kilnflow("init", "klin", code=2).stderr)
        self.assert_folder_holds()

    def test_a_full_disk_is_an_error(self):
        self.assertEqual(launch(["sh", "-c", '"$0" init kiln > /dev/full', KILNFLOW]).code, 1)

    def test_each_converges_without_a_warning(self):
        # The tutorial's test runs the kiln and the study, and the coal flame is too slow on its own mesh.
        for name in sorted(set(CASES) - {"kiln", "coal-kiln"}):
            with self.subTest(name):
                summary = self.solve(self.save(name), out=name).summary
                self.assertEqual((summary["status"], summary["warnings"]), ("converged", []))

    def test_each_is_valid_also_with_what_its_comments_offer(self):
        for name in [*CASES, "study", "fit", "optimise"]:
            with self.subTest(name):
                path = self.save(name)
                self.kilnflow("check", path)
                offered, count = re.subn(r"^( *)# (?= *[a-z.-]+:( |$))", r"\1", path.read_text(), flags=re.MULTILINE)
                if count:
                    (self.folder / "offered.yaml").write_text(offered)
                    self.kilnflow("check", "offered.yaml")


class Schema(SystemTest):
    def validator(self, *words):
        schema = json.loads(self.kilnflow("init", *words, "--schema").stdout)
        jsonschema.Draft7Validator.check_schema(schema)
        return jsonschema.Draft7Validator(schema)

    def test_it_takes_every_shipped_file(self):
        by_key = {"parameters": self.validator("fit"), "minimise": self.validator("optimise"),
                  "case": self.validator("study"), "format": self.validator()}
        paths = sorted((ROOT / "cases").rglob("*.yaml"))
        self.assertGreater(len(paths), len(CASES))
        for path in paths:
            document = yaml.safe_load(path.read_text())
            validator = next((found for key, found in by_key.items() if key in document), by_key["format"])
            errors = validator.iter_errors(document)
            self.assertEqual([f"{list(error.path)}: {error.message}" for error in errors], [], path)

    def test_it_agrees_with_the_reader(self):
        validator = self.validator()
        base = yaml.safe_load(self.kilnflow("init", "furnace").stdout)
        changes = [
            ("boundaries.air.temperature", "300 °C", True),
            ("boundaries.lining.layers", [{"thickness": 0.2, "conductivity": "1.5 W/m/K"}], True),
            ("boundaries.load.temperature", [{"z": 0, "value": 900}, ["6 m", "1e3"]], True),
            ("models", {"radiation": {"model": "p1", "absorption": "wsgg"}, "turbulence": "k-omega-sst"}, True),
            ("boundaries.air.temprature", 300, False),
            ("boundaries.exit.gas", "air", False),
            ("boundaries.air.temperature", "300 kg/s", False),
            ("boundaries.air.mass-flow", 2, False),
            ("boundaries.load.emissivity", 1.5, False),
            ("boundaries.load.z", [0, 1, 2], False),
            ("boundaries.load.shell", {}, False),
            ("domain", {"length": 8}, False),
            ("gases.natural-gas.mole-fractions", {"CH5": 1}, False),
            ("models", {"radiation": "p2"}, False),
            ("units", {"duct": {"type": "duct"}}, False),
        ]
        for path, value, valid in changes:
            with self.subTest(path=path, value=value):
                case = part = copy.deepcopy(base)
                *steps, last = path.split(".")
                for step in steps:
                    part = part[step]
                part[last] = value
                (self.folder / "case.yaml").write_text(json.dumps(case, ensure_ascii=False))
                self.assertEqual(validator.is_valid(case), valid)
                self.kilnflow("check", "case.yaml", code=0 if valid else 2)
