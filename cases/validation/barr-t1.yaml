# Barr's gas-fired pilot kiln with sand, trial T1. The four trials differ only in their flows and the feed's
# temperature, which is the first reading in the bed. The burner is at z = 0, where the measurements have 5.5 m.
format: 1

domain: {length: 5.5 m, radius: 205.5 mm}

# The burner is not published. Assumed: three coaxial jets of about 15 m/s in an adiabatic end wall. The air swirls,
# since the gas was found to be mixed 0.55 m from it.
boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 6 mm], gas: CH4, temperature: 25 degC, normal-volume-flow: 2.7375 Nm3/h}
  primary-air:
    {type: inlet, side: z-min, r: [6 mm, 20 mm], swirl-number: 0.3, gas: air, temperature: 25 degC,
     normal-volume-flow: 31.003 Nm3/h}
  secondary-air:
    {type: inlet, side: z-min, r: [70 mm, 76 mm], swirl-number: 0.6, gas: air, temperature: 25 degC,
     normal-volume-flow: 62.005 Nm3/h}
  lining: {type: wall, side: r-max, bed: kiln}
  exit: {type: outlet, side: z-max}

units:
  kiln:
    type: kiln-bed
    feed: {mass-flow: 62 kg/h, temperature: 400.5 K}
    material: {inert: {}, bulk-density: 1460 kg/m3, emissivity: 0.9, grain-diameter: 2.5 mm}
    fill: 12 %
    rotation: 1.5 rpm
    lining:
      emissivity: 0.85
      layers:
        - {thickness: 93 mm, conductivity: [[250 K, 0.2837 W/(m K)], [2000 K, 0.5371 W/(m K)]]}
        - {thickness: 6 mm, conductivity: 57 W/(m K)}
      shell: {ambient-temperature: 25 degC, emissivity: 0.8}
