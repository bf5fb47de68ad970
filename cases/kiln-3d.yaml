# A 40 MW natural-gas flame in a turning, sloping kiln with a bed, in three dimensions: 153,600 cells.
# doc/reference/keys.md lists every key and unit. For a quick look: --set mesh.refine=0.5 --set mesh.theta.cells=12
# Seen from the feed end (z-max), theta runs anticlockwise from the x axis: 90 deg is up and 270 deg is down.
format: 1

domain:
  length: 50 m
  radius: 1.8 m  # inside the lining
  rotation: 3 rpm  # towards +theta; the lining and the dam turn with it
  gravity: 9.81 m/s2  # lifts the flame
  slope: 3.5 %  # the burner is at the low end, where the product leaves

mesh:  # segments end where the burner and the dam do, so that cells follow their edges
  z:
    - {to: 2 m, cells: 14, stretch: 0.3}  # beside the burner pipe
    - {to: 20 m, cells: 88, stretch: 5}  # the flame
    - {to: 36 m, cells: 34, stretch: 1.3}
    - {to: 37 m, cells: 3}  # the dam
    - {to: 50 m, cells: 21, stretch: 2}
  r:
    - {to: 50 mm, cells: 4}  # fuel
    - {to: 80 mm, cells: 2}
    - {to: 120 mm, cells: 4}  # primary air
    - {to: 250 mm, cells: 5, stretch: 2}  # the pipe's refractory coat
    - {to: 1.5 m, cells: 20, stretch: 2.5}
    - {to: 1.8 m, cells: 5, stretch: 0.6}  # the dam
  theta: {cells: 24}

gases:  # `air` is dry air
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

solids:  # where they overlap, the first counts
  burner: {type: ring, z: [0, 2 m], r: [0, 250 mm]}
  charge: {type: bed, fill: 12 %, angle-of-repose: 35 deg}  # the rotation carries it up, to 305 deg
  dam: {type: ring, z: [36 m, 37 m], r: [1.5 m, 1.8 m]}

boundaries:  # a face that no boundary claims, such as the burner's coat, is an adiabatic wall
  fuel:
    type: inlet
    solid: burner
    side: z-max  # its tip
    r: [0, 50 mm]
    gas: natural-gas
    firing-rate: 40 MW  # by the lower heating value; about 150 m/s
    temperature: 20 degC
    tilt: &aim {angle: 2 deg, towards: 305 deg}  # at the bed
  primary-air:  # a cold, swirling ring around the fuel: about a tenth of the air
    type: inlet
    solid: burner
    side: z-max
    r: [80 mm, 120 mm]
    gas: air
    normal-volume-flow: 4000 Nm3/h
    temperature: 40 degC
    swirl-number: 0.4
    tilt: *aim
  secondary-air:  # hot, from the cooler, through what the burner, the bed and the lance leave of the end
    type: inlet
    side: z-min
    r: [250 mm, 1.8 m]
    gas: air
    excess-air: 10 %  # sets this flow, counting the other air too
    temperature: 900 degC
  lance:  # cooling air above the burner; two cells wide in theta
    type: inlet
    side: z-min
    centre: {r: 0.75 m, theta: 90 deg}
    r: [0, 200 mm]  # around that centre
    gas: air
    normal-volume-flow: 2000 Nm3/h
    temperature: 150 degC
  bed:
    type: wall
    solid: charge
    temperature: [[0 m, 1200 degC], [15 m, 1450 degC], [25 m, 1300 degC], [50 m, 850 degC]]  # linear between rows
    emissivity: 0.9
  lining:
    type: wall
    side: r-max
    layers:  # from the inside out
      - {thickness: 200 mm, conductivity: [[400 degC, 2.8 W/(m K)], [1200 degC, 2.2 W/(m K)]]}  # brick
      - {thickness: 40 mm, conductivity: 0.5 W/(m K)}  # insulation
      - {thickness: 30 mm, conductivity: 45 W/(m K)}  # steel
    shell: {ambient-temperature: 20 degC, emissivity: 0.85}
  exit: {type: outlet, side: z-max}
