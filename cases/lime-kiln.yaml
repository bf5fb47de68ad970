# A gas-fired rotary lime kiln without a preheater, for about 300 t/d. The flame's domain covers the whole kiln, and the
# lumps calcine by a shrinking core. The sizes are typical; it is not a measured plant. See doc/theory/kiln-bed.md.
format: 1

domain: {length: 75 m, radius: 1.55 m}

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 35 mm], gas: CH4, firing-rate: 26.5 MW, temperature: 20 degC}
  air: {type: inlet, side: z-min, r: [35 mm, 1.55 m], gas: air, excess-air: 10 %, temperature: 300 degC}
  lining: {type: wall, side: r-max, bed: kiln}
  exit: {type: outlet, side: z-max}

units:
  kiln:
    type: kiln-bed
    feed: {mass-flow: 22.5 t/h, temperature: 20 degC}
    material:
      limestone: {CaCO3: 96 %, MgCO3: 2 %, SiO2: 2 %}
      moisture: 2 %
      lumps: {diameter: 30 mm}
    slope: 3 %
    rotation: 0.8 rpm
    lining:
      zones:  # from the burner
        - z: [0 m, 30 m]
          layers: [{material: magnesia-chrome, thickness: 200 mm}, {material: fireclay, thickness: 80 mm}]
        - z: [30 m, 75 m]
          layers: [{material: fireclay, thickness: 230 mm}]

# To find the fuel for a degree of calcination:
# set-points:
#   fuel: {vary: boundaries.fuel.firing-rate, result: units.kiln.calcination, target: 98.5 %}
