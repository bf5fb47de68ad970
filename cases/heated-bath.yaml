# The flue gas of a small engine warms a batch of slurry for a digester, through a loop of water. The values are typical
# ones, not those of a measured plant. doc/theory/bath.md describes the model.
format: 1

gases:
  exhaust:
    mole-fractions: {N2: 73 %, CO2: 9 %, H2O: 11 %, O2: 7 %}

units:
  digester:
    type: bath
    flue: {gas: exhaust, mass-flow: 400 kg/h, temperature: 450 degC}
    conductance: 130 W/K  # from the flue gas to the water
    liquid: {temperature: 10 degC}  # without a batch it would need a mass-flow
    heat-capacity: 3.9 kJ/(kg K)
    batch: {mass: 8 t, duration: 8 h, loop-thermal-mass: 900 kJ/K, tank-thermal-mass: 600 kJ/K}
    coil:
      area: 3 m2
      water-film: 2500 W/(m2 K)
      wall: 3000 W/(m2 K)
      liquid-film: {regime: horizontal-tube, property-group: 80, length: 50 mm}  # the group is from a bench test
    loop-loss: 8 W/K
    tank-loss: 25 W/K
    surface: {area: 3 m2, mass-transfer: 3 mm/s}
