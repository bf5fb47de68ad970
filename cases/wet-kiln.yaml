# A wet-process cement kiln of 5 m by 185 m by the zonal model, with the mix and the fuel of table 5.5 of Trubaev,
# Kuznetsov and Besedin (2008). doc/theory/kiln-bed.md describes the model.
#
# An output and a length together calibrate the kiln: the run reports `length_factor` and `chain_factor`. Put those in
# as `length-factor` and `chains.factor`, and then remove `length` to get the zones' lengths for another output, or
# remove `output` to get the output for another duty.
format: 1

units:
  kiln:
    type: kiln-bed
    output: 72 t/h
    length: 185 m
    shell-diameter: 5 m  # the lining is left to its default: fireclay, and coated basic brick above 1000 degC
    slope: 3.5 %
    rotation: 1 rpm
    feed: {temperature: 20 degC}
    material:
      raw-meal: {oxides: {CaO: 67.30 %, SiO2: 21.41 %, Al2O3: 7.90 %, Fe2O3: 3.39 %}}
      moisture: 40 %
    chains: {length: 45 m, bed-moisture: 8 %}  # as sampled behind them
    dust: {raised: 10 %, lost: 1 %}
    duty: {exit-temperature: 200 degC, peak-temperature: 1450 degC, discharge-temperature: 1200 degC}
    fuel: {gas: CH4, temperature: 20 degC}
    air: {gas: air, temperature: 380 degC}  # primary and secondary, mixed
    excess-air: 10 %
    limits: {practice: long-wet-kiln}
