kilnflow_test(physics_tests
  SOURCES
    combustion/equilibrium_test.cpp
    combustion/finite_rate_test.cpp
    combustion/global_reaction_test.cpp
    combustion/mixture_test.cpp
    combustion/nitric_oxide_test.cpp
    combustion/pdf_test.cpp
    combustion/stoichiometry_test.cpp
    flame/flame_test.cpp
    gas/species_test.cpp
    gas/thermo_test.cpp
    gas/transport_test.cpp
    numerics/root_test.cpp
    numerics/sparse_array_test.cpp
    numerics/table_test.cpp
    radiation/grey_gas_test.cpp
    radiation/spectra_test.cpp
    turbulence/automatic_wall_test.cpp
    turbulence/closures_test.cpp
    turbulence/wall_laws_test.cpp
    units/stream_test.cpp
    walls/lining_test.cpp
    walls/shell_scan_test.cpp
    walls/surface_balance_test.cpp
  LIBRARIES kilnflow_physics GTest::gtest_main)

kilnflow_test(kiln_tests SOURCES units/kiln_material_test.cpp units/kiln_test.cpp units/lump_lime_test.cpp
  LIBRARIES kilnflow_physics GTest::gtest_main)
kilnflow_test(bed_tests SOURCES units/bed_depth_test.cpp units/custom_bed_test.cpp units/reacting_bed_test.cpp
  LIBRARIES kilnflow_physics GTest::gtest_main)
kilnflow_test(cooler_tests SOURCES units/cooler_test.cpp units/cooler_unit_test.cpp
  LIBRARIES kilnflow_physics GTest::gtest_main)
kilnflow_test(preheater_tests SOURCES units/preheater_test.cpp LIBRARIES kilnflow_physics GTest::gtest_main)
kilnflow_test(gas_path_tests SOURCES units/gas_path_test.cpp units/bath_test.cpp
  LIBRARIES kilnflow_physics GTest::gtest_main)
kilnflow_test(exchanger_tests SOURCES units/burner_test.cpp units/recuperator_test.cpp units/regenerator_test.cpp
  LIBRARIES kilnflow_physics GTest::gtest_main)

kilnflow_test(particle_tests SOURCES particles/particle_test.cpp LIBRARIES kilnflow_physics GTest::gtest_main)
kilnflow_test(fuel_tests SOURCES fuels/fuel_test.cpp fuels/piece_test.cpp LIBRARIES kilnflow_physics GTest::gtest_main)
kilnflow_test(heating_tests SOURCES units/heating_test.cpp walls/conduction_test.cpp
  LIBRARIES kilnflow_physics GTest::gtest_main)

find_package(benchmark QUIET)
if(benchmark_FOUND)
  add_executable(physics_benchmark EXCLUDE_FROM_ALL benchmark.cpp units/cooler_benchmark.cpp units/exchanger_benchmark.cpp)
  target_link_libraries(physics_benchmark PRIVATE kilnflow_physics benchmark::benchmark benchmark::benchmark_main)
endif()
