# A 60 MW flame of dry coal, with the models and the mesh on which doc/reference/performance.md times kilnflow against
# Code_Saturne. That has no soot, and by default no gasification.
format: 1

domain: {length: 60 m, radius: 2 m}

mesh:
  z: [{to: 60 m, cells: 200, stretch: 20}]
  r: [{to: 0.15 m, cells: 8}, {to: 2 m, cells: 32, stretch: 8}]

gases:
  air: {mole-fractions: {O2: 0.21, N2: 0.79}}

fuels:
  coal:
    like: bituminous
    moisture: 0 %
    analysis: {basis: dry, ash: 12 %, volatiles: 35 %, C: 72.5 %, H: 4.8 %, O: 10.7 %, N: 0 %, S: 0 %}
    lower-heating-value: 28.5 MJ/kg
    volatile-yield: 50 %
    sizes: {R90: 12 %, R200: 0.5 %}
    kinetics: {gasification: {factor: 0, energy: 0 J/mol}}

boundaries:
  coal-air:
    {type: inlet, side: z-min, r: [0, 0.15 m], gas: air, mass-flow: 5 kg/s, temperature: 350 K,
     carries: {coal: {mass-flow: 2.1 kg/s}}}
  secondary-air: {type: inlet, side: z-min, r: [0.15 m, 2 m], gas: air, mass-flow: 18.5 kg/s, temperature: 1273 K}
  lining: {type: wall, side: r-max, temperature: 1600 K, emissivity: 0.8}
  exit: {type: outlet, side: z-max}

models:
  turbulence: {model: k-epsilon, wall: launder-spalding, prandtl: 0.7, schmidt: 0.7}
  soot: none
  radiation: {model: p1, absorption: 0.2 1/m}
