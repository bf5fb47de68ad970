# Three hot-blast stoves with their burner as the flame. The gas that leaves the checkers preheats the burner's own air
# and fuel, which lets a lean blend reach the dome temperature. One chamber stands for the block's mean firing. The
# stoves are those of stove.yaml; it is not a measured plant. doc/reference/plants.md says how units are joined to a
# flame.
format: 1

domain: {length: 36 m, radius: 2.5 m}  # the combustion chamber, up to the dome

gases:  # both fuels hold 50 g of water for each dry Nm3
  furnace-gas:
    mole-fractions: {N2: 49.9 %, CO: 21.6 %, CO2: 19.8 %, H2: 2.8 %, H2O: 5.9 %}
  coke-oven-gas:
    mole-fractions: {H2: 55 %, CH4: 23.3 %, CO: 6.7 %, N2: 3.9 %, C2H4: 2.7 %, CO2: 2.5 %, H2O: 5.9 %}

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 0.5 m], from: fuel-heater.air}
  air: {type: inlet, side: z-min, r: [0.6 m, 1.3 m], from: air-heater.air, excess-air: 8 %}
  lining:
    type: wall
    side: r-max
    layers:
      - {thickness: 350 mm, conductivity: 1.6 W/(m K)}
      - {thickness: 230 mm, conductivity: 0.35 W/(m K)}
  dome: {type: outlet, side: z-max}

units:
  stove:
    type: stove-block
    stoves: 3
    blast-period: 3600 s
    flue-period: 6600 s
    blast: {gas: air, normal-volume-flow: 4000 Nm3/min, temperature: 60 degC}
    flue: {from: dome}
    checker:
      - {area: 26000 m2, half-thickness: 20.3 mm}
    heat-transfer: {flue: 54.5 W/(m2 K), blast: 46.7 W/(m2 K)}
    useful-share: 78.5 %
  flue:
    type: splitter
    in: {from: stove.flue}
    branches:
      to-air: {share: 45 %}
  air-heater:
    type: recuperator
    air: {gas: air, temperature: 20 degC}  # without a flow: the burner draws it
    flue: {from: flue.to-air}
    conductance: 110 kW/K
  blend:
    type: mixer
    inlets:
      lean: {gas: furnace-gas, normal-volume-flow: 155000 Nm3/h, temperature: 50 degC}
      rich: {gas: coke-oven-gas, normal-volume-flow: 3500 Nm3/h, temperature: 50 degC}
  fuel-heater:  # its port `air` takes the cold stream, which here is the fuel
    type: recuperator
    air: {from: blend.out}
    flue: {from: flue.rest}
    conductance: 110 kW/K
    limits: {hottest-air: 170 degC}
