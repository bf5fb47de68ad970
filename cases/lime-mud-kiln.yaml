# A pulp mill's lime kiln for 400 t/d in one dimension. Wet mud dries in the chains, rolls into nodules and calcines.
# The sizes are typical; it is not a measured plant. doc/lime-kiln.md explains it.
format: 1

units:
  kiln:
    type: kiln-bed
    feed: {mass-flow: 39 t/h, temperature: 60 degC}  # with its water
    material:
      limestone: {CaCO3: 96 %, MgCO3: 1 %, SiO2: 3 %}
      moisture: 25 %
    length: 105 m
    diameter: 3.4 m
    slope: 2.5 %
    rotation: 1.3 rpm
    dam: 0.5 m
    chains: {length: 18 m}
    dust: {raised: 12 %}  # which the precipitator returns
    lining: {layers: [{material: high-alumina, thickness: 180 mm}, {material: insulating-brick, thickness: 60 mm}]}
    fuel: {gas: CH4, firing-rate: 30 MW, temperature: 20 degC}
    air: {gas: air, temperature: 250 degC}
    flame: {length: 20 m}
    limits: {calcination: 96 %}

set-points:
  fuel: {vary: units.kiln.fuel.firing-rate, result: units.kiln.residual_carbonate, target: 2.5 %}
