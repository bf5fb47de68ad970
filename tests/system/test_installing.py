"""The manual page, the completion and the list of what a build lacks. scripts/check-install tries the rest."""

import os
import re
import shutil

from support import ROOT, SystemTest, launch


class Descriptions(SystemTest):
    def complete(self, *words: str) -> list[str]:
        script = '. ./completion; COMP_WORDS=(kilnflow "$@") COMP_CWORD=$#; _kilnflow; IFS=/; echo "${COMPREPLY[*]}"'
        return sorted(launch(["bash", "-c", script, "-", *words], cwd=self.folder).stdout.strip().split("/"))

    def setUp(self):
        super().setUp()
        (self.folder / "completion").write_text(self.kilnflow("completion", "bash").stdout)

    def test_manual_and_completion_have_all_that_the_help_has(self):
        manual = self.kilnflow("manual").stdout.replace("\\-", "-").replace("\\&", "")
        commands = re.findall(r"^  (\w+)  ", self.kilnflow("--help").stdout, re.MULTILINE)
        self.assertLessEqual({"run", "check", "flame", "study"}, set(commands))
        self.assertEqual(self.complete(""), sorted([*commands, "--help", "--version"]))
        for command in commands:
            options = re.findall(r"^  (?:-h,)?(--[\w-]+)", self.kilnflow(command, "--help").stdout, re.MULTILINE)
            self.assertEqual(self.complete(command, "--"), sorted(options))
            section = manual.split(f".SS {command}\n")[1].split("\n.S")[0]
            described = re.findall(r"^\\fB(--[\w-]+)", section, re.MULTILINE)
            self.assertCountEqual([*described, "--help"], options)

    def test_completion_offers_what_each_place_takes(self):
        (self.folder / "my kiln.yaml").touch()
        (self.folder / "results").mkdir()
        self.assertEqual(self.complete("run", ""), ["my kiln.yaml", "results"])
        self.assertEqual(self.complete("run", "--out", ""), ["results"])
        self.assertEqual(self.complete("run", "--out", "=", "r"), ["results"])
        self.assertEqual(self.complete("completion", "z"), ["zsh"])


class Quickstart(SystemTest):
    def test_it_lists_what_it_cannot_install(self):
        """On a system without a package manager, and without CMake or a compiler."""
        shutil.copytree(ROOT / "scripts", self.folder / "scripts")
        (self.folder / "bin").mkdir()
        for tool in ("bash", "dirname"):
            os.symlink(shutil.which(tool), self.folder / "bin" / tool)
        bare = {"PATH": str(self.folder / "bin"), "CXX": ""}
        outcome = launch([self.folder / "scripts/quickstart"], environment=bare)
        self.assertEqual(outcome.code, 1)
        self.assertRegex(outcome.stderr, r"cannot be built without:\n  CMake.*\n  a compiler.*\n  Ninja")
