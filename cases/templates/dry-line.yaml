# A dry-process cement line: cyclone preheater, calciner, kiln and grate cooler.
# Put in your own sizes and flows. `kilnflow check` shows what follows from them, and `kilnflow run` solves the case.
# A bare number is SI. doc/reference/keys.md lists every key and unit. doc/cement-line.md explains such a case.
format: 1

domain:  # the whole kiln, with the burner at z = 0
  length: &length 66 m
  radius: &radius 2 m  # inside the coating; *radius below repeats it, but does not follow --set

gases:
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

boundaries:  # the names are yours; a face that none claims is an adiabatic wall
  fuel:
    type: inlet
    side: z-min
    r: [0, &nozzle 45 mm]
    gas: natural-gas
    firing-rate: 45 MW  # about 1.2 MJ for each kg of clinker; the calciner finds its own fuel
    temperature: 20 degC
  primary-air:
    type: inlet
    side: z-min
    r: [*nozzle, &burner 75 mm]
    gas: air
    normal-volume-flow: 4600 Nm3/h
    temperature: 50 degC
  secondary-air:
    type: inlet
    side: z-min
    r: [*burner, *radius]
    from: hood.rest  # which gives its temperature
    excess-air: 12 %  # sets this flow, counting the primary air too
  lining: {type: wall, side: r-max, bed: kiln}
  exit: {type: outlet, side: z-max}

units:  # joined by `from`; the dust finds its own way between them
  tower:
    type: preheater
    feed: {mass-flow: 226 t/h, temperature: 50 degC}  # as weighed
    material:
      raw-meal:  # add SO3, Cl, K2O and Na2O if you know them; else the usual amounts are a part of `other`
        oxides: {CaO: 65.8 %, SiO2: 21.7 %, Al2O3: 5.4 %, Fe2O3: 3.3 %, MgO: 1.8 %, other: 2 %}
      moisture: 0.5 %
    gas: {from: exit}
    stages: 5
    bypass: 0 %  # of the kiln's gas
    calciner:  # without it, a plain preheater kiln
      temperature: 880 degC  # at its outlet
      fuel: {gas: natural-gas, temperature: 20 degC}
      air: {from: hood.tertiary}
      excess-air: 15 %
  kiln:
    type: kiln-bed
    feed: {from: tower.meal}
    slope: 3.5 %
    rotation: 3.5 rpm
    lining:
      zones:  # from the burner; layers from the inside out; a zone without `coating` grows its own
        - {z: [0, 38 m], layers: [{material: magnesia-spinel, thickness: 250 mm}, {material: steel, thickness: 40 mm}]}
        - {z: [38 m, *length], layers: [{material: fireclay, thickness: 220 mm}, {material: steel, thickness: 30 mm}]}
      shell: {wind: 3 m/s}
  cooler:
    type: cooler
    clinker: {from: kiln.product}
    air: {gas: air, temperature: 20 degC}  # the sections set its flow
    width: 3.8 m
    granules: {diameter: 15 mm}
    sections:  # from the hot end
      - {length: 4 m, air: 0.55 Nm3/kg, bed-height: 0.6 m}
      - {length: 7 m, air: 0.65 Nm3/kg, bed-height: 0.6 m}
      - {length: 10 m, air: 0.65 Nm3/kg, bed-height: 0.6 m}
    offtakes: {hood: {}}  # gives what kiln and calciner draw; the rest is vented
  hood: {type: splitter, in: {from: cooler.hood}, branches: {tertiary: {}}}

# To have the kiln's fuel found for the free lime:
# set-points:
#   fuel: {vary: boundaries.fuel.firing-rate, result: units.kiln.free_lime, target: 1 %, tolerance: 0.05 %}
