# Three hot-blast stoves of a blast furnace. Area, film coefficients and useful share were fitted to a computed flue
# temperature (Zaiets 2017, table 3.8); it is not a measured plant. doc/theory/stove.md describes the model, and a
# `burner` that can supply the hot gas. With no `domain`, the units run alone.
format: 1

gases:
  blast-air:
    mole-fractions: {N2: 79 %, O2: 21 %}
  flue-gas:  # of blast-furnace gas with 11 % of coke-oven gas
    mole-fractions: {N2: 66.7 %, CO2: 21.5 %, H2O: 10.9 %, O2: 0.9 %}

units:
  stove:
    type: stove-block
    stoves: 3
    blast-period: 3600 s
    flue-period: 6600 s  # which leaves 600 s for changing over
    blast: {gas: blast-air, normal-volume-flow: 4000 Nm3/min, temperature: 60 degC}
    # The mean flow of the block: 140184 Nm3/h in each of the 6600/3600 stoves that fire on average.
    flue: {gas: flue-gas, normal-volume-flow: 257004 Nm3/h, temperature: 1350 degC}
    checker:  # zones from the top; the brick is like fireclay unless it is described
      - {area: 26000 m2, half-thickness: 20.3 mm}
    # No drawing gives the next two. Fit them to the temperatures of your plant.
    heat-transfer: {flue: 54.5 W/(m2 K), blast: 46.7 W/(m2 K)}
    useful-share: 78.5 %  # of the heat that the flue gas gives up
