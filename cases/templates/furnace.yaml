# A cylindrical furnace with one burner on its axis.
# Put in your own sizes and flows. `kilnflow check` shows what follows from them, and `kilnflow run` solves the case.
# A bare number is SI. doc/reference/keys.md lists every key and unit.
format: 1

domain:  # with the burner at z = 0
  length: 8 m
  radius: 0.8 m  # inside the lining

gases:  # `air` and single species such as CH4 need no entry
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

boundaries:  # the names are yours; a face that none claims, such as the rest of the burner's end, is an adiabatic wall
  fuel:
    type: inlet
    side: z-min
    r: [0, 20 mm]
    gas: natural-gas
    firing-rate: 3 MW  # by the lower heating value; or mass-flow, or normal-volume-flow
    temperature: 20 degC
  air:
    type: inlet
    side: z-min
    r: [30 mm, 150 mm]
    gas: air
    excess-air: 10 %  # sets this flow
    temperature: 300 degC
    # swirl-number: 0.4
  load:  # a wall of known temperature: one value, or rows such as [[0 m, 700 degC], [6 m, 900 degC]]
    type: wall
    side: r-max
    z: [0, 6 m]
    temperature: 800 degC
    emissivity: 0.8
  lining:  # a wall whose temperature follows from its loss; doc/reference/materials.md lists the materials
    type: wall
    side: r-max
    z: [6 m, 8 m]
    layers: [{material: fireclay, thickness: 350 mm}]
    shell: {ambient-temperature: 20 degC}
  exit: {type: outlet, side: z-max}

# models: {nox: thermal}  # to see the trends of NO; the other models follow from the case
