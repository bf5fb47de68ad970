# A kiln flame of coal and petroleum coke, with a fifth of its heat from shredded waste, before a wall of given
# temperature. The figures are typical; it is not a measured plant. doc/solid-fuels.md explains it.
format: 1

domain: {length: 55 m, radius: 1.9 m}

fuels:
  coal:
    like: bituminous
    moisture: 1.5 %
    analysis: {basis: dry, ash: 14 %, volatiles: 28 %, C: 71.5 %, H: 4.3 %, N: 1.6 %, S: 0.8 %}
    lower-heating-value: 27.9 MJ/kg
    sizes: {R90: 14 %, R200: 1 %}
  coke: {like: petcoke, analysis: {basis: dry, S: 4.5 %}, sizes: {R90: 5 %}}
  waste: {like: srf, sizes: {mean: 3 mm, spread: 1.6}}

boundaries:
  waste-air:
    {type: inlet, side: z-min, r: [0, 60 mm], gas: air, velocity: 38 m/s, temperature: 30 degC,
     carries: {waste: {firing-rate: 10 MW}}}
  coal-air:
    {type: inlet, side: z-min, r: [120 mm, 160 mm], gas: air, velocity: 27 m/s, temperature: 60 degC,
     carries: {coal: {firing-rate: 24 MW}, coke: {firing-rate: 16 MW}}}
  primary-air:
    {type: inlet, side: z-min, r: [190 mm, 197 mm], gas: air, normal-volume-flow: 4800 Nm3/h, temperature: 50 degC,
     vane-angle: 15 deg}
  secondary-air: {type: inlet, side: z-min, r: [280 mm, 1.9 m], gas: air, excess-air: 12 %, temperature: 1000 degC}
  lining: {type: wall, side: r-max, temperature: 1400 degC}
  exit: {type: outlet, side: z-max}

models: {nox: thermal}
flue: {reference-oxygen: 10 %}
