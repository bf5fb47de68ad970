#include "io/python/embedded_session.hpp"

#include <petscsys.h>
#include <unistd.h>

#include <cstdlib>
#include <set>
#include <stdexcept>
#include <string>

#include "mesh/session.hpp"

namespace kilnflow::io {
namespace {

/// No destructor may end it: at the process's exit, MPI's own state may be gone.
mesh::Session* embedded_session = nullptr;

std::set<std::string> variable_names() {
  std::set<std::string> names;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    names.emplace(text.substr(0, text.find('=')));
  }
  return names;
}

}  // namespace

void start_embedded_session() {
  int has_ended = 0;
  MPI_Finalized(&has_ended);
  if (has_ended != 0) throw std::runtime_error("MPI has been ended in this process, so no case can run in it any more");
  if (embedded_session != nullptr) return;
  const std::set<std::string> before = variable_names();
  PetscBool is_running = PETSC_FALSE;
  if (PetscInitialized(&is_running) == 0 && is_running == PETSC_FALSE) PETSC_COMM_WORLD = MPI_COMM_SELF;
  embedded_session = new mesh::Session();
  // Open MPI leaves variables by which a child would take itself for a rank of this job, and mpirun would not start.
  // It reads those on shared file pointers only when it opens a file.
  for (const std::string& name : variable_names()) {
    if (!before.contains(name) && !name.starts_with("OMPI_MCA_sharedfp")) unsetenv(name.c_str());
  }
}

void end_embedded_session() {
  int has_ended = 0;
  MPI_Finalized(&has_ended);
  if (has_ended == 0) delete embedded_session;
  embedded_session = nullptr;
}

}  // namespace kilnflow::io
