# Joins web/page.html, its styles, the LIBRARIES, their LICENCE and the SCRIPTS into the texts of page.hpp, in OUTPUT.
cmake_minimum_required(VERSION 3.22)

file(READ ${CMAKE_CURRENT_LIST_DIR}/web/report.css style)
file(READ ${LICENCE} licence)

foreach(path IN LISTS LIBRARIES)
  file(READ ${path} text)
  string(REGEX REPLACE "//# sourceMappingURL=[^\n]*" "" text "${text}")
  string(APPEND libraries "${text}\n")
endforeach()

# A page that is one file cannot import, so the modules become one.
foreach(path IN LISTS SCRIPTS)
  file(READ ${path} text)
  string(REGEX REPLACE "\nimport [^;]*;" "" text "\n${text}")
  string(REPLACE "\nexport " "\n" text "${text}")
  string(APPEND script "${text}")
endforeach()

if("${libraries}${script}" MATCHES "</script|<!--")
  message(FATAL_ERROR "A script of the report holds \"${CMAKE_MATCH_0}\", which would break the page")
endif()

file(READ ${CMAKE_CURRENT_LIST_DIR}/web/page.html page)
set(data ")page\"sv;\nconst std::string_view page_end = R\"page(")
string(CONFIGURE "${page}" page @ONLY)
file(WRITE ${OUTPUT} "#include \"io/report/page.hpp\"\n\nnamespace kilnflow::io::report {\n"
  "using namespace std::string_view_literals;\n"
  "const std::string_view page_start = R\"page(${page})page\"sv;\n}\n")
