# A small gas-fired furnace is brought up from cold: the burner holds a low fire, and is then turned up. The flame is
# steady at each instant, and the lining stores heat. The values are typical ones, not those of a measured plant. Open
# series.pvd in ParaView. See doc/reference/transients.md.
format: 1

domain: {length: 4 m, radius: 0.6 m}
mesh: {refine: 0.5}

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 10 mm], gas: CH4, firing-rate: 500 kW, temperature: 20 degC}
  air: {type: inlet, side: z-min, r: [20 mm, 70 mm], gas: air, excess-air: 20 %, temperature: 20 degC}
  burner-wall:
    type: wall
    side: z-min
    r: [70 mm, 0.6 m]
    layers: &lining
      - {material: fireclay, thickness: 230 mm}
      - {material: air-gap, thickness: 2 mm}
      - {material: calcium-silicate, thickness: 50 mm}
  chamber: {type: wall, side: r-max, layers: *lining}
  flue: {type: outlet, side: z-max}

transient:
  schedules:
    firing:  # the air follows, by its excess
      vary: boundaries.fuel.firing-rate
      values: [[0 h, 200 kW], [2 h, 200 kW], [6 h, 400 kW], [12 h, 400 kW]]
  target: 1000 degC
