# A 5 MW gas-fired furnace whose flue gas preheats its own air in a tube bank. The values are typical ones, not those
# of a measured plant. doc/reference/plants.md says how units are joined to a flame.
format: 1

domain: {length: 10 m, radius: 1 m}

gases:
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 25 mm], gas: natural-gas, firing-rate: 5 MW, temperature: 20 degC}
  air: {type: inlet, side: z-min, r: [40 mm, 200 mm], from: recuperator.air, excess-air: 10 %}
  load: {type: wall, side: r-max, temperature: 800 degC}
  exit: {type: outlet, side: z-max}

units:
  flue:
    type: duct
    in: {from: exit}
    conductance: 120 W/K
  false-air:  # it also keeps the tubes from overheating
    type: leak
    in: {from: flue.out}
    share: 15 %
  recuperator:
    type: recuperator
    air: {gas: air, temperature: 20 degC, pressure: 106 kPa}  # without a flow: the burner draws it
    flue: {from: false-air.out}
    tubes:
      outer-diameter: 57 mm
      inner-diameter: 50 mm
      length: 1.5 m
      pitch-across: 114 mm
      pitch-along: 100 mm
      per-row: 12
      rows: 8
      passes: 2
      conductivity: 25 W/(m K)
    limits: {hottest-wall: 850 degC}
