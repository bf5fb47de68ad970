# Sandia's propane jet in a coflow of air. The last 40 diameters of the tube are part of the domain, so that the flow
# inside it and the layer on its outside develop as they do in the tunnel.
format: 1

domain: {length: 0.58 m, radius: 0.15 m}

mesh:
  z: [{to: 0.21 m, cells: 20, stretch: 0.06}, {to: 0.58 m, cells: 60, stretch: 12}]
  r: [{to: 2.63 mm, cells: 8}, {to: 4.5 mm, cells: 5}, {to: 0.15 m, cells: 32, stretch: 45}]

gases:  # The jet is not lit, so an inert gas of the same density and viscosity stands for the air.
  unlit-air: {mole-fractions: {N2: 92 %, Ar: 8 %}}

solids:
  tube: {type: ring, z: [0, 0.21 m], r: [2.63 mm, 4.5 mm]}

boundaries:
  propane: {type: inlet, side: z-min, r: [0, 2.63 mm], gas: C3H8, temperature: 294 K, velocity: 53 m/s}
  coflow:
    {type: inlet, side: z-min, r: [4.5 mm, 0.15 m], gas: unlit-air, temperature: 294 K, velocity: 9.2 m/s,
     turbulence: {intensity: 0.4 %, length: 5 mm}}
  tunnel: {type: slip, side: r-max}
  exit: {type: outlet, side: z-max}
