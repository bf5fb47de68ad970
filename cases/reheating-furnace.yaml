# A continuous furnace that heats 14 t/h of round steel billets for rolling. They travel against the flame, and the flue
# gas preheats the burner's air. The chamber is the cylinder of the same section. The values are typical ones, not those
# of a measured plant. See doc/theory/loads.md.
format: 1

domain: {length: 16 m, radius: 1.4 m}

gases:
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 25 mm], gas: natural-gas, firing-rate: 4.8 MW, temperature: 20 degC}
  air: {type: inlet, side: z-min, r: [40 mm, 250 mm], from: recuperator.air, excess-air: 10 %}
  burner-wall:
    type: wall
    side: z-min
    r: [250 mm, 1.4 m]
    layers: &lining
      - {material: high-alumina, thickness: 230 mm}
      - {material: insulating-brick, thickness: 115 mm}
      - {material: calcium-silicate, thickness: 50 mm}
  chamber:
    type: wall
    side: r-max
    layers: *lining
    load: billets
    covered: 35 %  # the hearth's share of the circumference
  flue: {type: outlet, side: z-max}

units:
  billets:
    type: moving-load
    shape: cylinder
    diameter: 160 mm
    material: carbon-steel
    charge: {mass-flow: 14 t/h, temperature: 20 degC}
    residence-time: 90 min
    target: {temperature: 1150 degC, spread: 30 K}
  recuperator:
    type: recuperator
    air: {gas: air, temperature: 20 degC}  # without a flow: the burner draws it
    flue: {from: flue}
    effectiveness: 40 %

# To find the fuel for a discharge temperature:
# set-points:
#   fuel: {vary: boundaries.fuel.firing-rate, result: units.billets.core_temperature, target: 1200 degC}
