#pragma once

#include "solver/linear/ring_multigrid.hpp"

namespace kilnflow::solver {

/// Conjugate gradients on the fields themselves, preconditioned by a multigrid cycle. Most solves end after one step,
/// and then need one reduction. PETSc's need five, three more arrays, and a copy on each way to and from the cycle.
class ConjugateGradients {
 public:
  static constexpr int most_steps = 50;  // the outer iteration picks up whatever is left

  ConjugateGradients(const mesh::Layout& layout, RingMultigrid& multigrid)
      : layout_(layout), multigrid_(multigrid), direction_(layout.field()), image_(layout.field()) {}

  /// As `EllipticSolver::solve`, with the multigrid's matrix.
  void solve(Field& values, double reduction);

  void list_work_arrays(mesh::WorkArrays& arrays) { arrays.insert(arrays.end(), {&direction_, &image_}); }

 private:
  const mesh::Layout& layout_;
  RingMultigrid& multigrid_;
  Field direction_;
  Field image_;  // of the direction under the matrix
};

}  // namespace kilnflow::solver
