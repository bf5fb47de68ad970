# Sulphur vapour burns out in air, at a rate that both mixing and chemistry limit. The form of the rate is that of
# Kovalev and others (1986), who print no constants: those here only illustrate it. See doc/theory/global-reaction.md.
format: 1

models:
  combustion:
    model: global-reaction
    reaction:  # S2 + 2 O2 -> 2 SO2
      pre-exponential: 2000
      concentrations: mol/m3
      activation-temperature: 5000 K
      orders: {fuel: 1, O2: 2}
  radiation: {model: p1, absorption: 0.3 1/m}  # the default would count only CO2 and H2O

domain: {length: 8 m, radius: 0.8 m}

boundaries:
  sulphur: {type: inlet, side: z-min, r: [0, 50 mm], gas: S2, mass-flow: 1 t/h, temperature: 718 K}
  air: {type: inlet, side: z-min, r: [70 mm, 330 mm], gas: air, air-ratio: 2, temperature: 718 K}
  lining: {type: wall, side: r-max, layers: [{material: fireclay, thickness: 350 mm}]}
  exit: {type: outlet, side: z-max, r: [0, 0.5 m]}
