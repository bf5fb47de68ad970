# A rotary lime kiln in one dimension, fed with stone of several sizes. The large lumps keep a core, and the run finds
# the fuel for 2 % of CO2 in the lime. The sizes are typical; it is not a measured plant. See doc/theory/lump-lime.md.
format: 1

units:
  kiln:
    type: kiln-bed
    feed: {mass-flow: 22.5 t/h, temperature: 20 degC}
    material:
      limestone: {CaCO3: 96 %, MgCO3: 2 %, SiO2: 2 %}
      lumps:
        sizes:  # a sieve analysis, by mass
          - {between: [10 mm, 20 mm], share: 20 %}
          - {between: [20 mm, 35 mm], share: 45 %}
          - {between: [35 mm, 50 mm], share: 25 %}
          - {between: [50 mm, 65 mm], share: 10 %}
    length: 75 m
    diameter: 3.1 m
    slope: 3 %
    rotation: 0.8 rpm
    lining: {layers: [{material: fireclay, thickness: 230 mm}]}
    fuel: {gas: CH4, firing-rate: 23.5 MW, temperature: 20 degC}
    air: {gas: air, temperature: 300 degC}
    flame: {nozzle-diameter: 70 mm}
    limits: {calcination: 95 %}

set-points:
  fuel: {vary: units.kiln.fuel.firing-rate, result: units.kiln.residual_carbon_dioxide, target: 2 %}
