# How much the benchmark kiln's results depend on its mesh: the observed order and the grid convergence index.
format: 1

case: ../kiln-benchmark.yaml

set:
  solver.tolerance: 1.0e-6  # so that the meshes, and not the iteration, make the differences

vary:
  mesh.refine: [0.5, 1, 2]

results: [flame.length, flame.peak_temperature, boundaries.exit.temperature, boundaries.lining.heat_radiative]
