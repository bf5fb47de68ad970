# The FDA benchmark nozzle at a throat Reynolds number of 500. The step lies at z = 0.1 m.
format: 1

domain: {length: 0.34 m, radius: 6 mm}

mesh:
  z:
    - {to: 37.315 mm, cells: 10, stretch: 0.3}
    - {to: 60 mm, cells: 20}
    - {to: 0.1 m, cells: 24}
    - {to: 0.34 m, cells: 56, stretch: 8}
  r: [{to: 2 mm, cells: 12}, {to: 6 mm, cells: 20}]

fluid: {density: 1056 kg/m3, viscosity: 0.0035 Pa s}

solids:
  cone: {type: ring, z: [37.315 mm, 60 mm], r: [6 mm, 6 mm], r-end: [2 mm, 6 mm]}
  throat: {type: ring, z: [60 mm, 0.1 m], r: [2 mm, 6 mm]}

boundaries:
  entry:
    type: inlet
    side: z-min
    mass-flow: 0.00549779 kg/s
    profile:  # a parabola, which is scaled to the flow
      r: [0, 0.5 mm, 1 mm, 1.5 mm, 2 mm, 2.5 mm, 3 mm, 3.5 mm, 4 mm, 4.5 mm, 5 mm, 5.5 mm, 6 mm]
      u: [144, 143, 140, 135, 128, 119, 108, 95, 80, 63, 44, 23, 0]
  exit: {type: outlet, side: z-max}
