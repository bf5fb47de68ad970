#pragma once

#include <petscdm.h>

#include "mesh/layout.hpp"
#include "mesh/petsc_handle.hpp"

namespace kilnflow::mesh {

/// The PETSc DMDA of a layout, for matrices and vectors over its cells. Its (x, y, z) are (r, theta, z).
class DistributedArray {
 public:
  explicit DistributedArray(const Layout& layout);

  [[nodiscard]] DM get() const { return array_; }

 private:
  PetscHandle<DM, DMDestroy> array_;
};

}  // namespace kilnflow::mesh
