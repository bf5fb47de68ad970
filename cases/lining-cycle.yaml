# The wall of an annealing furnace through five daily cycles: dense brick, a gap where it has parted from the board
# behind it, and a steel casing. The values are typical ones, not those of a measured plant. See
# doc/reference/transients.md.
format: 1

units:
  wall:
    type: transient-lining
    area: 60 m2
    layers:
      - {material: fireclay, thickness: 230 mm}
      - {material: air-gap, thickness: 2 mm}
      - {material: calcium-silicate, thickness: 75 mm}
      - {contact: 200 W/(m2 K)}
      - {material: steel, thickness: 6 mm}
    furnace:
      temperature: [[0 h, 300 degC], [6 h, 950 degC], [14 h, 950 degC], [24 h, 300 degC]]
      convection: 15 W/(m2 K)
    ambient: {temperature: 15 degC, swing: {amplitude: 8 K, period: 24 h}}
    cycles: 5
    firing: {fuel: CH4, excess-air: 10 %}
    target: 900 degC
