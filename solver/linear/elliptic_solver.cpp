#include "solver/linear/elliptic_solver.hpp"

#include <petscdmda.h>
#include <petscksp.h>

#include <cmath>
#include <limits>
#include <stdexcept>
#include <string_view>

#include "mesh/distributed_array.hpp"
#include "mesh/timing.hpp"

namespace kilnflow::solver {
namespace {

using mesh::check_petsc;

bool option_given(const char* name) {
  PetscBool given = PETSC_FALSE;
  check_petsc(PetscOptionsHasName(nullptr, nullptr, name, &given));
  return given == PETSC_TRUE;
}

bool solver_options_given() {
  char* all = nullptr;
  check_petsc(PetscOptionsGetAll(nullptr, &all));
  const std::string_view options(all);
  const bool given = options.find("-ksp_") != std::string_view::npos || options.find("-pc_") != std::string_view::npos;
  check_petsc(PetscFree(all));
  return given;
}

}  // namespace

/// PETSc's iteration, preconditioned by our multigrid cycle or, without one, on the assembled matrix.
class EllipticSolver::Krylov {
 public:
  Krylov(const mesh::Layout& layout, const Conductances& matrix, RingMultigrid* multigrid);

  void solve(Field& values, double reduction);

 private:
  static PetscErrorCode multiply(Mat shell, Vec in, Vec out);
  static PetscErrorCode precondition(PC shell, Vec in, Vec out);
  void assemble();
  void copy(const Field& from, Vec to) const;
  void copy(Vec from, Field& to) const;

