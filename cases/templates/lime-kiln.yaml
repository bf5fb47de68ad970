# A gas-fired rotary lime kiln without a preheater.
# Put in your own sizes and flows. `kilnflow check` shows what follows from them, and `kilnflow run` solves the case.
# A bare number is SI. doc/reference/keys.md lists every key and unit. doc/lime-kiln.md explains such a case.
format: 1

domain:  # the whole kiln, with the burner at z = 0
  length: &length 75 m
  radius: &radius 1.55 m  # inside the lining; *radius below repeats it, but does not follow --set

boundaries:  # the names are yours; a face that none claims is an adiabatic wall
  fuel:
    type: inlet
    side: z-min
    r: [0, &nozzle 35 mm]  # the gas nozzle; a smaller one gives a shorter flame
    gas: CH4  # for a mixture, define it under `gases` as `kilnflow init kiln` does
    firing-rate: 26.5 MW  # by the lower heating value
    temperature: 20 degC
  air:
    type: inlet
    side: z-min
    r: [*nozzle, *radius]
    gas: air
    excess-air: 10 %  # sets this flow
    temperature: 300 degC  # from the product's cooler
  lining: {type: wall, side: r-max, bed: kiln}  # its temperature follows from the unit below
  exit: {type: outlet, side: z-max}

units:
  kiln:  # the bed, which moves towards the burner, and the lining: doc/lining-and-bed.md
    type: kiln-bed
    feed: {mass-flow: 22.5 t/h, temperature: 20 degC}  # stone, with its moisture
    # To state the lime instead, remove that mass-flow and add a line such as `output: 300 t/d`.
    material:
      limestone: {CaCO3: 96 %, MgCO3: 2 %, SiO2: 2 %}
      moisture: 2 %
      lumps: {diameter: 30 mm}  # they calcine from the outside in
    slope: 3 %
    rotation: 0.8 rpm
    lining:
      zones:  # from the burner; layers from the inside out; doc/reference/materials.md lists the materials
        - z: [0 m, 30 m]
          layers: [{material: magnesia-chrome, thickness: 200 mm}, {material: fireclay, thickness: 80 mm}]
        - z: [30 m, *length]
          layers: [{material: fireclay, thickness: 230 mm}]

# To have the fuel found for a degree of calcination:
# set-points:
#   fuel: {vary: boundaries.fuel.firing-rate, result: units.kiln.calcination, target: 98.5 %}
