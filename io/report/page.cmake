# Compiles the report's page, with its scripts and D3, into the program.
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
  content.js measures.js names.js elements.js frame.js line_chart.js colours.js raster.js colour_map.js line.js
  tower.js sections.js shell.js table_charts.js streams.js fuels.js headline.js profiles.js heat_flows.js units.js
  sankey.js probes.js
  convergence.js run.js cases.js case_table.js study.js comparison.js search.js fit.js optimum.js main.js)
list(TRANSFORM scripts PREPEND ${CMAKE_CURRENT_LIST_DIR}/web/)

add_custom_command(OUTPUT page_text.cpp
  COMMAND ${CMAKE_COMMAND} "-DLIBRARIES=${KILNFLOW_D3};${KILNFLOW_D3_SANKEY}" "-DSCRIPTS=${scripts}"
    -DLICENCE=${KILNFLOW_D3_LICENCE} -DOUTPUT=page_text.cpp -P ${CMAKE_CURRENT_LIST_DIR}/embed.cmake
  DEPENDS ${CMAKE_CURRENT_LIST_DIR}/embed.cmake ${CMAKE_CURRENT_LIST_DIR}/web/page.html
    ${CMAKE_CURRENT_LIST_DIR}/web/report.css ${scripts} ${KILNFLOW_D3} ${KILNFLOW_D3_SANKEY}
  VERBATIM)
target_sources(kilnflow_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page_text.cpp)
