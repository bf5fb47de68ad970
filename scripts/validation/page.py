"""Writes the evidence as a Markdown page, with one picture for each case in a folder of the page's name."""

from pathlib import Path

from matplotlib.figure import Figure

from .evidence import MODELS, CaseEvidence, CheckEvidence
from .manifest import DEFAULTS

MOST_COLUMNS = 4  # of plots in a picture
INTRODUCTION = """\
# Validation
`scripts/validate DATA_FOLDER` writes this page from the manifests in `cases/validation`; edit those, not this.
The measurements are not part of the repository. Errors are given on the coarse mesh, then on the fine one, and a
tolerance applies to both. No case names a model, except to ask for NO.

A constant or an input that was chosen on a set of data is not tested by it, so the last column says what was. Further
down, `k-epsilon` is the standard model, and `round-jet` is that with Pope's full correction; the default lies between
them. [Turbulence](../theory/turbulence.md#limits) draws the conclusions, and [Validation cases](validation-cases.md)
tells how to add a case.
"""


def table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


def errors(evidence: CheckEvidence, model: str) -> str:
    return ", ".join(str(trial) for trial in evidence.trials.get(model, []))


def verdict(evidence: CheckEvidence) -> str:
    if evidence.check.model == DEFAULTS or DEFAULTS not in evidence.trials:
        return evidence.verdict
    return f"{evidence.verdict} by {evidence.check.model}; the defaults give {errors(evidence, DEFAULTS)}"


def overview(cases: list[CaseEvidence]) -> str:
    rows = [
        [case.manifest.title, each.check.quantity, each.check.in_units(each.check.tolerance, "g"),
         errors(each, each.check.model), verdict(each), case.manifest.assumed]
        for case in cases
        for each in case.checks
        if each.check.tolerance is not None
    ]
    return table(["Case", "Quantity", "Tolerance", "Error", "Verdict", "Assumed, or chosen on these data"], rows)


def draw(case: CaseEvidence, path: Path) -> bool:
    """False if the case has nothing to draw."""
    plots = [
        (each, index)
        for each in case.checks
        for trials in list(each.trials.values())[:1]
        for index in range(len(trials[-1].comparison.panels))
    ]
    if not plots:
        return False
    columns = min(len(plots), MOST_COLUMNS)
    rows = -(-len(plots) // columns)
    figure = Figure(figsize=(3.2 * columns + 2.2, 2.9 * rows), layout="constrained")
    legend = {}
    for place, (each, index) in enumerate(plots):
        axes = figure.add_subplot(rows, columns, place + 1)
        for model, trials in each.trials.items():
            panel = trials[-1].comparison.panels[index]
            style = {"color": f"C{list(MODELS).index(model)}", "linewidth": 2 if model == DEFAULTS else 1}
            legend[model], = axes.plot(*panel.computed, **style)
            if model == DEFAULTS:
                legend["defaults, coarse mesh"], = axes.plot(*trials[0].comparison.panels[index].computed, ":", **style)
        legend["reference"], = axes.plot(*panel.measured, "ko", markersize=3, fillstyle="none")
        axes.set(title=panel.title, xlabel=panel.x_label, ylabel=panel.y_label)
        axes.set_xscale("log" if panel.logarithmic else "linear")
    axes.legend(legend.values(), legend.keys(), loc="upper left", bbox_to_anchor=(1.02, 1), frameon=False)
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=72, metadata={"Software": None})
    return True


def entry(case: CaseEvidence, page: Path) -> str:
    manifest = case.manifest
    models = [model for model in MODELS if any(model in each.trials for each in case.checks)]
    rows = [[each.check.quantity, *(errors(each, model) for model in models)] for each in case.checks]
    cells = [str(trial.cells) for trials in list(case.checks[0].trials.values())[:1] for trial in trials]
    picture = f"{page.stem}/{manifest.case.stem}.png"
    parts = [
        f"## {manifest.title}\n{manifest.description}\n{manifest.assumed}\n",
        f"Source: {manifest.source}\n",
        f"`{manifest.case.name}`" + (".\n" if "0" in cells else f", with {' and '.join(cells)} cells.\n"),
        table(["Quantity", *models], rows),
    ]
    if draw(case, page.parent / picture):
        parts.append(f"![{manifest.title}]({picture})\n")
    return "\n".join(parts)


def write_page(page: Path, cases: list[CaseEvidence]) -> None:
    page.parent.mkdir(parents=True, exist_ok=True)
    page.write_text("\n".join([INTRODUCTION, overview(cases), *(entry(case, page) for case in cases)]))
