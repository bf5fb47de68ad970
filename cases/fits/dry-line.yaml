# Five inputs of the dry line from a control room's export of three days, tested on a fourth day.
#   kilnflow fit cases/fits/dry-line.yaml
# The readings are invented: they are runs of this case with noise. The true values are in the comments below.
format: 1

case: ../dry-line-1d.yaml

parameters:
  units.tower.false-air: {start: 2 %, range: [0.5 %, 6 %], factor: 2}  # 2.8 %
  units.tower.top-efficiency: {start: 95 %, range: [88 %, 98 %], sigma: 2 %}  # 93.5 %
  units.kiln.dust.screen: {start: 4.5, range: [2, 10], factor: 1.5}  # 5.5
  units.tower.material.raw-meal.burnability.rate-factor: {start: 1, range: [0.2, 3], factor: 2}  # 0.7
  units.cooler.mixing-time: {start: 100 s, range: [30 s, 600 s], factor: 3}  # 160 s

points: dry-line-export.csv

columns:  # the file has the units, in the row below its tags
  WT-101: {set: units.tower.feed.mass-flow}
  FT-201: {set: units.kiln.fuel.firing-rate}
  AT-130: {reading: units.tower.exhaust_oxygen, sigma: 0.15 %}
  WT-140: {reading: units.tower.dust_share, sigma: 0.4 %}
  TT-131: {reading: units.tower.outlets.exhaust.temperature, sigma: 5 K}
  TT-210: {reading: units.kiln.flue_temperature, sigma: 20 K}
  TT-220: {reading: units.kiln.peak_temperature, sigma: 10 K}
  LAB-FCAO: {reading: units.kiln.free_lime, sigma: 0.1 %}
  TT-330: {reading: units.cooler.outlets.clinker.temperature, sigma: 3 K}

periods:
  monday: {from: 2026-03-02 06:00, to: 2026-03-02 13:00}
  tuesday: {from: 2026-03-03 06:00, to: 2026-03-03 13:00}
  wednesday: {from: 2026-03-04 06:00, to: 2026-03-04 13:00}
  thursday: {from: 2026-03-05 06:00, to: 2026-03-05 13:00, predict: true}

predict:
  scanned:  # a second test; under `points`, a scan is fitted like any reading
    set: {units.tower.feed.mass-flow: 226 t/h, units.kiln.fuel.firing-rate: 45.5 MW}
    readings:
      units.kiln.profile.T_shell:
        scan: {readings: dry-line-scan.csv, masks: [[12 m, 14 m], [46 m, 48 m]]}  # the tyres
        sigma: 10 K
    results: [line.heat_use, units.kiln.free_lime]
