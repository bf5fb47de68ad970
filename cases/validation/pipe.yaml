# A smooth pipe, 150 diameters long. With this density, speed and diameter the viscosity is 2 / Re.
format: 1

domain: {length: 300 m, radius: 1 m}

mesh:
  z: [{to: 300 m, cells: 40, stretch: 5}]

fluid: {density: 1 kg/m3, viscosity: 5.30504e-5 Pa s}

boundaries:
  entry: {type: inlet, side: z-min, velocity: 1 m/s}
  exit: {type: outlet, side: z-max}
