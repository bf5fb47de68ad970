# A wet-process cement kiln with its flame, its chains and the cooler that heats its air.
# Put in your own sizes and flows. `kilnflow check` shows what follows from them, and `kilnflow run` solves the case.
# A bare number is SI. doc/reference/keys.md lists every key and unit.
format: 1

domain:  # the hot end, with the burner at z = 0; the rest of the kiln is solved in one dimension
  length: 70 m
  radius: &radius 2.2 m  # inside the lining; *radius below repeats it, but does not follow --set

gases:
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

boundaries:  # the names are yours; a face that none claims is an adiabatic wall
  fuel:
    type: inlet
    side: z-min
    r: [0, &nozzle 68 mm]
    gas: natural-gas
    firing-rate: 125 MW
    temperature: 20 degC
  primary-air:
    type: inlet
    side: z-min
    r: [*nozzle, &burner 215 mm]
    gas: air
    normal-volume-flow: 12000 Nm3/h
    temperature: 40 degC
  secondary-air:
    type: inlet
    side: z-min
    r: [*burner, *radius]
    from: cooler.hood  # which gives its temperature
    excess-air: 10 %  # sets this flow, counting the primary air too
  lining: {type: wall, side: r-max, bed: kiln}
  exit: {type: outlet, side: z-max}

units:  # joined by `from`: doc/reference/plants.md
  kiln:  # doc/lining-and-bed.md
    type: kiln-bed
    feed: {mass-flow: 180 t/h, temperature: 20 degC}  # slurry, with its water
    material:
      raw-meal:
        oxides: {CaO: 66.5 %, SiO2: 21.8 %, Al2O3: 6.2 %, Fe2O3: 3.7 %, MgO: 1.8 %}  # of the clinker
      moisture: 38 %
    length: &length 185 m  # of the whole kiln
    shell-diameter: 5 m
    slope: 3.5 %
    rotation: 1 rpm
    lining:
      zones:  # from the burner; layers from the inside out; a zone without `coating` grows its own
        - {z: [0 m, 45 m], layers: [{material: magnesia-chrome, thickness: 250 mm}]}
        - {z: [45 m, *length], layers: [{material: fireclay, thickness: 220 mm}]}
      shell: {wind: 3 m/s}
    chains: {length: 45 m}
    dust: {raised: 10 %}
  cooler:  # doc/cement-line.md
    type: cooler
    clinker: {from: kiln.product}
    air: {gas: air, temperature: 20 degC}  # the sections set its flow
    width: 3 m
    granules: {diameter: 25 mm}
    sections:  # from the hot end
      - {length: 4 m, air: 70000 Nm3/h, bed-height: 0.4 m}
      - {length: 6 m, air: 80000 Nm3/h, bed-height: 0.4 m}
      - {length: 6 m, air: 60000 Nm3/h, bed-height: 0.4 m}
    offtakes: {hood: {}}  # gives what the flame draws; the rest is vented

# To have the fuel found for the free lime:
# set-points:
#   fuel: {vary: boundaries.fuel.firing-rate, result: units.kiln.free_lime, target: 0.8 %, tolerance: 0.05 %}