  const mesh::Layout& layout_;
  const Conductances& matrix_;
  RingMultigrid* multigrid_;
  bool tolerance_given_ = option_given("-ksp_rtol");
  mesh::PetscHandle<Vec, VecDestroy> right_side_;
  mesh::PetscHandle<Vec, VecDestroy> solution_;
  mesh::PetscHandle<Mat, MatDestroy> operator_;
  mesh::PetscHandle<KSP, KSPDestroy> krylov_;
};

EllipticSolver::Krylov::Krylov(const mesh::Layout& layout, const Conductances& matrix, RingMultigrid* multigrid)
    : layout_(layout), matrix_(matrix), multigrid_(multigrid) {
  const auto owned = static_cast<PetscInt>(layout.cells().size());
  check_petsc(VecCreateMPI(layout.communicator(), owned, PETSC_DETERMINE, right_side_.address()));
  check_petsc(VecDuplicate(right_side_, solution_.address()));
  check_petsc(KSPCreate(layout.communicator(), krylov_.address()));
  check_petsc(KSPSetType(krylov_, KSPCG));
  check_petsc(KSPSetNormType(krylov_, KSP_NORM_UNPRECONDITIONED));
  check_petsc(KSPSetTolerances(krylov_, PETSC_DEFAULT, 0.0, 1e30, ConjugateGradients::most_steps));
  PC preconditioner = nullptr;
  check_petsc(KSPGetPC(krylov_, &preconditioner));
  if (multigrid == nullptr) {
    check_petsc(DMCreateMatrix(mesh::DistributedArray(layout).get(), operator_.address()));
#ifdef PETSC_HAVE_HYPRE
    check_petsc(PCSetType(preconditioner, PCHYPRE));
#else
    check_petsc(PCSetType(preconditioner, PCGAMG));
#endif
  } else {
    check_petsc(MatCreateShell(layout.communicator(), owned, owned, PETSC_DETERMINE, PETSC_DETERMINE, this,
                               operator_.address()));
    check_petsc(MatShellSetOperation(operator_, MATOP_MULT, reinterpret_cast<void (*)()>(&multiply)));
    check_petsc(PCSetType(preconditioner, PCSHELL));
    check_petsc(PCShellSetContext(preconditioner, this));
    check_petsc(PCShellSetApply(preconditioner, &precondition));
    check_petsc(PCShellSetName(preconditioner, "kilnflow's multigrid cycle"));
  }
  check_petsc(KSPSetOperators(krylov_, operator_, operator_));
  try {
    check_petsc(KSPSetFromOptions(krylov_));
  } catch (const mesh::PetscFailure& failure) {
    throw std::invalid_argument(failure.what());
  }
}

void EllipticSolver::Krylov::solve(Field& values, double reduction) {
  if (!std::isfinite(layout_.sum(sum_over(layout_.cells(), [&](At at) { return values[at]; })))) {
    // The outer iteration steps back from this; PETSc would abort. The ghosts stay clean for the next try.
    for_each(layout_.cells(), [&](At at) { values[at] = std::numeric_limits<double>::quiet_NaN(); });
    return;
  }
  if (multigrid_ != nullptr) {
    multigrid_->prepare();
  } else {
    assemble();
  }
  if (!tolerance_given_) check_petsc(KSPSetTolerances(krylov_, reduction, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT));
  copy(values, right_side_);
  check_petsc(KSPSolve(krylov_, right_side_, solution_));
  copy(solution_, values);
}

void EllipticSolver::Krylov::assemble() {
  const mesh::Partition& partition = layout_.partition();
  layout_.cells().visit([&](At at) {
    const mesh::Triple own{layout_.start(along_z) + at.z, layout_.start(along_r) + at.r,
                           layout_.start(along_theta) + at.theta};
    const auto place = [](const mesh::Triple& cell) {
      return MatStencil{.k = cell[along_z], .j = cell[along_theta], .i = cell[along_r], .c = 0};
    };
    std::array<MatStencil, 7> columns{place(own)};
    std::array<PetscScalar, 7> entries{matrix_.sink[at]};
    PetscInt count = 1;
    for (const Direction direction : layout_.resolved()) {
      for (const int side : {0, 1}) {
        const double link = matrix_.link[direction][at + side * layout_.stride(direction)];
        entries[0] += link;
        mesh::Triple other = own;
        other[direction] += 2 * side - 1;
        if (direction != along_theta && (other[direction] < 0 || other[direction] == partition.cells(direction)))
          continue;
        if (side == 1 && direction == along_theta && partition.cells(along_theta) == 2) {
          entries[count - 1] -= link;  // both neighbours are one cell
          continue;
        }
        columns[count] = place(other);
        entries[count++] = -link;
      }
    }
    if (entries[0] <= blocked_sink) entries[0] = 1.0;
    check_petsc(
        MatSetValuesStencil(operator_, 1, columns.data(), count, columns.data(), entries.data(), INSERT_VALUES));
  });
  check_petsc(MatAssemblyBegin(operator_, MAT_FINAL_ASSEMBLY));
  check_petsc(MatAssemblyEnd(operator_, MAT_FINAL_ASSEMBLY));
}

void EllipticSolver::Krylov::copy(const Field& from, Vec to) const {
  PetscScalar* values = nullptr;
  check_petsc(VecGetArrayWrite(to, &values));
  PetscScalar* next = values;
  const int length = layout_.cells().count(along_r);
  layout_.cells().slab(along_r, 0).visit([&](Index first) { next = std::copy_n(from.data() + first, length, next); });
  check_petsc(VecRestoreArrayWrite(to, &values));
}

void EllipticSolver::Krylov::copy(Vec from, Field& to) const {
  const PetscScalar* values = nullptr;
  check_petsc(VecGetArrayRead(from, &values));
  const PetscScalar* next = values;
  const int length = layout_.cells().count(along_r);
  layout_.cells().slab(along_r, 0).visit([&](Index first) {
    std::copy_n(next, length, to.data() + first);
    next += length;
  });
  check_petsc(VecRestoreArrayRead(from, &values));
}

PetscErrorCode EllipticSolver::Krylov::multiply(Mat shell, Vec in, Vec out) {
  Krylov* self = nullptr;
  check_petsc(MatShellGetContext(shell, &self));
  self->copy(in, self->multigrid_->solution());
  self->multigrid_->multiply(self->multigrid_->solution(), self->multigrid_->right_side());
  self->copy(self->multigrid_->right_side(), out);
  return 0;
}

PetscErrorCode EllipticSolver::Krylov::precondition(PC shell, Vec in, Vec out) {
  Krylov* self = nullptr;
  check_petsc(PCShellGetContext(shell, &self));
  self->copy(in, self->multigrid_->right_side());
  self->multigrid_->cycle();
  self->copy(self->multigrid_->solution(), out);
  return 0;
}

EllipticSolver::EllipticSolver(const mesh::Layout& layout) {
  if (option_given("-pc_type") || layout.partition().pieces(along_r) > 1) {
    own_matrix_.emplace(layout, layout.resolved());
  } else {
    multigrid_ = std::make_unique<RingMultigrid>(layout);
  }
  if (own_matrix_ || solver_options_given()) {
    krylov_ = std::make_unique<Krylov>(layout, matrix(), multigrid_.get());
  } else {
    gradients_.emplace(layout, *multigrid_);
  }
}

EllipticSolver::~EllipticSolver() = default;

void EllipticSolver::list_work_arrays(mesh::WorkArrays& arrays) {
  if (multigrid_) multigrid_->list_work_arrays(arrays);
  if (gradients_) gradients_->list_work_arrays(arrays);
}

void EllipticSolver::solve(Field& values, double reduction) {
  const mesh::Timed timed("pressure and radiation solvers");
  const mesh::Arena::Visit visit(group_);
  if (gradients_) return gradients_->solve(values, reduction);
  krylov_->solve(values, reduction);
}

}  // namespace kilnflow::solver
