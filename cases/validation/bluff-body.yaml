# Sydney's bluff-body burner with a jet of air. The last 0.1 m of the body is part of the domain, so that the flow in
# its bore and the layer on its outside develop.
format: 1

domain: {length: 0.45 m, radius: 0.15 m}

mesh:
  z: [{to: 0.1 m, cells: 16, stretch: 0.06}, {to: 0.45 m, cells: 60, stretch: 20}]
  r: [{to: 1.8 mm, cells: 6}, {to: 25 mm, cells: 26, stretch: 4}, {to: 0.15 m, cells: 20, stretch: 18}]

fluid: {density: 1.2 kg/m3, viscosity: 1.8e-5 Pa s}

solids:
  body: {type: ring, z: [0, 0.1 m], r: [1.8 mm, 25 mm]}

boundaries:
  jet: {type: inlet, side: z-min, r: [0, 1.8 mm], velocity: 61 m/s}
  coflow: {type: inlet, side: z-min, r: [25 mm, 0.15 m], velocity: 20 m/s, turbulence: {intensity: 2.8 %, length: 5 mm}}
  tunnel: {type: slip, side: r-max}
  exit: {type: outlet, side: z-max}

solver: {max-iterations: 1000}  # not every model finds a steady state
