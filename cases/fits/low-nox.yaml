# The least flue gas that must be returned to keep a furnace's NO below a limit, with the staging of its air free.
#   kilnflow optimise cases/fits/low-nox.yaml
format: 1

case: ../low-nox.yaml
set: {mesh.refine: 0.6}  # enough for the trends

vary:
  units.stack.branches.back.share: {range: [0 %, 20 %]}
  units.stages.branches.second.share: {range: [5 %, 30 %]}

minimise: units.stack.outlets.back.mass_flow

limits:
  flue.total.NO.mg_per_Nm3_at_reference: {at-most: 60 mg/Nm3}
  flame.unburnt: {at-most: 0.1 %}
