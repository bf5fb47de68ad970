# A kiln burner that fires pulverised coal and shredded waste.
# Put in your own analyses, sizes and flows, and then:
#   kilnflow check coal-kiln.yaml    shows each fuel as it is fired and the air that follows, or all the errors
#   kilnflow run coal-kiln.yaml      solves the case, and writes results/coal-kiln/report.html
# A bare number is SI. doc/solid-fuels.md explains the fuels, and doc/reference/keys.md lists every key and unit.
format: 1

domain:  # a cylinder with the burner at z = 0
  length: 60 m
  radius: &radius 1.9 m  # inside the lining; *radius below repeats it, but does not follow --set

fuels:  # the names are yours; those of the library, such as petcoke or heavy-oil, need no entry
  coal:
    like: bituminous  # gives the kinetics, and all that you do not state
    moisture: 1.5 %  # as fired, behind the mill
    analysis:  # as the laboratory reports it
      basis: dry  # or daf, as-fired, as-received or air-dried
      ash: 14 %
      volatiles: 28 %
      C: 71.5 %
      H: 4.3 %
      N: 1.6 %
      S: 0.8 %  # O is found by difference
    lower-heating-value: 27.9 MJ/kg  # on that basis; or higher-heating-value
    sizes: {R90: 14 %, R200: 1 %}  # the residues on sieves of 90 and 200 um
  waste:
    like: srf
    sizes: {mean: 3 mm, spread: 1.6}  # of the sphere with the volume of a flake
    biogenic-share: 45 %  # of its carbon

boundaries:  # a face that none claims is an adiabatic wall
  waste-air:
    type: inlet
    side: z-min
    r: [0, 60 mm]
    gas: air
    velocity: 38 m/s  # faster pieces fly farther before they land
    temperature: 30 degC
    carries: {waste: {firing-rate: 10 MW}}  # by the lower heating value; or mass-flow
  coal-air:
    type: inlet
    side: z-min
    r: [120 mm, 160 mm]
    gas: air
    velocity: 27 m/s
    temperature: 60 degC
    carries: {coal: {firing-rate: 38 MW}}  # an inlet may carry several fuels
  primary-air:
    type: inlet
    side: z-min
    r: [190 mm, 197 mm]
    gas: air
    normal-volume-flow: 4800 Nm3/h
    temperature: 50 degC
    vane-angle: 15 deg
  secondary-air:
    type: inlet
    side: z-min
    r: [280 mm, *radius]
    gas: air
    excess-air: 12 %  # sets this flow, counting all other air too
    temperature: 1000 degC
  lining: {type: wall, side: r-max, temperature: 1400 degC}  # `kilnflow init kiln` shows a bed in its place
  exit: {type: outlet, side: z-max}

# models: {nox: thermal}  # NO, with that from the fuels' nitrogen
