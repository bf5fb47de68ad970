#pragma once

/// MPI and PETSc within another program, which may use MPI itself or start kilnflow's executable. Each of its processes
/// solves alone.
namespace kilnflow::io {

/// Does nothing after the first call.
void start_embedded_session();
/// They cannot start again.
void end_embedded_session();

}  // namespace kilnflow::io
