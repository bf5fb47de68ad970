# A block of hot-blast stoves with their burner.
# Put in your own sizes and flows. `kilnflow check` shows what follows from them, and `kilnflow run` solves the case.
# A bare number is SI. doc/reference/keys.md lists every key and unit.
format: 1

gases:
  fuel-gas:  # blast-furnace gas with about a tenth of coke-oven gas
    mole-fractions: {N2: 45 %, CO: 20 %, CO2: 18 %, H2: 8.3 %, H2O: 6 %, CH4: 2.7 %}

units:  # with no `domain`, they run alone; flows are those of the whole block, as means over time
  burner:
    type: burner
    fuel: {gas: fuel-gas, normal-volume-flow: 135000 Nm3/h, temperature: 50 degC}
    air: {gas: air, temperature: 20 degC}
    excess-air: 8 %  # sets the flow of the air
    pyrometric-ratio: 0.88  # fit it to a measured dome temperature
  stove:  # doc/reference/recovery-units.md
    type: stove-block
    stoves: 3
    blast-period: 60 min
    flue-period: 110 min  # which leaves 10 min for changing over
    blast: {gas: air, normal-volume-flow: 4000 Nm3/min, temperature: 60 degC}
    flue: {from: burner.flue}
    checker:  # of one stove, in zones from the top; the brick is like fireclay unless it is described
      - {area: 26000 m2, half-thickness: 20 mm}
    # No drawing gives the next two. Fit them to the temperatures of your plant.
    heat-transfer: {flue: 55 W/(m2 K), blast: 47 W/(m2 K)}
    useful-share: 80 %  # of the heat that the flue gas gives up
