set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(nlohmann_json REQUIRED)

find_file(KILNFLOW_D3 d3.min.js PATHS /usr/share/nodejs/d3/dist DOC "d3.min.js of D3 5, for reports")
find_file(KILNFLOW_D3_SANKEY d3-sankey.min.js PATHS /usr/share/nodejs/d3-sankey/dist DOC "d3-sankey.min.js 0.12")
if(NOT EXISTS "${KILNFLOW_D3}" OR NOT EXISTS "${KILNFLOW_D3_SANKEY}")
  message(FATAL_ERROR "kilnflow's reports need D3 (on Debian: node-d3). Elsewhere run `npm install d3@5 d3-sankey` and "
    "give -DKILNFLOW_D3=.../d3/dist/d3.min.js -DKILNFLOW_D3_SANKEY=.../d3-sankey/dist/d3-sankey.min.js")
endif()
get_filename_component(d3_folder ${KILNFLOW_D3} DIRECTORY)
find_file(KILNFLOW_D3_LICENCE NAMES LICENSE copyright PATHS ${d3_folder}/.. /usr/share/doc/node-d3 NO_DEFAULT_PATH
  REQUIRED DOC "D3's licence, which every report carries")

# In an order in which each comes after those that it imports.
set(scripts
  content.js names.js measures.js elements.js frame.js line_chart.js colours.js raster.js colour_map.js headline.js
  sections.js shell.js table_charts.js profiles.js heat_flows.js sankey.js streams.js units.js convergence.js run.js
  study.js main.js)
list(TRANSFORM scripts PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/web/)

add_custom_command(OUTPUT page_text.cpp
  COMMAND ${CMAKE_COMMAND} "-DLIBRARIES=${KILNFLOW_D3};${KILNFLOW_D3_SANKEY}" "-DSCRIPTS=${scripts}"
    -DLICENCE=${KILNFLOW_D3_LICENCE} -DOUTPUT=page_text.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS embed.cmake web/page.html web/report.css ${scripts} ${KILNFLOW_D3} ${KILNFLOW_D3_SANKEY}
  VERBATIM)

add_library(kilnflow_report OBJECT
  numbers.cpp page.cpp report.cpp run_content.cpp sections.cpp shell.cpp source_files.cpp stored_fields.cpp
  study_content.cpp tables.cpp ${CMAKE_CURRENT_BINARY_DIR}/page_text.cpp)
target_link_libraries(kilnflow_report PRIVATE kilnflow_solver HDF5::HDF5 nlohmann_json::nlohmann_json)
target_sources(kilnflow_io PRIVATE $<TARGET_OBJECTS:kilnflow_report>)
