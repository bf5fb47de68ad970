add_library(kilnflow_physics STATIC
  combustion/equilibrium.cpp
  combustion/mixture.cpp
  combustion/stoichiometry.cpp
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
