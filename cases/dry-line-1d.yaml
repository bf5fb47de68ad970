# The line of dry-line.yaml with its kiln and flame in one dimension, for studies of many cases.
# The sizes are typical; it is not a measured plant. doc/cement-line.md explains it.
format: 1

gases:
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

units:
  tower:
    type: preheater
    feed: {mass-flow: 226 t/h, temperature: 50 degC}
    material:
      raw-meal: {oxides: {CaO: 65.8 %, SiO2: 21.7 %, Al2O3: 5.4 %, Fe2O3: 3.3 %, MgO: 1.8 %, other: 2 %}}
      moisture: 0.5 %
    gas: {from: kiln.flue}
    stages: 5
    calciner:
      temperature: 880 degC
      fuel: {gas: natural-gas, temperature: 20 degC}
      air: {from: hood.tertiary}
      excess-air: 15 %
  kiln:
    type: kiln-bed
    feed: {from: tower.meal}
    length: 66 m
    diameter: 4 m
    fuel: {gas: natural-gas, firing-rate: 45 MW, temperature: 20 degC}
    air: {from: hood.rest}
    excess-air: 12 %
    flame: {length: 25 m}
    slope: 3.5 %
    rotation: 3.5 rpm
    lining:
      zones:
        - {z: [0, 38 m], layers: [{material: magnesia-spinel, thickness: 250 mm}, {material: steel, thickness: 40 mm}]}
        - {z: [38 m, 66 m], layers: [{material: fireclay, thickness: 220 mm}, {material: steel, thickness: 30 mm}]}
      shell: {wind: 3 m/s}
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
