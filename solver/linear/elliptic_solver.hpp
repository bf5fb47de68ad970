#pragma once

#include <memory>
#include <optional>

#include "solver/linear/conjugate_gradients.hpp"

namespace kilnflow::solver {

/// Diffusion problems, such as those of pressure and P1 radiation, by conjugate gradients. The preconditioner is our
/// multigrid cycle, which needs no assembled matrix. With any `-ksp_` or `-pc_` option the iteration is PETSc's. If the
/// radius is cut, or the user names a preconditioner with `-pc_type`, the matrix is assembled on the DMDA and PETSc's
/// preconditioners are used too, BoomerAMG by default.
class EllipticSolver {
 public:
  /// Throws std::invalid_argument if PETSc refuses the user's options.
  explicit EllipticSolver(const mesh::Layout& layout);
  ~EllipticSolver();

  /// Fill these on the owned cells and all their faces before each solve.
  [[nodiscard]] Conductances& matrix() { return multigrid_ ? multigrid_->matrix() : *own_matrix_; }

  /// Replaces the right side by a solution whose residual is `reduction` times smaller. Its halos are stale.
  void solve(Field& values, double reduction);

  /// All but the matrix. If they are placed in an arena as `group`, each solve is a visit.
  void list_work_arrays(mesh::WorkArrays& arrays);
  [[nodiscard]] mesh::Arena::Group& group() { return group_; }

 private:
  class Krylov;  // keeps PETSc's headers out of every model

  std::unique_ptr<RingMultigrid> multigrid_;
  std::optional<ConjugateGradients> gradients_;
  std::optional<Conductances> own_matrix_;
  mesh::Arena::Group group_;
  std::unique_ptr<Krylov> krylov_;  // null if `gradients_` solve
};

}  // namespace kilnflow::solver
