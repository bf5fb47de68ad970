format: 1
gases:
  air:
    mass-fractions: {N2: 0.7551838829806523, O2: 0.23138727361182648, Ar: 0.012881878407736596, CO2: 0.000546964999784497}
units:
  drum:
    type: kiln-bed
    feed: {temperature: 300 K, mass-flow: 0.005555555555555556 kg/s}
    material:
      inert: {}
      moisture: 0
      drying: heat-limited
      emissivity: 0.8
      conductivity: 0.27 W/(m K)
    length: 2.5 m
    diameter: 0.2 m
    rotation: 0.20943951023931953 rad/s
    fill: 0.12
    lining:
      layers:
        - {thickness: 0.03 m, material: ceramic-fibre}
      emissivity: 0.9
      shell: {ambient-temperature: 293.15 K, emissivity: 0.9}
    gas: {gas: "air", temperature: 600 K, mass-flow: 0.008333333333333333 kg/s}
    convection: trubaev
    contact: 200 W/(m2 K)
    cells: 20
    limits:
      shell-temperature: 673.15 K
      coating-temperature: 1873.15 K
      calcination: 0.98
      bed-temperature: 1823.15 K
      burning-temperature: 1573.15 K
      practice: none
      ranges: {}
solver: {max-iterations: 5000, tolerance: 0.0001, convection: second-order}
