# Single drops that evaporate without burning. The liquids' properties are handbook values: the boiling point, the
# latent heat at it, and the density and heat capacities at about the temperature that the drop takes on.
format: 1

fuels:
  decane:
    like: diesel
    density: 690 kg/m3
    heat-capacity: 2500 J/(kg K)
    liquid:
      {boiling: [447.3 K, 447.3 K], latent-heat: 278 kJ/kg, vapour-heat-capacity: 2800 J/(kg K), vapour-molar-mass: 0.1423}
  cool-decane:  # 100 K below its boiling point: the mean latent heat up to there, for the vapour pressure
    like: diesel
    density: 690 kg/m3
    heat-capacity: 2400 J/(kg K)
    liquid:
      {boiling: [447.3 K, 447.3 K], latent-heat: 305 kJ/kg, vapour-heat-capacity: 1900 J/(kg K), vapour-molar-mass: 0.1423}
  heptane:
    like: diesel
    density: 660 kg/m3
    heat-capacity: 2350 J/(kg K)
    liquid:
      {boiling: [371.6 K, 371.6 K], latent-heat: 317 kJ/kg, vapour-heat-capacity: 2100 J/(kg K), vapour-molar-mass: 0.1002}
  water:  # only its evaporation counts here
    like: diesel
    density: 1000 kg/m3
    heat-capacity: 4184 J/(kg K)
    liquid:
      {boiling: [373.15 K, 373.15 K], latent-heat: 2370 kJ/kg, vapour-heat-capacity: 1870 J/(kg K), vapour-molar-mass: 0.018}

units:
  wong-lin:  # a Reynolds number of 17
    {type: particle, fuel: decane, diameter: 1.961 mm, initial-temperature: 315 K, temperature: 1000 K, slip: 1.06 m/s,
     surroundings: none, duration: 8 s}
  nomura:
    {type: particle, fuel: heptane, diameter: 0.7 mm, initial-temperature: 298 K, gas: N2, temperature: 471 K,
     pressure: 1 bar, surroundings: none, duration: 8 s}
  cool-decane:
    {type: particle, fuel: cool-decane, diameter: 1.137 mm, initial-temperature: 347 K, temperature: 367 K,
     surroundings: none, duration: 200 s}
  ranz-marshall:
    {type: particle, fuel: water, diameter: 1.049 mm, initial-temperature: 282 K, temperature: 298 K, pressure: 98792 Pa,
     surroundings: none, duration: 1500 s}
