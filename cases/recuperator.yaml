# The air heater behind a block of hot-blast stoves, in summer (Zaiets 2017, tables 4.1 and 4.13, 8 % of coke-oven gas).
# It is a design, not a measured plant. doc/theory/recuperator.md describes the model. With no `domain`, the units run
# alone.
format: 1

gases:
  humid-air:
    mole-fractions: {N2: 77.5 %, O2: 20.6 %, H2O: 1.9 %}
  flue-gas:
    mole-fractions: {N2: 66.3 %, CO2: 22.5 %, H2O: 10.4 %, O2: 0.8 %}

units:
  recuperator:
    type: recuperator
    air: {gas: humid-air, mass-flow: 51.112 kg/s, temperature: 33 degC, pressure: 106943 Pa}
    flue: {gas: flue-gas, mass-flow: 52.055 kg/s, temperature: 246 degC, pressure: 104000 Pa}
    # Without a drawing, replace `tubes` with `conductance: 110 kW/K` or `effectiveness: 67 %`.
    tubes:  # the air flows inside them, and the flue gas across them
      outer-diameter: 40 mm
      inner-diameter: 36.8 mm
      length: 3.95 m  # in one pass
      pitch-across: 80 mm
      pitch-along: 35 mm
      per-row: 63
      rows: 53  # in each pass
      passes: 2
      # No drawing gives the next three. Fit them to the temperatures and pressures of your plant.
      roughness: 0.6 mm
      inner-deposit: {thickness: 0.1 mm, conductivity: 2.4 W/(m K)}
      outer-deposit: {thickness: 0.3 mm, conductivity: 1.8 W/(m K)}
