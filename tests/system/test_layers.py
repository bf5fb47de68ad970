"""scripts/check-layers, on trees of one file."""

from support import ROOT, SystemTest, launch


class Layers(SystemTest):
    def check(self, name, included):
        file = self.folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(f'#include <vector>\n#include "{included}"\n')
        outcome = launch([ROOT / "scripts/check-layers", "--root", self.folder])
        file.unlink()
        return outcome

    def test_a_folder_includes_itself_and_those_below(self):
        for name, included in [("physics/units/a.cpp", "physics/gas/b.hpp"), ("solver/fv/a.hpp", "mesh/b.hpp"),
                               ("solver/models/flow/a.cpp", "solver/models/flow/b.hpp"),
                               ("solver/run/a.cpp", "solver/models/flow/b.hpp"),
                               ("io/case/units/a.cpp", "io/text/b.hpp"), ("io/cli/a.cpp", "solver/plant/b.hpp")]:
            outcome = self.check(name, included)
            self.assertEqual((outcome.code, outcome.stderr), (0, ""))

    def test_it_includes_none_above_or_beside_it(self):
        for name, included in [("mesh/a.cpp", "physics/b.hpp"), ("physics/a.hpp", "mesh/b.hpp"),
                               ("solver/run/a.cpp", "io/text/b.hpp"), ("solver/domain/a.cpp", "solver/fv/b.hpp"),
                               ("solver/models/flow/a.cpp", "solver/models/walls/b.hpp"),
                               ("solver/plant/a.cpp", "solver/linear/b.hpp"), ("solver/plant/a.cpp", "mesh/b.hpp"),
                               ("io/results/a.cpp", "io/report/b.hpp"), ("io/results/a.cpp", "io/case/b.hpp")]:
            outcome = self.check(name, included)
            self.assertEqual(outcome.code, 1)
            self.assertRegex(outcome.stderr, f"^{name}:2: .* may not include {included}")

    def test_no_file_or_path_escapes_the_layers(self):
        for name, included in [("io/new/a.cpp", "io/text/b.hpp"), ("io/text/a.cpp", "io/text/../cli/b.hpp")]:
            outcome = self.check(name, included)
            self.assertEqual(outcome.code, 1)
            self.assertIn("is in no layer", outcome.stderr)
