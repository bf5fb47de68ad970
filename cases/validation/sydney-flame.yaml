# Sydney's bluff-body flame HM1 (Dally, Masri, Barlow and Fiechtner 1998): a 3.6 mm jet of methane and hydrogen from the
# ceramic face of a 50 mm cylinder, in a fast stream of air. The last 0.1 m of the body is part of the domain, so that
# the flow in its bore and the layer on its outside develop.
format: 1

domain: {length: 0.45 m, radius: 0.15 m}

mesh:
  z: [{to: 0.1 m, cells: 16, stretch: 0.06}, {to: 0.45 m, cells: 60, stretch: 20}]
  r: [{to: 1.8 mm, cells: 6}, {to: 25 mm, cells: 26, stretch: 4}, {to: 0.15 m, cells: 20, stretch: 18}]

gases:
  fuel: {mole-fractions: {CH4: 0.5, H2: 0.5}}

solids:
  body: {type: ring, z: [0, 0.1 m], r: [1.8 mm, 25 mm]}

boundaries:  # the temperatures are assumed, and so is an adiabatic face
  jet: {type: inlet, side: z-min, r: [0, 1.8 mm], gas: fuel, temperature: 298 K, velocity: 118 m/s}
  coflow:
    {type: inlet, side: z-min, r: [25 mm, 0.15 m], gas: air, temperature: 298 K, velocity: 40 m/s, emissivity: 1,
     turbulence: {intensity: 2.8 %, length: 5 mm}}
  room: {type: wall, side: r-max, temperature: 298 K, emissivity: 1}
  exit: {type: outlet, side: z-max}

models: {nox: thermal}
