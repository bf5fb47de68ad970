"""Makes each check of a manifest, for each model on each mesh."""

from dataclasses import dataclass
from typing import Iterable

from .flames import FLAME_METHODS
from .kilns import KILN_METHODS
from .manifest import DEFAULTS, BadInput, Check, Manifest
from .methods import METHODS, Comparison
from .particles import PARTICLE_METHODS
from .runs import Result, Runner

MODELS: dict[str, list[str]] = {
    DEFAULTS: [],
    "k-epsilon": ["models.turbulence.model=k-epsilon"],
    "round-jet": ["models.turbulence.model=k-epsilon", "models.turbulence.round-jet=true"],
    **{name: [f"models.turbulence.model={name}"] for name in ("realizable-k-epsilon", "rng-k-epsilon", "k-omega-sst")},
}


@dataclass(frozen=True)
class Trial:
    comparison: Comparison
    converged: bool
    cells: int  # of its largest run
    check: Check

    def __str__(self) -> str:
        figure = "" if self.comparison.figure is None else f" ({self.comparison.figure:.4g})"
        error = self.check.in_units(self.comparison.error, ".1f")
        return f"{error}{figure}{'' if self.converged else ' not converged'}"


@dataclass(frozen=True)
class CheckEvidence:
    check: Check
    trials: dict[str, list[Trial]]  # by model, then by mesh

    @property
    def passed(self) -> bool | None:
        """None if there is nothing to judge."""
        tolerance, trials = self.check.tolerance, self.trials.get(self.check.model)
        if tolerance is None or trials is None:
            return None
        return all(trial.converged and abs(trial.comparison.error) <= tolerance for trial in trials)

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

    methods = METHODS | KILN_METHODS | FLAME_METHODS | PARTICLE_METHODS
    if check.method not in methods:
        raise BadInput(f"{check.quantity}: there is no method {check.method}; choose from {', '.join(methods)}")
    try:
        comparison = methods[check.method](check, solve, refine)
    except KeyError as error:
        raise BadInput(f"{check.quantity}: {check.method} needs the key, column or field {error}") from error
    return Trial(comparison, all(result.converged for result in used), max(result.cells for result in used), check)


def gather(manifest: Manifest, runner: Runner, models: Iterable[str]) -> CaseEvidence:
    print(manifest.title, flush=True)
    checks = []
    for check in manifest.checks:
        if check.model not in MODELS:
            raise BadInput(f"{check.quantity}: there is no model {check.model}; choose from {', '.join(MODELS)}")
        trials = {
            model: [make_trial(check, runner, model, refine) for refine in manifest.meshes]
            for model in models
            if check.all_models or model == check.model
        }
        checks.append(CheckEvidence(check, trials))
        print(f"  {check.quantity}: {checks[-1].verdict}")
        for model, by_mesh in trials.items():
            print(f"    {model:22}" + "".join(f"{trial!s:>32}" for trial in by_mesh), flush=True)
    return CaseEvidence(manifest, checks)
