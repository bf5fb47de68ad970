# NO with and without staged air and returned flue gas. doc/reference/comparisons.md has the results.
format: 1

case: ../low-nox.yaml

set:
  mesh.refine: 0.6  # enough for the trends

vary:
  units.stages.branches.second.share: [0.1 %, 23.8 %]  # an inlet cannot close, so the first stands for none
  units.stack.branches.back.share: [0 %, 12 %]

results: [flue.total, flame.peak_temperature, flame.unburnt, flame.length]
