# The least fuel with which the kiln template still burns its clinker.
#   kilnflow init kiln > kiln.yaml     is the case that it needs beside it; a fitted-case.yaml serves as well
#   kilnflow optimise optimise.yaml    writes results/optimise/report.html and the optimised case
# doc/reference/fit-files.md lists every key.
format: 1

case: kiln.yaml  # relative to this file
set: {models.nox: thermal}

vary:  # paths as for --set; each starts from its value in the case
  boundaries.fuel.firing-rate: {range: [40 MW, 52 MW]}
  boundaries.secondary-air.excess-air: {range: [3 %, 25 %]}

minimise: flame.firing_rate  # a path in summary.json; or `maximise`

limits:
  units.kiln.free_lime: {at-most: 1.5 %}
  units.kiln.shell_temperature: {at-most: 330 degC}
  flue.total.NO.ppm: {at-most: 2200 ppm}
  flue.total.O2: {at-least: 1 %}
