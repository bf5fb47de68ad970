# A 1 MW chamber with a regenerative burner at each end. One fires while the other draws the flue gas through its bed of
# corundum balls; then they change places, which only mirrors this solution. The values are typical ones, not those of
# a measured plant. doc/reference/comparisons.md describes the case, and studies/regenerative-firing.yaml varies it.
format: 1

models: {nox: thermal}

domain: {length: 5 m, radius: 0.9 m}

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 10 mm], gas: CH4, firing-rate: 1 MW, temperature: 20 degC}
  # Apart from the fuel, so that both jets take up flue gas before they meet.
  air: {type: inlet, side: z-min, r: [500 mm, 506 mm], from: beds.air, excess-air: 10 %}
  load:  # its skin, with heat passing on to a core at 1000 degC
    type: wall
    side: r-max
    layers: [{thickness: 100 mm, conductivity: 28 W/(m K)}]
    shell: {ambient-temperature: 1000 degC, convection: 1.0e+6, emissivity: 0}
    limits: {shell-temperature: 1100 degC}
  idle-burner: {type: outlet, side: z-max, r: [0, 200 mm]}

units:
  bypass:  # the flue gas holds more heat than the air can take, so some goes straight to the stack
    type: splitter
    in: {from: idle-burner}
    branches: {stack: {share: 15 %}}
  beds:
    type: regenerator
    air: {gas: air, temperature: 20 degC, pressure: 106 kPa}
    flue: {from: bypass.rest}
    period: 60 s
    checker:  # of one burner
      - balls: {diameter: 22 mm, depth: 0.6 m, cross-section: 0.5 m2}
        density: 3600 kg/m3
        heat-capacity: [[20 degC, 780], [400 degC, 1140], [1200 degC, 1300]]
        conductivity: [[20 degC, 25], [600 degC, 8], [1200 degC, 5]]
    useful-share: 97 %
