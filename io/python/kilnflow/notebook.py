"""How a result shows itself in Jupyter: its status, its main figures, its warnings and a picture."""

from __future__ import annotations

import base64
import importlib.util
import io
import math
from collections.abc import Iterator
from html import escape
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .result import Result

MOST_ROWS = 24
FIGURES = {"flame.firing_rate": "W", "flame.length": "m", "flame.peak_temperature": "K", "line.output": "kg/s",
           "line.heat_use": "J/kg", "flue.total.O2": "1", "flue.total.CO.ppm": "", "flue.total.NO.ppm": ""}
OF_A_KILN = ("heat_use", "peak_temperature", "free_lime", "calcination")


def headline(summary: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """The names of the main figures, with their units."""
    yield from FIGURES.items()
    for name, boundary in summary["boundaries"].items():
        if boundary["type"] == "outlet":
            yield from ((f"boundaries.{name}.temperature", "K"), (f"boundaries.{name}.mass_flow", "kg/s"))
        yield f"boundaries.{name}.shell_temperature", "K"
    for name in summary.get("probes", {}):
        yield from ((f"probes.{name}.temperature", "K"), (f"probes.{name}.rms_error.temperature", "K difference"))
    for name, figures in summary.get("measured_in", {}).get("units", {}).items():
        chosen = [figure for figure in OF_A_KILN if figure in figures] or list(figures)[:3]
        owner = f"units.{name}" if name in summary.get("units", {}) else name
        yield from ((f"{owner}.{figure}", figures[figure]) for figure in chosen)


def figure_text(value: float, units: str) -> str:
    if math.isnan(value):
        return "none"
    if units == "K":
        return f"{value:.1f} K ({value - 273.15:.1f} °C)"
    if units in ("W", "J", "J/kg") and abs(value) >= 1e3:
        power = min(int(math.log10(abs(value))) // 3, 1 if units == "J/kg" else 3)
        return f"{value / 1e3**power:.4g} {' kMG'[power]}{units}"
    return f"{value:.4g} {'' if units == '1' else units.removesuffix(' difference')}".strip()


def picture(result: Result) -> str:
    """Drawn without pyplot, so that the notebook does not show it a second time."""
    if any(importlib.util.find_spec(name) is None for name in ("matplotlib", "pandas", "xarray")):
        return ""
    from matplotlib.figure import Figure

    from .plots import abscissa_of, temperatures_in

    has_fields = "residuals" in result.tables
    tables = [name for name, table in result.tables.items()
              if temperatures_in(table) and len(table) > 3 and table[abscissa_of(table)].is_unique][:2]
    rows = has_fields + len(tables)
    if rows == 0:
        return ""
    figure = Figure(figsize=(9, 2.6 * rows), constrained_layout=True)
    axes = list(figure.subplots(rows, squeeze=False)[:, 0])
    if has_fields:
        result.plot_field("temperature" if "temperature" in result.fields else "velocity_z", ax=axes.pop(0))
    for name, ax in zip(tables, axes):
        result.plot_profiles(table=name, ax=ax).set_title(name, loc="left", fontsize="medium", parse_math=False)
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=90)
    encoded = base64.b64encode(file.getvalue()).decode()
    return f'<img alt="Section and profiles" style="max-width: 100%" src="data:image/png;base64,{encoded}">'


def page(result: Result) -> str:
    summary = result.summary
    names = [(name, units) for name, units in headline(summary) if name in result][:MOST_ROWS]
    rows = "".join(f'<tr><td style="text-align: left; padding-right: 1em"><code>{escape(name)}</code></td>'
                   f"<td>{escape(figure_text(result[name], units))}</td></tr>" for name, units in names)
    messages = "".join(f'<li style="white-space: pre-wrap">{escape(text)}</li>'
                       for text in [summary.get("failure"), *result.warnings] if text)
    status = f'<strong style="color: {"green" if result.converged else "red"}">{escape(result.status)}</strong>'
    # The classes keep MathJax away from dollar signs in users' names.
    return (f'<div class="tex2jax_ignore mathjax_ignore"><p>{escape(summary["case"])}: {status}</p>'
            f'{f"<ul>{messages}</ul>" if messages else ""}<table>{rows}</table>{picture(result)}</div>')
