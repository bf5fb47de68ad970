# A wet-process cement line: a kiln of 5 m by 185 m with chains, its flame, and a grate cooler whose hottest air
# returns to the flame. The sizes are typical; it is not a measured plant. doc/theory/kiln-bed.md describes the model.
format: 1

domain: {length: 70 m, radius: 2.2 m}  # the hot end; the rest of the kiln is solved in one dimension

gases:
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 68 mm], gas: natural-gas, firing-rate: 125 MW, temperature: 20 degC}
  primary-air:
    {type: inlet, side: z-min, r: [68 mm, 215 mm], gas: air, normal-volume-flow: 12000 Nm3/h, temperature: 40 degC}
  secondary-air: {type: inlet, side: z-min, r: [215 mm, 2.2 m], from: cooler.hood, excess-air: 10 %}
  lining: {type: wall, side: r-max, bed: kiln}
  exit: {type: outlet, side: z-max}

units:
  kiln:
    type: kiln-bed
    feed: {mass-flow: 180 t/h, temperature: 20 degC}  # slurry for 72 t/h of clinker
    material:
      raw-meal:
        oxides: {CaO: 66.5 %, SiO2: 21.8 %, Al2O3: 6.2 %, Fe2O3: 3.7 %, MgO: 1.8 %}
      moisture: 38 %
    length: 185 m
    shell-diameter: 5 m
    slope: 3.5 %
    rotation: 1 rpm
    lining:
      zones:  # from the burner
        - {z: [0 m, 45 m], layers: [{material: magnesia-chrome, thickness: 250 mm}]}
        - {z: [45 m, 185 m], layers: [{material: fireclay, thickness: 220 mm}]}
      shell: {wind: 3 m/s}
    chains: {length: 45 m}
    dust: {raised: 10 %}
  cooler:
    type: cooler
    clinker: {from: kiln.product}
    air: {gas: air, temperature: 20 degC}
    width: 3 m
    granules: {diameter: 25 mm}
    sections:
      - {length: 4 m, air: 70000 Nm3/h, bed-height: 0.4 m}
      - {length: 6 m, air: 80000 Nm3/h, bed-height: 0.4 m}
      - {length: 6 m, air: 60000 Nm3/h, bed-height: 0.4 m}
    offtakes: {hood: {}}  # gives what the flame draws; the rest is vented
