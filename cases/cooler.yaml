# The grate cooler of a 3000 t/d dry-process line, from typical values; it is not a measured plant.
# doc/theory/cooler.md describes the model. With no `domain`, the units run alone.
format: 1

units:
  cooler:
    type: cooler
    clinker: {mass-flow: 125 t/h, temperature: 1400 degC}
    air: {gas: air, temperature: 25 degC}  # the sections set its flow
    width: 3.6 m
    granules:
      diameter: 15 mm
      density: 2700 kg/m3
      conductivity: 0.64 W/(m K)
      heat-capacity:  # J/(kg K), after VDZ (1992); without it, that of an ordinary clinker's compounds and melt
        [[0 degC, 729], [100 degC, 832], [200 degC, 908], [300 degC, 962],
         [400 degC, 999], [500 degC, 1025], [600 degC, 1043], [700 degC, 1060],
         [800 degC, 1081], [900 degC, 1109], [1000 degC, 1152], [1100 degC, 1213],
         [1200 degC, 1299], [1300 degC, 1413], [1400 degC, 1561], [1500 degC, 1749]]
    porosity: 0.42
    grate: {loss: 1500}  # about 4 % of open area
    # No drawing gives the next two. Fit one of them to your plant, for example with
    #   fit: {parameter: mixing-length, outlet: vent, temperature: 280 degC}
    channel: {width: 10 %, porosity: 0.8}
    mixing-length: 3 m
    sections:  # from the hot end; each takes two of air, bed-height, pressure-drop and clinker-temperature
      - {length: 2 m, air: 0.28 Nm3/kg, bed-height: 0.6 m}
      - {length: 3 m, air: 0.36 Nm3/kg, bed-height: 0.6 m}
      - {length: 4 m, air: 0.40 Nm3/kg, bed-height: 0.6 m}
      - {length: 5 m, air: 0.40 Nm3/kg, bed-height: 0.6 m}
      - {length: 6 m, air: 0.41 Nm3/kg, bed-height: 0.6 m}
    offtakes:  # the hottest air; the rest leaves by the port `vent`
      hood: {air: 0.85 Nm3/kg}  # 0.33 of secondary and 0.52 of tertiary air
