# The air jet of Hussein, Capp and George (1994): a 25.4 mm nozzle in a wall, and still air all around.
format: 1

domain: {length: 3.3 m, radius: 1.5 m}

mesh:
  z: [{to: 3.3 m, cells: 80, stretch: 25}]
  r: [{to: 12.7 mm, cells: 6}, {to: 1.5 m, cells: 48, stretch: 70}]

fluid: {density: 1.2 kg/m3, viscosity: 1.794e-5 Pa s}

boundaries:
  nozzle: {type: inlet, side: z-min, r: [0, 12.7 mm], velocity: 56.2 m/s, turbulence: {intensity: 0.58 %}}
  # What the jet entrains (Ricou and Spalding, 1961), so that it draws nothing back through the exit.
  room: {type: inlet, side: r-max, velocity: 0.04 m/s, turbulence: {intensity: 1 %, length: 10 mm}}
  exit: {type: outlet, side: z-max}
