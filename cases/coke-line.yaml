# A dry-process cement line for 3300 t/d on petroleum coke and shredded waste, which gives a fifth of the kiln's heat
# and half of the calciner's. The sizes are typical; it is not a measured plant. doc/solid-fuels.md explains the fuels.
format: 1

domain: {length: 66 m, radius: 2 m}  # the whole kiln, inside its coating

fuels:
  coke: {like: petcoke, analysis: {basis: dry, S: 4 %}, sizes: {R90: 4 %}}
  fluff: {like: srf, sizes: {mean: 3 mm, spread: 1.6}}  # shredded finely, for the kiln's burner

boundaries:
  waste-air:
    {type: inlet, side: z-min, r: [0, 60 mm], gas: air, velocity: 38 m/s, temperature: 30 degC,
     carries: {fluff: {firing-rate: 9 MW}}}
  coke-air:
    {type: inlet, side: z-min, r: [120 mm, 155 mm], gas: air, velocity: 27 m/s, temperature: 60 degC,
     carries: {coke: {firing-rate: 38 MW}}}
  primary-air:
    {type: inlet, side: z-min, r: [190 mm, 196 mm], gas: air, normal-volume-flow: 4000 Nm3/h, temperature: 50 degC,
     vane-angle: 15 deg}
  secondary-air: {type: inlet, side: z-min, r: [280 mm, 2 m], from: hood.rest, excess-air: 15 %}
  lining: {type: wall, side: r-max, bed: kiln}
  exit: {type: outlet, side: z-max}

units:
  tower:
    type: preheater
    feed: {mass-flow: 226 t/h, temperature: 70 degC}
    material:  # richer in lime than for gas, since the ash adds silica
      raw-meal: {oxides: {CaO: 66.3 %, SiO2: 21.4 %, Al2O3: 5.2 %, Fe2O3: 3.3 %, MgO: 1.8 %, other: 2 %}}
      moisture: 0.5 %
    gas: {from: exit}
    stages: 5
    bypass: 4 %  # for the coke's sulphur
    calciner:
      temperature: 880 degC
      fuel: {fuel: {coke: rest, srf: 50 %}}  # by shares of the heat
      air: {from: hood.tertiary}
      excess-air: 20 %
  kiln:
    type: kiln-bed
    feed: {from: tower.meal}
    slope: 3.5 %
    rotation: 3.5 rpm
    lining:
      zones:
        - {z: [0, 38 m], layers: [{material: magnesia-spinel, thickness: 250 mm}, {material: steel, thickness: 40 mm}]}
        - {z: [38 m, 66 m], layers: [{material: fireclay, thickness: 220 mm}, {material: steel, thickness: 30 mm}]}
  cooler:
    type: cooler
    clinker: {from: kiln.product}
    air: {gas: air, temperature: 20 degC}
    width: 3.8 m
    granules: {diameter: 15 mm}
    sections:
      - {length: 4 m, air: 0.55 Nm3/kg, bed-height: 0.6 m}
      - {length: 7 m, air: 0.65 Nm3/kg, bed-height: 0.6 m}
      - {length: 10 m, air: 0.65 Nm3/kg, bed-height: 0.6 m}
    offtakes: {hood: {}}
  hood: {type: splitter, in: {from: cooler.hood}, branches: {tertiary: {}}}
