# Writes OUTPUT, which names the VERSION and the commit that SOURCE is at. It is touched only if they have changed.
cmake_minimum_required(VERSION 3.22)
set(commit "$Format:%H$")  # git archive fills this in
if(NOT commit MATCHES "^[0-9a-f]+$")
  set(commit unknown)
endif()
if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git --no-optional-locks rev-parse HEAD WORKING_DIRECTORY ${SOURCE}
    OUTPUT_VARIABLE head OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE failed ERROR_QUIET)
  if(NOT failed)
    execute_process(COMMAND git --no-optional-locks status --porcelain --untracked-files=no WORKING_DIRECTORY ${SOURCE}
      OUTPUT_VARIABLE changes ERROR_QUIET)
    set(commit ${head})
    if(changes)
      string(APPEND commit -modified)
    endif()
  endif()
endif()
file(CONFIGURE OUTPUT ${OUTPUT} @ONLY
  CONTENT "const char kilnflow_version[] = \"@VERSION@\";\nconst char kilnflow_commit[] = \"@commit@\";\n")
