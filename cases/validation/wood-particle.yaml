# A dry wooden cylinder of 20 mm by 100 mm in a furnace at 683 K. The sphere of its volume has 39.15 mm, and 0.766 of
# the surface of its mantle. The ends are left out, so that the heat has 10 mm to go, as it has in the middle.
format: 1

fuels:
  wood:
    like: sawdust
    moisture: 0 %
    analysis: {basis: dry, ash: 0 %}
    volatile-yield: 74.5 %
    density: 682 kg/m3
    sphericity: 0.7663
    shape: cylinder
    sizes: {diameter: 39.15 mm}
    char-heat-capacity: [[0 degC, 1003.2], [500 degC, 2048.2]]
    char-conductivity: [[0 degC, 0.08], [500 degC, 0.03]]
    kinetics:
      heat-of-pyrolysis: -322 kJ/kg  # 240 kJ for each kilogram of wood
      # The sum of the experimenters' two primary rates, (168.4/s, 51.97 kJ/mol) and (13.2/s, 45.96 kJ/mol).
      devolatilisation: {factor: 166, energy: 50.74 kJ/mol}

units:
  cylinder:
    {type: particle, fuel: wood, initial-temperature: 285 K, gas: N2, temperature: 683 K, heat-transfer: 48 W/(m2 K),
     surroundings: none, duration: 800 s}
