#pragma once

#include <petscsys.h>

#include <stdexcept>
#include <string>

namespace kilnflow::mesh {

class PetscFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

inline void check_petsc(PetscErrorCode code) {
  if (code == 0) return;
  const char* kind = nullptr;
  char* detail = nullptr;
  PetscErrorMessage(code, &kind, &detail);
  throw PetscFailure(std::string("PETSc: ") + (detail != nullptr && *detail != '\0' ? detail
                                               : kind != nullptr                    ? kind
                                                                                    : "error"));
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
