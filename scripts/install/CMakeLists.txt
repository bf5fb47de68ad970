# What `cmake --install` puts under the prefix, and the Debian package that CPack makes of it.
include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR}/kilnflow)

# Libraries from environment modules or Spack are then found without loading those.
set_target_properties(kilnflow PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS kilnflow)

install(DIRECTORY ${PROJECT_SOURCE_DIR}/cases DESTINATION ${data} PATTERN results EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/scripts/slurm DESTINATION ${data} USE_SOURCE_PERMISSIONS)
install(FILES ${PROJECT_SOURCE_DIR}/scripts/paraview-pictures.py DESTINATION ${data})
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/doc TYPE DOC)

# The folder depends on the prefix, which is known only when installing.
if(TARGET kilnflow_python)
  install(CODE "execute_process(COMMAND [[${KILNFLOW_PYTHON}]] [[${CMAKE_CURRENT_SOURCE_DIR}/site_folder.py]]
    \"\${CMAKE_INSTALL_PREFIX}\" OUTPUT_VARIABLE site OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)")
  set_target_properties(kilnflow_python PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS kilnflow_python DESTINATION "\${site}/kilnflow")
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/io/python/kilnflow DESTINATION "\${site}" PATTERN __pycache__ EXCLUDE)
endif()

# install_printed(FILE WORD...) installs what `kilnflow WORD...` prints.
function(install_printed file)
  list(JOIN ARGN " " words)
  string(CONFIGURE [[
    cmake_path(SET path "@file@")
    cmake_path(ABSOLUTE_PATH path BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}")
    cmake_path(GET path PARENT_PATH folder)
    message(STATUS "Installing: $ENV{DESTDIR}${path}")
    file(MAKE_DIRECTORY "$ENV{DESTDIR}${folder}")
    execute_process(COMMAND "$<TARGET_FILE:kilnflow>" @words@ OUTPUT_FILE "$ENV{DESTDIR}${path}"
      COMMAND_ERROR_IS_FATAL ANY)
    file(CHMOD "$ENV{DESTDIR}${path}" PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES "${path}")
  ]] code @ONLY)
  install(CODE "${code}")
endfunction()

install_printed(${CMAKE_INSTALL_MANDIR}/man1/kilnflow.1 manual)
install_printed(${CMAKE_INSTALL_DATADIR}/bash-completion/completions/kilnflow completion bash)
install_printed(${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions/_kilnflow completion zsh)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The kilnflow developers" CACHE STRING "The maintainer of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "flow, combustion and heat transfer in rotary kilns and furnaces")
set(CPACK_PACKAGE_DESCRIPTION "A parallel finite-volume solver for the steady flame in a gas-fired rotary kiln
or cylindrical furnace, with its bed, cooler, recuperator or stoves.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)  # for mpirun
if(TARGET kilnflow_python)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS
    ", python${kilnflow_python_version}, python3-numpy, python3-pandas, python3-xarray, python3-matplotlib")
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "paraview, bash-completion, python3-scipy")
set(CPACK_OUTPUT_CONFIG_FILE ${PROJECT_BINARY_DIR}/CPackConfig.cmake)
include(CPack)
