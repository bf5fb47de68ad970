# The balance of a gas-fired shaft lime kiln, from its flows and its flue gas as Fedorov and others (2010) measured
# them. They found 72.6 % of calcination and 207 t/d of lime. The stone's purity and the temperatures of feed, fuel, air
# and lime are assumed. See doc/theory/shaft-kiln.md.
#
# Without `flue-analysis` and `flue-temperature`, the run gives the most that this fuel could calcine.
format: 1

units:
  kiln:
    type: shaft-kiln
    feed: {mass-flow: 300 t/d, temperature: 20 degC}
    material:
      limestone: {CaCO3: 97 %, SiO2: 3 %}
      lumps: {sizes: [{between: [40 mm, 100 mm]}]}
    fuel: {gas: CH4, normal-volume-flow: 1100 Nm3/h, temperature: 20 degC}  # of all three tiers of burners
    air: {gas: air, normal-volume-flow: 12000 Nm3/h, temperature: 20 degC}
    flue-analysis: {CO2: 20.5 %, O2: 7 %, CO: 0.9 %, H2: 0.8 %, CH4: 1.2 %, C2H6: 0.2 %, N2: 70.1 %}
    flue-temperature: 375 degC
    diameter: 4.3 m
    height: 18 m
    burning-zone: {height: 6 m}  # between the lowest and the highest burners
