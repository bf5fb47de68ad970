# The furnace with a set-point.
domain: {length: 6 m, radius: 0.6 m, pressure: 80 kPa}
mesh:
  z: [{to: 6 m, cells: 16, stretch: 10}]
  r: [{to: 25 mm, cells: 2}, {to: 150 mm, cells: 3}, {to: 0.6 m, cells: 3}]
boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 25 mm], gas: CH4, firing-rate: 2 MW, temperature: 20 degC}
  air: {type: inlet, side: z-min, r: [25 mm, 150 mm], from: recuperator.air, excess-air: 10 %}
  load: {type: wall, side: r-max, temperature: 800 degC}
  exit: {type: outlet, side: z-max}
units:
  recuperator: {type: recuperator, air: {gas: air, temperature: 20 degC}, flue: {from: exit}, conductance: 400 W/K}
set-points:
  fuel: {vary: boundaries.fuel.firing-rate, result: boundaries.exit.temperature, target: 1500 K, tolerance: 1 K}
