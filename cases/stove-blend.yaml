# How much coke-oven gas do the stoves of stove.yaml need for a dome at 1350 degC, if their flue gas preheats their own
# air and fuel? After Zaiets (2017), scheme 1; it is not a measured plant. doc/theory/stove.md describes the models.
format: 1

gases:
  blast-furnace-gas:
    mole-fractions: {N2: 49.9 %, CO: 21.6 %, CO2: 19.8 %, H2O: 5.9 %, H2: 2.8 %}
  coke-oven-gas:
    mole-fractions: {H2: 55 %, CH4: 23.4 %, CO: 6.7 %, H2O: 5.9 %, N2: 3 %, C2H4: 2.7 %, CO2: 2.4 %, O2: 0.9 %}

units:  # flows are those of the whole block, as means over time
  burner:
    type: burner
    fuel: {from: fuel-heater.air}
    rich-fuel: {gas: coke-oven-gas, temperature: 50 degC}  # the target sets its flow
    air: {from: air-heater.air}
    excess-air: 8 %
    pyrometric-ratio: 0.882  # fit it to a measured dome temperature
    target: {dome-temperature: 1350 degC, by: rich-share}
  stove:
    type: stove-block
    blast-period: 3600 s
    flue-period: 6600 s
    blast: {gas: air, normal-volume-flow: 4000 Nm3/min, temperature: 60 degC}
    flue: {from: burner.flue}
    checker: [{area: 26000 m2, half-thickness: 20.3 mm}]
    heat-transfer: {flue: 54.5 W/(m2 K), blast: 46.7 W/(m2 K)}
    useful-share: 78.5 %
  flue:
    type: splitter
    in: {from: stove.flue}
    branches: {half: {share: 50 %}}
  air-heater:
    type: recuperator
    air: {gas: air, temperature: 20 degC}  # the burner draws its flow
    flue: {from: flue.half}
    conductance: 110 kW/K
  fuel-heater:
    type: recuperator
    air: {gas: blast-furnace-gas, normal-volume-flow: 125000 Nm3/h, temperature: 50 degC}
    flue: {from: flue.rest}
    conductance: 90 kW/K
    limits: {hottest-air: 170 degC}  # what the seals of the gas valves stand
