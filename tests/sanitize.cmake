# The build type Sanitize, which scripts/sanitize uses. With shared run-times, UBSan would ignore log_path.
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
target_compile_options(kilnflow_options INTERFACE ${sanitizers} -g1 -fno-omit-frame-pointer)
target_compile_definitions(kilnflow_options INTERFACE _GLIBCXX_ASSERTIONS KILNFLOW_VECTORISED=)
target_link_options(kilnflow_options INTERFACE ${sanitizers} -static-libasan -static-libubsan)
