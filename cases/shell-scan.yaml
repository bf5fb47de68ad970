# The coating in the burning zone of a cement kiln, from the temperature of its shell. The readings are invented.
# doc/theory/shell-scan.md has the method. The same `lining` in a kiln-bed takes the wall's temperature from the flame.
format: 1

units:
  scan:
    type: shell-scan
    shell-diameter: 5 m
    lining:
      zones:  # from the burner; the bricks as they were last measured, without coating
        - z: [0 m, 36 m]
          layers: [{material: magnesia-spinel, thickness: 220 mm}, {material: steel, thickness: 50 mm}]
        - z: [36 m, 48 m]
          layers: [{material: high-alumina, thickness: 220 mm}, {material: steel, thickness: 40 mm}]
      shell: {ambient-temperature: 15 degC, wind: 2 m/s}
      scan:
        readings: shell-scan.csv
        masks: [[11 m, 13 m]]  # a tyre
    wall-temperature: [[0 m, 1300 degC], [14 m, 1520 degC], [26 m, 1480 degC], [48 m, 1150 degC]]  # an estimate
