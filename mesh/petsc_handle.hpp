#pragma once

#include <petscsys.h>

#include <stdexcept>
#include <string>

namespace kilnflow::mesh {

class PetscFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The cause that PETSc gives for its last error.
[[nodiscard]] std::string petsc_message(PetscErrorCode code);

inline void check_petsc(PetscErrorCode code) {
  if (code != 0) throw PetscFailure("PETSc: " + petsc_message(code));
}

/// Owns a PETSc object such as a `Mat` or a `KSP`.
template <class Object, PetscErrorCode (*destroy)(Object*)>
class PetscHandle {
 public:
  PetscHandle() = default;
  PetscHandle(const PetscHandle&) = delete;
  PetscHandle& operator=(const PetscHandle&) = delete;
  PetscHandle(PetscHandle&&) = delete;
  PetscHandle& operator=(PetscHandle&&) = delete;
  ~PetscHandle() { destroy(&object_); }

  operator Object() const { return object_; }  // NOLINT(google-explicit-constructor)
  /// For the PETSc function that creates the object.
  [[nodiscard]] Object* address() { return &object_; }

 private:
  Object object_ = nullptr;
};

}  // namespace kilnflow::mesh
