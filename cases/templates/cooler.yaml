# A grate cooler for clinker.
# Put in your own sizes and flows. `kilnflow check` shows what follows from them, and `kilnflow run` solves the case.
# A bare number is SI. doc/reference/keys.md lists every key and unit.
format: 1

units:  # with no `domain`, they run alone
  cooler:  # doc/cement-line.md
    type: cooler
    clinker: {mass-flow: 100 t/h, temperature: 1400 degC}
    air: {gas: air, temperature: 20 degC}  # the sections set its flow
    width: 3.2 m
    granules: {diameter: 15 mm}
    sections:  # from the hot end; each takes two of air, bed-height, pressure-drop and clinker-temperature
      - {length: 3 m, air: 0.40 Nm3/kg, bed-height: 0.6 m}  # the air is per kilogram of clinker, or a flow
      - {length: 6 m, air: 0.65 Nm3/kg, bed-height: 0.6 m}
      - {length: 9 m, air: 0.80 Nm3/kg, bed-height: 0.6 m}
    offtakes:  # the hottest air first; the rest leaves by the port `vent`
      hood: {air: 0.85 Nm3/kg}

    # What no drawing gives has the values of an ordinary cooler. To fit them to a temperature measured in your plant:
    # fit: {parameter: mixing-length, outlet: vent, temperature: 280 degC}
