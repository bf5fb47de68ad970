# Radiation alone: a grey gas held at 1000 K in a cylinder with cold black walls (Dua and Cheng 1975).
# The radius is 1 m, so the absorption is also the optical radius.
format: 1

domain: {length: 2 m, radius: 1 m}

mesh:  # finer at the walls; an odd number of cells along z puts one at mid-length
  z: [{to: 0.5 m, cells: 20, stretch: 4}, {to: 1.5 m, cells: 21}, {to: 2 m, cells: 20, stretch: 0.25}]
  r: [{to: 1 m, cells: 32, stretch: 0.2}]

interior: {temperature: 1000 K, frozen: true}

boundaries:
  side: {type: wall, side: r-max, temperature: 0 K, emissivity: 1}
  near-end: {type: wall, side: z-min, temperature: 0 K, emissivity: 1}
  far-end: {type: wall, side: z-max, temperature: 0 K, emissivity: 1}
