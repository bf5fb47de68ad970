# Hot flue gas at a low Reynolds number, which was solved as turbulent and without radiation.
domain: {length: 1 m, radius: 50 mm}
mesh: {z: [{to: 1 m, cells: 12}], r: [{to: 50 mm, cells: 6}]}
gases: {flue: {mole-fractions: {CO2: 9 %, H2O: 18 %, O2: 2 %, N2: 71 %}}}
boundaries:
  feed: {type: inlet, side: z-min, gas: flue, velocity: 1 m/s, temperature: 1200 K}
  wall: {type: wall, side: r-max, temperature: 600 K}
  exit: {type: outlet, side: z-max}
