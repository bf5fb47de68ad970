# A sweep of the kiln template over its excess air.
#   kilnflow init kiln > kiln.yaml    is the case that it needs beside it
#   kilnflow study study.yaml         solves every case, and gathers results/study/study.csv
# doc/reference/study-files.md lists every key.
format: 1

case: kiln.yaml  # relative to this file

vary:  # paths as for --set, each with a range or a list; several paths give every combination
  # The names are those of the case: in the lime-kiln template the inlet is `air`.
  boundaries.secondary-air.excess-air: {from: 5 %, to: 20 %, step: 5 %}
  # units.kiln.rotation: [1.5 rpm, 2 rpm, 2.5 rpm]

results:  # the columns of study.csv, as paths in summary.json; without this key, all of them
  - flame.length
  - flame.peak_temperature
  - boundaries.exit.temperature
  - units.kiln.calcination
  - units.kiln.peak_temperature  # of the bed
  - units.kiln.shell_temperature  # the highest
  - units.kiln.shell_peak_position

# For every case, such as a coarser mesh for a first look:
# set: {mesh.refine: 0.5}
