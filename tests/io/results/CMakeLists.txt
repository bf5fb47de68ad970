set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(VTK 9.1 REQUIRED COMPONENTS CommonCore CommonDataModel IOXML)
find_package(nlohmann_json REQUIRED)

kilnflow_test(results_test
  SOURCES main.cpp results_test.cpp summary_test.cpp
  LIBRARIES kilnflow_io HDF5::HDF5 VTK::CommonCore VTK::CommonDataModel VTK::IOXML nlohmann_json::nlohmann_json)
