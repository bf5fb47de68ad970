# A lime kiln with the detailed models, and with its bed on defaults.
domain: {length: 75 m, radius: 1.55 m}
mesh:
  z: [{to: 75 m, cells: 20, stretch: 20}]
  r: [{to: 35 mm, cells: 2}, {to: 1.55 m, cells: 8, stretch: 12}]
models: {combustion: equilibrium-pdf, radiation: {model: discrete-ordinates, order: 2}, nox: thermal}
boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 35 mm], gas: CH4, firing-rate: 22 MW, temperature: 20 degC}
  air: {type: inlet, side: z-min, r: [35 mm, 1.55 m], gas: air, excess-air: 10 %, temperature: 300 degC}
  lining: {type: wall, side: r-max, bed: kiln}
  exit: {type: outlet, side: z-max}
units:
  kiln:
    type: kiln-bed
    feed: {mass-flow: 22.5 t/h, temperature: 20 degC}
    material: {limestone: {CaCO3: 98 %, SiO2: 2 %}, lumps: {diameter: 30 mm}}
    slope: 3 %
    rotation: 0.8 rpm
    lining: {layers: [{material: fireclay, thickness: 230 mm}]}
