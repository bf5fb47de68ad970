# A lining that warms up under a flame.
domain: {length: 4 m, radius: 0.6 m}
mesh:
  z: [{to: 4 m, cells: 12, stretch: 8}]
  r: [{to: 10 mm, cells: 2}, {to: 70 mm, cells: 2}, {to: 0.6 m, cells: 4, stretch: 3}]
boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 10 mm], gas: CH4, firing-rate: 300 kW, temperature: 20 degC}
  air: {type: inlet, side: z-min, r: [10 mm, 70 mm], gas: air, excess-air: 20 %, temperature: 20 degC}
  chamber: {type: wall, side: r-max, layers: [{material: fireclay, thickness: 230 mm}]}
  flue: {type: outlet, side: z-max}
transient:
  schedules:
    firing: {vary: boundaries.fuel.firing-rate, values: [[0 h, 200 kW], [4 h, 300 kW]]}
