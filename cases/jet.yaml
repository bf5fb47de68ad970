# A confined coaxial jet without heat. It recirculates along the wall; doc/reference/verification.md compares it with
# OpenFOAM.
format: 1

domain: {length: 10 m, radius: 0.5 m}

mesh:
  z: [{to: 10 m, cells: 200, stretch: 50}]
  r: [{to: 0.05 m, cells: 8}, {to: 0.5 m, cells: 32, stretch: 4}]

fluid: {density: 1 kg/m3, viscosity: 1.5e-5 Pa s}

boundaries:
  nozzle: {type: inlet, side: z-min, r: [0, 0.05 m], velocity: 30 m/s, turbulence: {intensity: 5 %, length: 7 mm}}
  coflow: {type: inlet, side: z-min, r: [0.05 m, 0.5 m], velocity: 1 m/s, turbulence: {intensity: 5 %, length: 63 mm}}
  exit: {type: outlet, side: z-max}

models:
  turbulence: {model: k-epsilon, wall: launder-spalding}
