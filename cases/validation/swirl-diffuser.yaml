# The conical diffuser of Clausen, Koh and Wood (1993), from the station 25 mm ahead of the cone. A pipe of its last
# diameter stands in for the room. scripts/validate makes the inlet's profile from the measurements.
format: 1

domain: {length: 1 m, radius: 0.22 m}

mesh:
  z: [{to: 25 mm, cells: 4}, {to: 0.535 m, cells: 60}, {to: 1 m, cells: 16, stretch: 6}]
  r: [{to: 0.13 m, cells: 26, stretch: 0.3}, {to: 0.22 m, cells: 30}]

fluid: {density: 1.2 kg/m3, viscosity: 1.8e-5 Pa s}

solids:
  pipe: {type: ring, z: [0, 25 mm], r: [0.13 m, 0.22 m]}
  cone: {type: ring, z: [25 mm, 0.535 m], r: [0.13 m, 0.22 m], r-end: [0.22 m, 0.22 m]}

boundaries:
  # The length of the eddies was not measured, and is left at its default.
  entry: {type: inlet, side: z-min, r: [0, 0.13 m], velocity: 11.6 m/s, profile: inlet.csv}
  exit: {type: outlet, side: z-max}

solver: {max-iterations: 1000}  # not every model finds a steady state
