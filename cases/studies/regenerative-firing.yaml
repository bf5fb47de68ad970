# What the regenerators' size and the excess air do to the use of fuel, to NO and to the evenness of the heating.
# doc/reference/comparisons.md has the results.
format: 1

case: ../regenerative-furnace.yaml

set:
  mesh.refine: 0.6  # enough for the trends

vary:
  units.beds.checker.0.balls.depth: [0.05 m, 0.2 m, 0.6 m]
  boundaries.air.excess-air: [10 %, 30 %]

results:
  - units.beds.outlets.air.temperature
  - units.beds.air_pressure_drop
  - flame.utilisation
  - flame.unburnt
  - flame.peak_temperature
  - flue.total
  - axial.T_wall.lowest
  - axial.T_wall.highest
