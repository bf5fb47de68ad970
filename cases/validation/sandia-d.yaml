# Sandia's piloted flame D (Barlow and Frank 1998): a 7.2 mm jet of methane and air, in a ring of burnt gas and a slow
# stream of air.
format: 1

domain: {length: 0.72 m, radius: 0.25 m, pressure: 0.993 atm, gravity: 9.81 m/s2, slope: 90 deg}

mesh:
  z: [{to: 0.72 m, cells: 100, stretch: 25}]
  r:
    - {to: 3.6 mm, cells: 9, stretch: 0.5}
    - {to: 3.85 mm, cells: 1}
    - {to: 9.1 mm, cells: 12, stretch: 1.5}
    - {to: 9.45 mm, cells: 1}
    - {to: 0.25 m, cells: 37, stretch: 55}

gases:
  jet: {mole-fractions: {CH4: 0.25, O2: 0.1571, N2: 0.5929}}
  pilot: {mass-fractions: {N2: 0.7342, O2: 0.0528, H2O: 0.0968, CO2: 0.1162}}  # its CO, H2 and radicals burnt
  air: {mass-fractions: {O2: 0.2357, N2: 0.758, H2O: 0.0063}}

boundaries:  # the lips between them are adiabatic walls
  jet:
    type: inlet
    side: z-min
    r: [0, 3.6 mm]
    gas: jet
    temperature: 294 K
    velocity: 49.6 m/s
    # Developed pipe flow: Reichardt's profile, and k from 1 to 3.5 times the square of the friction velocity.
    profile:
      r: [0, 0.6 mm, 1.2 mm, 1.8 mm, 2.4 mm, 3 mm, 3.3 mm, 3.5 mm, 3.6 mm]
      u: [63.9, 63.3, 61.7, 59, 55.3, 49.5, 44.1, 32.4, 0]
      k: [8, 8.5, 10, 14, 18, 23, 26, 28, 28]
  pilot: {type: inlet, side: z-min, r: [3.85 mm, 9.1 mm], gas: pilot, temperature: 1880 K, velocity: 11.4 m/s}
  coflow:
    {type: inlet, side: z-min, r: [9.45 mm, 0.25 m], gas: air, temperature: 291 K, velocity: 0.9 m/s, emissivity: 1}
  room: {type: wall, side: r-max, temperature: 291 K, emissivity: 1}
  exit: {type: outlet, side: z-max}

models: {nox: thermal}
