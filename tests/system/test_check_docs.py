"""scripts/check-docs, on small trees of its own."""

from support import ROOT, SystemTest, launch

DOC = "doc"  # kept apart from the pages' names, or the script would look for them in the project
PAGE = """\
# A page
## `converged`, and [more](https://example.org)
## Units
## Units
```yaml
# Not a heading, and [no link](nowhere.md)
```
"""


class CheckDocs(SystemTest):
    def check(self, files, code):
        for name, text in {f"{DOC}/theory/page.md": PAGE, **files}.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text)
        outcome = launch([ROOT / "scripts/check-docs", "--root", self.folder])
        self.assertEqual(outcome.code, code, outcome.output)
        return outcome.stderr.splitlines()

    def test_sound_references_pass(self):
        links = "# Top\n[a](theory/page.md#converged-and-more) [b](theory/page.md#units-1) [c](#top) `[d](code.md)`"
        self.check({f"{DOC}/README.md": links, "solver/flow.hpp": f"/// See {DOC}/theory/page.md."}, code=0)

    def test_each_broken_reference_is_named_with_its_place(self):
        links = f"![a](lost.svg)\n[b]({DOC}/theory/page.md#not-a-heading-and-no-link)"
        faults = self.check({"README.md": links, "cases/kiln.yaml": f"\n\n# See {DOC}/page.md."}, code=1)
        self.assertEqual([(fault.split()[0], fault.split()[-1]) for fault in faults],
                         [("README.md:1:", "file"), ("README.md:2:", "heading"), ("cases/kiln.yaml:3:", "file")])

    def test_only_the_manual_is_bounded(self):
        self.check({f"{DOC}/a.md": "word " * 15_000, f"{DOC}/theory/long.md": "word " * 20_000}, code=0)
        self.assertIn("15001 words", self.check({f"{DOC}/b.md": "more"}, code=1)[0])
