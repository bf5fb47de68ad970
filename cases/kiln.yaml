# A 40 MW natural-gas flame over the bed of a cement kiln. doc/reference/keys.md lists every key and unit.
format: 1

models: {nox: thermal}

domain: {length: 50 m, radius: 1.8 m}  # inside the lining

gases:  # `air` is dry air
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

boundaries:  # the burner is at z = 0; a face that no boundary claims is an adiabatic wall
  fuel: {type: inlet, side: z-min, r: [0, 50 mm], gas: natural-gas, firing-rate: 40 MW, temperature: 20 degC}
  primary-air:  # a cold ring around the nozzle: about a tenth of the air
    {type: inlet, side: z-min, r: [50 mm, 90 mm], gas: air, normal-volume-flow: 4000 Nm3/h, temperature: 40 degC}
  secondary-air:  # hot, from the cooler
    type: inlet
    side: z-min
    r: [90 mm, 1.8 m]
    gas: air
    excess-air: 10 %  # sets this flow, counting the primary air too
    temperature: 900 degC
  lining: {type: wall, side: r-max, bed: kiln}  # the unit below; a wall can also have a `temperature` or `layers`
  exit: {type: outlet, side: z-max}

units:
  kiln:  # the bed moves towards the burner; see doc/theory/kiln-bed.md
    type: kiln-bed
    feed: {mass-flow: 60 t/h, temperature: 800 degC}  # from a preheater
    material:
      raw-meal: {oxides: {CaO: 66.5 %, SiO2: 21.8 %, Al2O3: 6.2 %, Fe2O3: 3.7 %, MgO: 1.8 %}, precalcined: 35 %}
    slope: 3.5 %
    rotation: 2 rpm
    lining:
      layers: [{material: magnesia-chrome, thickness: 180 mm}, {material: fireclay, thickness: 80 mm}]
