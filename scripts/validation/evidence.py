"""Makes each check of a manifest, for each model on each mesh."""

from dataclasses import dataclass
from typing import Iterable

from .manifest import BadInput, Check, Manifest
from .methods import METHODS, Comparison
from .runs import Result, Runner

DEFAULTS = "defaults"  # the case as it is written; tolerances apply to this alone
MODELS: dict[str, list[str]] = {
    DEFAULTS: [],
    **{
        name: [f"models.turbulence.model={name}"]
        for name in ("k-epsilon", "realizable-k-epsilon", "rng-k-epsilon", "k-omega-sst")
    },
}


@dataclass(frozen=True)
class Trial:
    comparison: Comparison
    converged: bool
    cells: int  # of its largest run

    def __str__(self) -> str:
        figure = "" if self.comparison.figure is None else f" ({self.comparison.figure:.4g})"
        return f"{100 * self.comparison.error:.1f} %{figure}{'' if self.converged else ' not converged'}"


@dataclass(frozen=True)
class CheckEvidence:
    check: Check
    trials: dict[str, list[Trial]]  # by model, then by mesh

    @property
    def passed(self) -> bool | None:
        """None if there is nothing to judge."""
        tolerance = self.check.tolerance
        if tolerance is None or DEFAULTS not in self.trials:
            return None
        return all(trial.converged and abs(trial.comparison.error) <= tolerance for trial in self.trials[DEFAULTS])

    @property
    def verdict(self) -> str:
        return {None: "reported", True: "met", False: "MISSED"}[self.passed]


@dataclass(frozen=True)
class CaseEvidence:
    manifest: Manifest
    checks: list[CheckEvidence]


def make_trial(check: Check, runner: Runner, model: str, refine: float) -> Trial:
    used: list[Result] = []

    def solve(*settings: str) -> Result:
        used.append(runner.solve(*MODELS[model], *check.settings, *settings))
        return used[-1]

    if check.method not in METHODS:
        raise BadInput(f"{check.quantity}: there is no method {check.method}; choose from {', '.join(METHODS)}")
    try:
        comparison = METHODS[check.method](check, solve, refine)
    except KeyError as error:
        raise BadInput(f"{check.quantity}: {check.method} needs the key, column or field {error}") from error
    return Trial(comparison, all(result.converged for result in used), max(result.cells for result in used))


def gather(manifest: Manifest, runner: Runner, models: Iterable[str]) -> CaseEvidence:
    print(manifest.title, flush=True)
    checks = []
    for check in manifest.checks:
        trials = {
            model: [make_trial(check, runner, model, refine) for refine in manifest.meshes]
            for model in models
            if check.all_models or model == DEFAULTS
        }
        checks.append(CheckEvidence(check, trials))
        print(f"  {check.quantity}: {checks[-1].verdict}")
        for model, by_mesh in trials.items():
            print(f"    {model:22}" + "".join(f"{trial!s:>22}" for trial in by_mesh), flush=True)
    return CaseEvidence(manifest, checks)
