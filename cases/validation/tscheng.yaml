# Tscheng's kiln, in which hot air heats sand, with the flows of run A16. The kiln is cut to the 2.11 m between the
# first and the last thermocouple, whose readings are the states of the streams that enter.
format: 1

units:
  kiln:
    type: kiln-bed
    feed: {mass-flow: 14.2 kg/h, temperature: 341 K}
    gas: {gas: air, mass-flow: 24.6 kg/h, temperature: 535 K}
    material:
      {inert: {}, bulk-density: 1650 kg/m3, emissivity: 0.9, grain-diameter: 0.73 mm, conductivity: 0.268 W/(m K)}
    length: 2.11 m
    diameter: 188.5 mm
    fill: 17 %
    rotation: 1.5 rpm
    lining:  # it gives the loss of the thesis's worked example, to which others fitted the last layer
      emissivity: 0.85
      layers:
        - {thickness: 1 mm, conductivity: 0.294 W/(m K)}
        - {thickness: 6.35 mm, conductivity: 45.2 W/(m K)}
        - {thickness: 6.35 mm, conductivity: 0.16 W/(m K)}
        - {thickness: 14.87 mm, conductivity: 0.08 W/(m K)}
      shell: {ambient-temperature: 25 degC, emissivity: 0.8}
