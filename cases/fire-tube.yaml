# The furnace of a fire-tube steam boiler at full load, after Trubaev, Kuznetsov and Besedin (2008), section 4.9.
# They give the two diameters, the tube's length (5 m or more), the gas flow and an annular exit. All that is
# marked "assumed" is ours, so this is an example and not a validation.
# For their low load: --set "boundaries.fuel.normal-volume-flow=290 Nm3/h"
format: 1

domain: {length: 6 m, radius: 1.2 m}  # the reversal chamber's radius; its length of 1 m is assumed

gases:  # assumed
  natural-gas:
    mole-fractions: {CH4: 92 %, C2H6: 4 %, C3H8: 1 %, C4H10: 0.3 %, N2: 1.7 %, CO2: 1 %}

solids:
  water: {type: ring, z: [0, 5 m], r: [0.6 m, 1.2 m]}  # its bore is the fire tube

boundaries:  # the front plate around the burner is assumed to be refractory, and so adiabatic
  fuel:  # assumed: one plain nozzle, at about 210 m/s
    type: inlet
    side: z-min
    r: [0, 18 mm]
    gas: natural-gas
    normal-volume-flow: 725 Nm3/h  # the source's cubic metres are taken as normal ones
    temperature: 20 degC
  air:  # assumed: an unswirled ring, at about 45 m/s
    type: inlet
    side: z-min
    r: [18 mm, 130 mm]
    gas: air
    excess-air: 10 %
    temperature: 20 degC
  # Assumed: oxidised steel, 30 K above water that boils at 14 bar.
  tube: {type: wall, solid: water, side: r-min, temperature: &steel 225 degC, emissivity: 0.8}
  tube-plate: {type: wall, solid: water, side: z-max, temperature: *steel, emissivity: 0.8}
  chamber: {type: wall, side: r-max, z: [5.15 m, 6 m], temperature: *steel, emissivity: 0.8}
  back: {type: wall, side: z-max, temperature: *steel, emissivity: 0.8}
  # Assumed: a slot at the rim of the tube plate stands for the smoke tubes, so the gas has to turn back to leave.
  exit: {type: outlet, side: r-max, z: [5 m, 5.15 m]}
