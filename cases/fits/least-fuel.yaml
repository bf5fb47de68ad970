# The least heat with which the dry line makes its clinker, within limits on free lime and on the kiln's shell.
#   kilnflow optimise cases/fits/least-fuel.yaml
format: 1

case: ../dry-line-1d.yaml

vary:
  units.kiln.fuel.firing-rate: {range: [38 MW, 50 MW]}
  units.kiln.excess-air: {range: [3 %, 25 %]}
  units.tower.calciner.temperature: {range: [860 degC, 900 degC]}

minimise: line.heat_use

limits:
  units.kiln.free_lime: {at-most: 1.5 %}
  units.kiln.shell_temperature: {at-most: 390 degC}
  units.kiln.flue_oxygen: {at-least: 1.5 %}
