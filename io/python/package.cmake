# The Python package. build/python/kilnflow holds it as it is installed.
set(KILNFLOW_PYTHON /usr/bin/python3 CACHE FILEPATH "The Python for the package and the system tests")
set(Python_EXECUTABLE ${KILNFLOW_PYTHON})
find_package(Python 3.10 QUIET COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
  find_package(pybind11 2.10 QUIET CONFIG)
endif()
option(KILNFLOW_PYTHON_PACKAGE "Build the Python package, where Python's headers and pybind11 are found" ON)
if(NOT KILNFLOW_PYTHON_PACKAGE)
  return()
elseif(NOT Python_FOUND OR NOT pybind11_FOUND)
  message(WARNING "The Python package is left out: it needs the headers of ${KILNFLOW_PYTHON}, of version 3.10 or "
    "later, and pybind11 2.10 (on Debian: python3-dev pybind11-dev). -DKILNFLOW_PYTHON_PACKAGE=OFF silences this.")
  return()
endif()

set(package ${PROJECT_BINARY_DIR}/python/kilnflow)
Python_add_library(kilnflow_python MODULE WITH_SOABI python/module.cpp python/embedded_session.cpp)
target_link_libraries(kilnflow_python PRIVATE kilnflow_api pybind11::headers)
target_compile_options(kilnflow_python PRIVATE ${kilnflow_cold_options})
target_link_options(kilnflow_python PRIVATE LINKER:--as-needed)
set_target_properties(kilnflow_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})

file(GLOB python_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_LIST_DIR}/kilnflow
  ${CMAKE_CURRENT_LIST_DIR}/kilnflow/*.py ${CMAKE_CURRENT_LIST_DIR}/kilnflow/*.pyi
  ${CMAKE_CURRENT_LIST_DIR}/kilnflow/py.typed)
foreach(file IN LISTS python_files)
  add_custom_command(OUTPUT ${package}/${file} DEPENDS ${CMAKE_CURRENT_LIST_DIR}/kilnflow/${file}
    COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_LIST_DIR}/kilnflow/${file} ${package}/${file} VERBATIM)
  target_sources(kilnflow_python PRIVATE ${package}/${file})
endforeach()
add_dependencies(kilnflow_product kilnflow_python)
set(kilnflow_python_version ${Python_VERSION_MAJOR}.${Python_VERSION_MINOR} PARENT_SCOPE)
