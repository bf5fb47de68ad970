add_library(kilnflow_physics STATIC
  combustion/beta_pdf.cpp
  combustion/equilibrium.cpp
  combustion/gas_roles.cpp
  combustion/mixing_line.cpp
  combustion/mixture.cpp
  combustion/nitric_oxide.cpp
  combustion/pdf_sheet.cpp
  combustion/pdf_table.cpp
  combustion/stoichiometry.cpp
  flame/confined_flame.cpp
  flame/similar_flame.cpp
  flame/soot.cpp
  flame/wall_exchange.cpp
  gas/kinetic_theory.cpp
  gas/species.cpp
  gas/thermo.cpp
  gas/transport.cpp
  numerics/table.cpp
  radiation/grey_gas.cpp
  radiation/quadrature.cpp
  turbulence/wall_laws.cpp
  turbulence/wall_profile.cpp
  units/fittings.cpp
  units/stream.cpp
  walls/lining.cpp)
target_link_libraries(kilnflow_physics PUBLIC kilnflow_options Boost::headers fmt::fmt)
find_package(Eigen3 REQUIRED NO_MODULE)
target_link_libraries(kilnflow_physics PRIVATE Eigen3::Eigen)
target_sources(kilnflow_physics PRIVATE
  numerics/dense_lu.cpp
  units/exchangers/bank_flow.cpp
  units/exchangers/burner.cpp
  units/exchangers/burner_unit.cpp
  units/exchangers/checker.cpp
  units/exchangers/common_flue.cpp
  units/exchangers/correlations.cpp
  units/exchangers/effectiveness.cpp
  units/exchangers/element_grid.cpp
  units/exchangers/gas_flow.cpp
  units/exchangers/period.cpp
  units/exchangers/recuperator_unit.cpp
  units/exchangers/regenerator.cpp
  units/exchangers/regenerator_unit.cpp
  units/exchangers/tube_bank.cpp)
target_sources(kilnflow_physics PRIVATE
  units/cooler/cooler.cpp
  units/cooler/cooler_unit.cpp
  units/cooler/fit.cpp
  units/cooler/grate.cpp
  units/cooler/packed_bed.cpp
  units/cooler/scaled_properties.cpp
  units/cooler/section.cpp)
target_sources(kilnflow_physics PRIVATE
  units/fluidisation.cpp
  units/kiln/bed.cpp
  units/kiln/bed_findings.cpp
  units/kiln/charge.cpp
  units/kiln/counterflow.cpp
  units/kiln/cross_section.cpp
  units/kiln/fired_kiln.cpp
  units/kiln/firing.cpp
  units/kiln/kiln_report.cpp
  units/kiln/kiln_unit.cpp
  units/kiln/lumps.cpp
  units/kiln/minerals.cpp
  units/kiln/recipe.cpp
  units/kiln/scan_unit.cpp
  units/kiln/shaft_unit.cpp
  units/kiln/zones.cpp
  walls/refractories.cpp
  walls/shell_scan.cpp)
