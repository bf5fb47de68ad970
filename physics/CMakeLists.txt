add_library(kilnflow_physics STATIC
  combustion/equilibrium.cpp
  combustion/mixture.cpp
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
  turbulence/wall_laws.cpp
  turbulence/wall_profile.cpp
  units/fittings.cpp
  units/stream.cpp
  walls/lining.cpp)
target_link_libraries(kilnflow_physics PUBLIC kilnflow_options Boost::headers fmt::fmt)
target_sources(kilnflow_physics PRIVATE
  units/cooler/cooler.cpp
  units/cooler/cooler_unit.cpp
  units/cooler/fit.cpp
  units/cooler/grate.cpp
  units/cooler/packed_bed.cpp
  units/cooler/scaled_properties.cpp
  units/cooler/section.cpp)
