# Compiles cases/templates into the program, so that `kilnflow init` works wherever it is installed.
set(entries "")
foreach(name kiln dry-line cement-line coal-kiln lime-kiln furnace cooler recuperator stove study fit optimise)
  set(path ${PROJECT_SOURCE_DIR}/cases/templates/${name}.yaml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  file(READ ${path} text)
  string(APPEND entries "      Template{\"${name}\", R\"yaml(${text})yaml\"},\n")
endforeach()

file(CONFIGURE OUTPUT templates.cpp @ONLY CONTENT [[
#include "io/cli/templates.hpp"

#include <array>

std::span<const kilnflow::io::Template> kilnflow::io::templates() {
  static constexpr std::array all{
@entries@  };
  return all;
}
]])
target_sources(kilnflow_cli PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/templates.cpp)
