# The way of a calciner's dusty gas from its swirl chamber to the top of the stack, and the fan that draws it. The
# values are typical ones, not those of a measured plant. doc/theory/gas-path.md describes the models.
format: 1

gases:
  exhaust:
    mole-fractions: {N2: 60 %, CO2: 25 %, H2O: 12 %, O2: 3 %}

units:
  calciner:
    type: cyclone
    in: {gas: exhaust, mass-flow: 3 kg/s, temperature: 900 degC}  # at 101325 Pa; all that follows is under suction
    diameter: 1.5 m
    chamber: {length: 3 m, roughness: 15 mm, inlets: {count: 2, diameter: 260 mm}, outlets: {diameter: 950 mm}}
    dust-flow: 1.5 kg/s
  riser:
    type: duct
    in: {from: calciner.out}
    diameter: 0.9 m
    length: 25 m
    local-losses: 2.5  # three bends and a contraction
    dust-flow: 1.5 kg/s
    temperature-drop: 550 K  # it preheats the meal
  separators: {type: cyclone, in: {from: riser.out}, diameter: 0.7 m, count: 4, loss-coefficient: 160}
  false-air: {type: leak, in: {from: separators.out}, share: 20 %}
  fan:  # its speed is regulated to bring the gas back to the pressure at the foot of the stack
    type: fan
    in: {from: false-air.out}
    curve: [[5000 m3/h, 3.3 kPa], [10000 m3/h, 3.6 kPa], [15000 m3/h, 3.45 kPa], [20000 m3/h, 3 kPa],
            [25000 m3/h, 2.25 kPa], [30000 m3/h, 1.2 kPa]]  # at 1.2 kg/m3
    efficiency: 72 %
  stack: {type: duct, in: {from: fan.out}, diameter: 0.8 m, length: 30 m, rise: 30 m, local-losses: 1,
          conductance: 150 W/K}

set-points:
  draught:  # the stack's top is open, so its draught and its losses decide what the fan must reach
    vary: units.fan.discharge-pressure
    range: [100 kPa, 102 kPa]
    result: units.stack.outlets.out.pressure
    target: 101325 Pa
