# The burning zone of a 3000 t/d precalciner kiln, with the grate cooler that heats its secondary air. The values are
# typical ones, not those of a measured plant. doc/reference/plants.md says how units are joined to a flame.
format: 1

domain: {length: 50 m, radius: 2 m}

gases:
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 50 mm], gas: natural-gas, firing-rate: 45 MW, temperature: 20 degC}
  primary-air: {type: inlet, side: z-min, r: [50 mm, 90 mm], gas: air, normal-volume-flow: 4000 Nm3/h, temperature: 40 degC}
  secondary-air:  # the flame draws what it needs from the hood, and gets it as hot as the cooler can make that much
    type: inlet
    side: z-min
    r: [90 mm, 2 m]
    from: hood.rest
    excess-air: 10 %
  lining:
    type: wall
    side: r-max
    temperature: [[0 m, 1300 degC], [15 m, 1450 degC], [25 m, 1350 degC], [50 m, 950 degC]]
  exit: {type: outlet, side: z-max}

units:
  cooler:  # as in cooler.yaml
    type: cooler
    clinker: {mass-flow: 125 t/h, temperature: 1400 degC}
    air: {gas: air, temperature: 25 degC}
    width: 3.6 m
    granules:
      diameter: 15 mm
      density: 2700 kg/m3
      conductivity: 0.64 W/(m K)
      heat-capacity:  # J/(kg K), after VDZ (1992); without it, that of an ordinary clinker's compounds and melt
        [[0 degC, 729], [100 degC, 832], [200 degC, 908], [300 degC, 962],
         [400 degC, 999], [500 degC, 1025], [600 degC, 1043], [700 degC, 1060],
         [800 degC, 1081], [900 degC, 1109], [1000 degC, 1152], [1100 degC, 1213],
         [1200 degC, 1299], [1300 degC, 1413], [1400 degC, 1561], [1500 degC, 1749]]
    porosity: 0.42
    grate: {loss: 1500}
    channel: {width: 10 %, porosity: 0.8}
    mixing-length: 3 m
    sections:
      - {length: 2 m, air: 0.28 Nm3/kg, bed-height: 0.6 m}
      - {length: 3 m, air: 0.36 Nm3/kg, bed-height: 0.6 m}
      - {length: 4 m, air: 0.40 Nm3/kg, bed-height: 0.6 m}
      - {length: 5 m, air: 0.40 Nm3/kg, bed-height: 0.6 m}
      - {length: 6 m, air: 0.41 Nm3/kg, bed-height: 0.6 m}
    offtakes:
      hood: {}  # without an amount, it gives what is drawn from it
  hood:
    type: splitter
    in: {from: cooler.hood}
    branches:
      tertiary-air: {mass-flow: 84 t/h}  # to the calciner, which is outside this case
