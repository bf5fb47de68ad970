#include "mesh/petsc_handle.hpp"

namespace kilnflow::mesh {
namespace {

/// `Text` is const from PETSc 3.25 on.
template <class Text>
std::string message_by(PetscErrorCode (*describe)(PetscErrorCode, const char**, Text**), PetscErrorCode code) {
  const char* kind = nullptr;
  Text* detail = nullptr;
  describe(code, &kind, &detail);
  if (detail != nullptr && *detail != '\0') return detail;
  return kind != nullptr ? kind : "error";
}

}  // namespace

std::string petsc_message(PetscErrorCode code) { return message_by(PetscErrorMessage, code); }

}  // namespace kilnflow::mesh
