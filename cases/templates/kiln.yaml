# A gas flame over the bed of a cement kiln behind a preheater.
# Put in your own sizes and flows, and then:
#   kilnflow check kiln.yaml    shows the flows and the air that follow from them, or all the errors
#   kilnflow run kiln.yaml      solves the case, and writes results/kiln/report.html
# A bare number is SI. doc/reference/keys.md lists every key and unit.
format: 1

domain:  # a cylinder with the burner at z = 0
  length: 60 m
  radius: &radius 1.9 m  # inside the lining; *radius below repeats it, but does not follow --set

gases:  # `air` and single species such as CH4 need no entry
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

boundaries:  # the names are yours; a face that none claims is an adiabatic wall
  fuel:
    type: inlet
    side: z-min
    r: [0, &nozzle 55 mm]  # the gas nozzle; a smaller one gives a shorter flame
    gas: natural-gas
    firing-rate: 46 MW  # by the lower heating value; or mass-flow, or normal-volume-flow
    temperature: 20 degC
  primary-air:
    type: inlet
    side: z-min
    r: [*nozzle, &burner 100 mm]
    gas: air
    normal-volume-flow: 4600 Nm3/h
    temperature: 40 degC
    # swirl-number: 0.5
  secondary-air:
    type: inlet
    side: z-min
    r: [*burner, *radius]
    gas: air
    excess-air: 10 %  # sets this flow, counting the primary air too
    temperature: 900 degC
  lining: {type: wall, side: r-max, bed: kiln}  # its temperature follows from the unit below
  exit: {type: outlet, side: z-max}

units:
  kiln:  # the bed, which moves towards the burner, and the lining: doc/lining-and-bed.md
    type: kiln-bed
    feed: {mass-flow: 72 t/h, temperature: 800 degC}  # as it enters the kiln
    material:
      raw-meal:
        oxides: {CaO: 66.5 %, SiO2: 21.8 %, Al2O3: 6.2 %, Fe2O3: 3.7 %, MgO: 1.8 %}  # of the clinker
        precalcined: 35 %
    slope: 3.5 %
    rotation: 2 rpm
    lining:
      layers:  # from the inside out; doc/reference/materials.md lists the materials
        - {material: magnesia-chrome, thickness: 200 mm}
        - {material: fireclay, thickness: 80 mm}
        - {material: steel, thickness: 40 mm}
      shell: {ambient-temperature: 20 degC, wind: 2 m/s}

# models: {nox: thermal}  # to see the trends of NO; the other models follow from the case

# The bed's peak is very sensitive to the fuel. To have the fuel found for it:
# set-points:
#   fuel: {vary: boundaries.fuel.firing-rate, result: units.kiln.peak_temperature, target: 1450 degC, tolerance: 5 K}
