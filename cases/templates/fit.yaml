# A fit of the kiln template to readings, with a prediction.
#   kilnflow init kiln > kiln.yaml    is the case that it needs beside it
#   kilnflow check fit.yaml           shows the readings as they were understood, or all the errors
#   kilnflow fit fit.yaml             writes results/fit/report.html and the fitted case
# The readings are invented. doc/reference/fit-files.md lists every key.
format: 1

case: kiln.yaml  # relative to this file

parameters:  # paths as for --set; `sigma` or `factor` makes the start a prior
  units.kiln.material.raw-meal.precalcined: {start: 35 %, range: [20 %, 50 %], sigma: 5 %}
  units.kiln.lining.layers.0.thickness: {start: 200 mm, range: [80 mm, 220 mm]}

points:  # or the name of a CSV file with a row for each
  usual:
    readings:  # paths in summary.json, each with the standard deviation of its error
      boundaries.exit.temperature: {value: 1115 degC, sigma: 30 K}
      units.kiln.peak_temperature: {value: 1450 degC, sigma: 20 K}
      units.kiln.shell_temperature: {value: 335 degC, sigma: 10 K}

predict:
  more-fuel:
    set: {boundaries.fuel.firing-rate: 47 MW}
    results: [units.kiln.peak_temperature, units.kiln.shell_temperature]

# For every trial, such as a coarser mesh for a first look:
# set: {mesh.refine: 0.5}
