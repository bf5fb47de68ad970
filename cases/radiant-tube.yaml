# The flame in the first leg of a U-tube heater, which lies in a reflector over a load. The values are typical ones, not
# those of a measured heater. See doc/theory/radiant-tubes.md.
format: 1

domain: {length: 3 m, radius: 90 mm}

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 5 mm], gas: CH4, firing-rate: 70 kW, temperature: 20 degC}
  air: {type: inlet, side: z-min, r: [5 mm, 90 mm], gas: air, excess-air: 15 %, temperature: 400 degC}
  tube:
    type: wall
    side: r-max
    layers: [{conductivity: 25 W/(m K), thickness: 5 mm}]
    radiant-tube: heater
  bend: {type: outlet, side: z-max}

units:
  heater:
    type: radiant-tube
    spacing: 400 mm
    reflector: {depth: 340 mm, height: 100 mm, margin: 290 mm, angle: 60 deg}
    load: {temperature: 750 degC, emissivity: 0.6}
