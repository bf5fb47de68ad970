# A kiln that burns gypsum to plaster with its hot gas in co-current: a material that the case describes itself.
# The heats are the handbooks'; the rates are illustrative. doc/lining-and-bed.md explains it.
format: 1

gases:
  flue-gas: {mole-fractions: {CO2: 3 %, H2O: 6 %, O2: 14 %, N2: 77 %}}

units:
  kiln:
    type: kiln-bed
    direction: co-current
    feed: {mass-flow: 12 t/h, temperature: 15 degC}
    gas: {gas: flue-gas, mass-flow: 5 kg/s, temperature: 900 degC}
    material:
      custom:
        compounds:
          gypsum: {share: 92 %, heat-capacity: 1090 J/(kg K)}
          rock: {share: 8 %, heat-capacity: 900 J/(kg K)}
          plaster: {heat-capacity: 830 J/(kg K)}
          anhydrite: {heat-capacity: 740 J/(kg K)}
        reactions:
          - of: gypsum
            gives: {plaster: 0.843, H2O: 0.157}
            heat: 485 kJ/kg
            rate: {pre-exponential: 3e11 1/s, activation-energy: 110 kJ/mol}
          - of: plaster
            gives: {anhydrite: 0.938, H2O: 0.062}
            heat: 210 kJ/kg
            rate: {pre-exponential: 1e9 1/s, activation-energy: 110 kJ/mol}
      moisture: 3 %
      bulk-density: 1300 kg/m3
    length: 40 m
    diameter: 2.4 m
    slope: 3 %
    rotation: 2 rpm
    dam: 0.2 m
    lining: {layers: [{material: fireclay, thickness: 115 mm}]}
