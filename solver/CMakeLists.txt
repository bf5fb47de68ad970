find_package(Eigen3 REQUIRED NO_MODULE)

add_library(kilnflow_solver STATIC
  bed/bed_wall.cpp
  case.cpp
  combustion/nitric_oxide.cpp
  combustion/presumed_pdf.cpp
  combustion/variance.cpp
  combustion/soot.cpp
  discretisation/convection_diffusion.cpp
  discretisation/scalar_transport.cpp
  flame/analytical.cpp
  flame/burner.cpp
  flow/curvature.cpp
  flow/flow.cpp
  flow/momentum.cpp
  flow/sample.cpp
  geometry.cpp
  heat/energy.cpp
  heat/species.cpp
  heat/wall_heat.cpp
  iteration/anderson.cpp
  iteration/convergence.cpp
  iteration/level.cpp
  iteration/pace.cpp
  iteration/snapshot.cpp
  iteration/swing_damper.cpp
  linear/elliptic_solver.cpp
  linear/line_solver.cpp
  linear/multigrid.cpp
  linear/radial_lines.cpp
  linear/ring_multigrid.cpp
  plant/broyden.cpp
  plant/coupling.cpp
  plant/flowsheet.cpp
  plant/network.cpp
  plant/plant_report.cpp
  plant/stream_vector.cpp
  plant/target_search.cpp
  radiation/layer_correction.cpp
  radiation/p1.cpp
  radiation/transfer.cpp
  report/axial.cpp
  report/boundary_totals.cpp
  report/cup.cpp
  report/fields.cpp
  report/flue.cpp
  report/report.cpp
  report/swing.cpp
  report/wall_faces.cpp
  setup/inflow.cpp
  setup/mesh_design.cpp
  setup/objections.cpp
  setup/placement.cpp
  setup/region.cpp
  solve.cpp
  turbulence/closure.cpp
  turbulence/eddy_equations.cpp
  turbulence/turbulence.cpp
  turbulence/wall_distance.cpp
  turbulence/wall_treatment.cpp)
target_link_libraries(kilnflow_solver PUBLIC kilnflow_mesh kilnflow_physics fmt::fmt PRIVATE Eigen3::Eigen)
# GCC notes that wide vectors are passed differently without AVX; these never leave their file.
set_source_files_properties(linear/radial_lines.cpp PROPERTIES COMPILE_OPTIONS -Wno-psabi)
