# A 2 MW gas-fired furnace with two ways to lower its NO, both of them in use here. doc/reference/comparisons.md gives
# what each gains.
format: 1

models: {nox: thermal}

domain: {length: 8 m, radius: 0.7 m}

boundaries:
  fuel: {type: inlet, side: z-min, r: [0, 18 mm], gas: CH4, firing-rate: 2 MW, temperature: 20 degC}
  air: {type: inlet, side: z-min, r: [25 mm, 130 mm], from: wind-box.out}
  front: {type: wall, side: r-max, z: [0, 4 m], temperature: 1000 degC}
  staged-air: {type: inlet, side: r-max, z: [4 m, 4.02 m], from: stages.second}
  back: {type: wall, side: r-max, z: [4.02 m, 8 m], temperature: 1000 degC}
  exit: {type: outlet, side: z-max, r: [0, 0.35 m]}

units:
  stages:  # 5 % excess air in all, and an air ratio of 0.8 at the burner
    type: splitter
    in: {gas: air, temperature: 400 degC, mass-flow: 0.7235 kg/s}
    branches: {second: {share: 23.8 %}}
  boiler: {type: duct, in: {from: exit}, temperature-drop: 800 K}  # stands for whatever recovers the heat
  stack: {type: splitter, in: {from: boiler.out}, branches: {back: {share: 12 %}}}
  wind-box: {type: mixer, inlets: {air: {from: stages.rest}, flue: {from: stack.back}}}
