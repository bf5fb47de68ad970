# Steel slabs in a chamber furnace that is brought up to heat and held. Their underside lies on supports and sees a
# cooler furnace. The values are typical ones, not those of a measured plant. See doc/theory/loads.md.
format: 1

units:
  slabs:
    type: batch-load
    shape: slab
    thickness: 250 mm
    material: carbon-steel
    mass: 20 t
    initial-temperature: 20 degC
    furnace:
      temperature: [[0 h, 800 degC], [2 h, 1250 degC], [7 h, 1250 degC]]
      emissivity: 0.7
      convection: 20 W/(m2 K)
    back:
      temperature: [[0 h, 700 degC], [2 h, 1200 degC]]
      emissivity: 0.45
    target: {temperature: 1180 degC, spread: 30 K}
