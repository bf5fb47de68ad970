# A tube bank in which flue gas heats combustion air.
# Put in your own sizes and flows. `kilnflow check` shows what follows from them, and `kilnflow run` solves the case.
# A bare number is SI. doc/reference/keys.md lists every key and unit.
format: 1

gases:
  flue-gas:  # of natural gas with about 10 % of excess air
    mole-fractions: {N2: 72.1 %, CO2: 8.8 %, H2O: 17.4 %, O2: 1.7 %}

units:  # with no `domain`, they run alone
  recuperator:  # doc/reference/recovery-units.md
    type: recuperator
    air: {gas: air, normal-volume-flow: 5200 Nm3/h, temperature: 20 degC, pressure: 106 kPa}
    flue: {gas: flue-gas, normal-volume-flow: 5700 Nm3/h, temperature: 850 degC}
    # Without a drawing, replace `tubes` and `limits` with `conductance: 1.5 kW/K` or `effectiveness: 45 %`.
    tubes:  # the air flows inside them, and the flue gas across them
      outer-diameter: 57 mm
      inner-diameter: 50 mm
      length: 1.5 m  # in one pass
      pitch-across: 114 mm  # across the flue gas's way
      pitch-along: 100 mm
      per-row: 12
      rows: 8  # in each pass
      passes: 2
      conductivity: 25 W/(m K)
      outer-deposit: {thickness: 0.3 mm, conductivity: 1.8 W/(m K)}  # fit it to the temperatures of your plant
    limits: {hottest-wall: 750 degC}  # above it, the run warns
