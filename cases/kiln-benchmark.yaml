# A 75 MW methane flame, with the models and the mesh on which doc/reference/performance.md times kilnflow against
# OpenFOAM.
format: 1

domain: {length: 60 m, radius: 2 m}

mesh:
  z: [{to: 60 m, cells: 200, stretch: 100}]
  r: [{to: 0.06 m, cells: 8}, {to: 2 m, cells: 32, stretch: 25}]

gases:
  methane: {mass-fractions: {CH4: 1}}
  air: {mass-fractions: {O2: 0.233, N2: 0.767}}

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 0.06 m], gas: methane, mass-flow: 1.5 kg/s, temperature: 300 K}
  secondary-air: {type: inlet, side: z-min, r: [0.06 m, 2 m], gas: air, mass-flow: 28.4 kg/s, temperature: 800 K}
  lining: {type: wall, side: r-max, temperature: 1400 K, emissivity: 0.8}
  exit: {type: outlet, side: z-max}

models:
  turbulence: {model: k-epsilon, wall: launder-spalding, prandtl: 1, schmidt: 1}
  combustion: {model: eddy-dissipation, A: 4}
  radiation: {model: p1, absorption: 0.2 1/m}
