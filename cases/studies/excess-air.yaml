# What more air does to the kiln's flame, its NO and its clinker. doc/reference/study-files.md lists every key.
#   mpirun -np 2 kilnflow study cases/studies/excess-air.yaml
format: 1

case: ../kiln.yaml

vary:
  boundaries.secondary-air.excess-air: {from: 5 %, to: 30 %, step: 5 %}

results:  # without this key, study.csv has every figure of the cases' summaries
  - flame.length
  - flame.peak_temperature
  - boundaries.exit.temperature
  - boundaries.lining.heat_radiative
  - axial.T_wall.highest
  - units.kiln.peak_temperature
  - flue.total
