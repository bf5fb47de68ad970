# The Burner Flow Reactor of Brigham Young University (Wu 2006): about 0.1 MW of coal, straw or sawdust from a swirl
# burner. This is the coal flame; the manifest sets the fuels and flows of the other five. The quarl's exit, from which
# the measurements count, is at z = 0.1 m. The burner's radii, the inlets' temperatures and the exit are assumed.
format: 1

domain: {length: 2.7 m, radius: 0.375 m, pressure: 0.85 atm}

fuels:  # the analyses are printed as dry and ash-free, but fit the flames' equivalence ratios only as dry
  coal:
    like: bituminous
    moisture: 3.06 %
    analysis: {basis: dry, ash: 11.42 %, C: 70.3 %, H: 5.46 %, N: 1.54 %, S: 0.54 %}
    lower-heating-value: 27.8 MJ/kg
    sizes: {mean: 70 um, spread: 1.14, largest: 350 um}
  straw:
    like: straw
    moisture: 5.87 %
    analysis: {basis: dry, ash: 7.52 %, C: 44.4 %, H: 5.72 %, N: 0.91 %, S: 0.12 %}
    lower-heating-value: 15.9 MJ/kg
    sizes: {mean: 475 um, spread: 2.76, largest: 720 um}
    density: 700 kg/m3
  sawdust:
    like: sawdust
    moisture: 5.46 %
    analysis: {basis: dry, ash: 0.39 %, C: 48.9 %, H: 6.18 %, N: 0.35 %, S: 0.11 %}
    lower-heating-value: 18.0 MJ/kg
    sizes: {mean: 370 um, spread: 1.19, largest: 650 um}
    density: 700 kg/m3

solids:
  quarl: {type: ring, z: [0, 0.1 m], r: [47 mm, 0.375 m], r-end: [0.1 m, 0.375 m]}
  cone: {type: ring, z: [2.5 m, 2.7 m], r: [0.375 m, 0.375 m], r-end: [0.1 m, 0.375 m]}

boundaries:
  primary:
    {type: inlet, side: z-min, r: [0, 13 mm], gas: air, mass-flow: 11 kg/h, temperature: 300 K,
     carries: {coal: {mass-flow: 12.3 kg/h}}}
  secondary: {type: inlet, side: z-min, r: [13 mm, 47 mm], gas: air, mass-flow: 140 kg/h, temperature: 411 K, swirl-number: 1}
  quarl: {type: wall, solid: quarl, side: r-min, temperature: 300 K}
  lining:
    {type: wall, side: r-max, z: [0.1 m, 2.5 m], temperature: [[0.1 m, 1400 K], [0.2 m, 1400 K], [2.2 m, 1000 K], [2.5 m, 1000 K]]}
  exit: {type: outlet, side: z-max, r: [0, 0.1 m]}

models: {nox: thermal}
flue: {reference-oxygen: 3 %}
