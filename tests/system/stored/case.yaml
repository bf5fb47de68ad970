# The case of the stored results and checkpoint. Like them, it must never change.
format: 1

domain: {length: 6 m, radius: 0.6 m}

mesh:
  z: [{to: 6 m, cells: 24, stretch: 10}]
  r: [{to: 25 mm, cells: 2}, {to: 150 mm, cells: 3}, {to: 0.6 m, cells: 4}]

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 25 mm], gas: CH4, firing-rate: 2 MW, temperature: 20 degC}
  air: {type: inlet, side: z-min, r: [25 mm, 150 mm], from: recuperator.air, excess-air: 10 %}
  load: {type: wall, side: r-max, temperature: 800 degC}
  exit: {type: outlet, side: z-max}

units:
  recuperator:
    type: recuperator
    air: {gas: air, temperature: 20 degC}
    flue: {from: exit}
    conductance: 400 W/K
