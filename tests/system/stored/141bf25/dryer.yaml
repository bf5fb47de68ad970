# A unit alone, with its convection and contact on defaults.
units:
  drum:
    type: kiln-bed
    feed: {mass-flow: 20 kg/h, temperature: 300 K}
    gas: {gas: air, mass-flow: 30 kg/h, temperature: 600 K}
    material: {inert: {}}
    length: 2.5 m
    diameter: 0.2 m
    fill: 12 %
    rotation: 2 rpm
    cells: 20
    lining: {layers: [{material: ceramic-fibre, thickness: 30 mm}]}
